package io.plumbline.packet;

import io.plumbline.lidar.LineExtractor;
import io.plumbline.lidar.LineFit;
import io.plumbline.sample.LineScan.Line;
import io.plumbline.sample.ScannerCode;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Reduces a 2D scan to its lines, before the shuffle. Such a scan is a packet of the stream lines:
 * its cloud holds the returns in the order of their beams, and its one row names the scanner.
 */
public final class LineReduction {
  public static final int MAX_BEAMS = 10_000;

  private static final double MAX_RANGE_M = 1000;

  private LineReduction() {}

  /** The packet with rows of lines in place of its cloud, if it is a 2D scan. */
  public static Packet apply(Packet packet) {
    Cloud cloud = packet.getCloud();
    if (cloud == null || !packet.getStream().equals(StreamKind.LINES.label())) {
      return packet;
    }
    List<Row> named = Packets.rows(packet);
    long scanner =
        named.isEmpty() ? ScannerCode.UNNAMED : PlanarRows.scanner(named.get(0).values());
    long position = named.isEmpty() ? 0 : named.get(0).position();
    String source = packet.getSource();
    List<Line> lines = List.of();
    List<Reject> rejects = new ArrayList<>(packet.getRejects());
    if (cloud.getXyz().remaining() > MAX_BEAMS * 3 * Float.BYTES) {
      String reason = "a 2D scan may have at most " + MAX_BEAMS + " returns";
      rejects.add(new Reject(source, position, "oversized", reason, ""));
    } else {
      try {
        lines = lines(scanner, cloud);
      } catch (RuntimeException e) { // One scan must not stop a fleet's job.
        System.getLogger(LineReduction.class.getName()).log(Level.ERROR, "A scan failed", e);
        String reason =
            "the search for lines failed (%s), which is a bug in Plumbline".formatted(e);
        rejects.add(new Reject(source, position, "unreadable", reason, ""));
      }
    }
    Packet reduced = Packet.newBuilder(packet).clearCloud().setRejects(rejects).build();
    Packets.fill(
        reduced,
        StreamKind.LINES,
        lines.stream()
            .map(
                line ->
                    new Row(
                        StreamKind.LINES,
                        PlanarRows.values(cloud.getTime(), line),
                        source,
                        position))
            .toList());
    return reduced;
  }

  /**
   * At least one, which says so if the scan has none. The points' times are seconds after its own.
   */
  public static List<Line> lines(long scanner, Cloud cloud) {
    ByteBuffer xyz = cloud.getXyz().duplicate().order(ByteOrder.LITTLE_ENDIAN);
    ByteBuffer times = cloud.getPointTimes().duplicate().order(ByteOrder.LITTLE_ENDIAN);
    int beams = xyz.remaining() / (3 * Float.BYTES);
    double[] x = new double[beams];
    double[] y = new double[beams];
    double[] afterS = new double[beams];
    int count = 0;
    for (int beam = 0; beam < beams; beam++) {
      x[count] = xyz.getFloat();
      y[count] = xyz.getFloat();
      xyz.position(xyz.position() + Float.BYTES);
      afterS[count] = times.remaining() >= Double.BYTES ? times.getDouble() : Double.NaN;
      double squareM2 = x[count] * x[count] + y[count] * y[count];
      count += squareM2 > 0 && squareM2 < MAX_RANGE_M * MAX_RANGE_M ? 1 : 0;
    }
    List<Line> lines =
        LineExtractor.extract(Arrays.copyOf(x, count), Arrays.copyOf(y, count)).stream()
            .map(fit -> timed(scanner, fit, x, y, afterS))
            .toList();
    return lines.isEmpty() ? List.of(Line.nothing(scanner)) : lines;
  }

  /** Regresses the points' times on their places along the line. */
  private static Line timed(long scanner, LineFit fit, double[] x, double[] y, double[] afterS) {
    double mean = 0;
    double moment = 0;
    for (int i = fit.first(); i < fit.end(); i++) {
      mean += afterS[i] / fit.points();
      moment += afterS[i] * fit.fromMiddleM(x[i], y[i]) / fit.points();
    }
    return new Line(
        scanner,
        fit.bearingRad(),
        fit.rangeM(),
        fit.alongM(),
        fit.sdBearingRad(),
        fit.sdRangeM(),
        mean,
        moment / (fit.spreadM() * fit.spreadM()));
  }
}
