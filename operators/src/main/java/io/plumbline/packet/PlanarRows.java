package io.plumbline.packet;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.LineScan;
import io.plumbline.sample.LineScan.Line;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.PlaneSet.Plane;
import io.plumbline.sample.ScannerCode;
import io.plumbline.sample.StartPose;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of the streams lines, planes and start as samples, and back. */
public final class PlanarRows {
  public static final int SCANNER = 1;
  public static final int BEARING = 2;
  public static final int RANGE = 3;

  /** The most lines of one stamp, and the most planes of one drive. */
  public static final int MAX_LINES = 1024;

  public static final int MAX_PLANES = 10_000;

  private PlanarRows() {}

  /** The sample that valid rows of one time make. Neither their order nor a copy changes it. */
  public static PlanarSample sample(StreamKind stream, double time, List<double[]> rows) {
    Stream<double[]> sorted = rows.stream().sorted(Arrays::compare);
    return switch (stream) {
      case LINES -> new LineScan(time, sorted.map(PlanarRows::line).distinct().toList());
      case PLANES -> new PlaneSet(time, sorted.map(PlanarRows::plane).distinct().toList());
      default -> {
        double[] v = rows.get(0);
        yield new StartPose(time, new Geodetic(v[1], v[2], v[3]), Vec3.of(v, 4), v[7], v[8]);
      }
    };
  }

  public static StreamKind stream(PlanarSample sample) {
    return sample instanceof LineScan
        ? StreamKind.LINES
        : sample instanceof PlaneSet ? StreamKind.PLANES : StreamKind.START;
  }

  /** The inverse of {@link #sample}. */
  public static List<double[]> values(PlanarSample sample) {
    double time = sample.time();
    if (sample instanceof LineScan scan) {
      return scan.lines().stream().map(line -> values(time, line)).toList();
    }
    if (sample instanceof PlaneSet set) {
      return set.planes().stream()
          .map(
              p ->
                  placed(
                      time,
                      p.corner(),
                      p.aEnuM(),
                      p.bEnuM().x(),
                      p.bEnuM().y(),
                      p.bEnuM().z(),
                      p.sdM()))
          .toList();
    }
    StartPose start = (StartPose) sample;
    return List.of(
        placed(time, start.position(), start.anglesRad(), start.speedMps(), start.sdM()));
  }

  /** Saves a sample of a stream, or restores it if there is none. */
  public static PlanarSample carry(
      Fields fields, StreamKind stream, double time, @Nullable PlanarSample sample) {
    int width = fields.integer("columns", stream.columns().size());
    double[] flat =
        fields.numbers(
            "rows",
            sample == null
                ? new double[0]
                : values(sample).stream().flatMapToDouble(Arrays::stream).toArray());
    if (sample != null) {
      return sample;
    }
    List<double[]> rows = new ArrayList<>();
    for (int at = 0; at < flat.length; at += width) {
      rows.add(Arrays.copyOfRange(flat, at, at + width));
    }
    return sample(stream, time, rows);
  }

  static boolean sawNothing(Row row) {
    return row.stream() == StreamKind.LINES
        && Double.isNaN(row.values()[BEARING])
        && Double.isNaN(row.values()[RANGE]);
  }

  public static Plane plane(double[] v) {
    return new Plane(new Geodetic(v[1], v[2], v[3]), Vec3.of(v, 4), Vec3.of(v, 7), v[10]);
  }

  static long scanner(double[] v) {
    return Double.isNaN(v[SCANNER]) ? ScannerCode.UNNAMED : (long) v[SCANNER];
  }

  public static double[] values(double time, Line line) {
    return new double[] {
      time,
      line.scanner() == ScannerCode.UNNAMED ? Double.NaN : (double) line.scanner(),
      line.bearingRad(),
      line.rangeM(),
      line.alongM(),
      line.sdBearingRad(),
      line.sdRangeM(),
      line.afterS(),
      line.afterSPerM()
    };
  }

  private static Line line(double[] v) {
    return new Line(scanner(v), v[BEARING], v[RANGE], v[4], v[5], v[6], v[7], v[8]);
  }

  private static double[] placed(double time, Geodetic at, Vec3 vector, double... rest) {
    double[] first = {
      time, at.latDeg(), at.lonDeg(), at.heightM(), vector.x(), vector.y(), vector.z()
    };
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(rest)).toArray();
  }
}
