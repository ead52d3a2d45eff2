package io.plumbline.source.scan;

import io.plumbline.packet.PlanarRows;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.LineScan;
import io.plumbline.sample.ScannerCode;
import io.plumbline.schema.Cloud;
import io.plumbline.source.Feed;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * One sweep of a 2D scanner, as any reader finds it.
 *
 * @param scanner its name under the setting scanners, or empty
 * @param time of the first beam
 * @param firstAngleRad counter-clockwise from the scanner's x axis
 * @param stepS from one beam to the next; 0 if unknown
 * @param rangesM one for each beam; no return is anything but a positive finite number
 */
@SuppressWarnings("ArrayRecordComponent") // A list would box every value.
public record Sweep(
    String scanner,
    double time,
    double firstAngleRad,
    double stepRad,
    double stepS,
    float[] rangesM) {

  /** The sweep as a batch of the stream lines, from a place in a source. */
  public Feed.Batch batch(String source, long position) {
    double[] named = PlanarRows.values(time, LineScan.Line.nothing(ScannerCode.of(scanner)));
    Row row = new Row(StreamKind.LINES, named, source, position);
    return new Feed.Batch(source, List.of(row), cloud(), List.of());
  }

  public Cloud cloud() {
    ByteBuffer xyz = ScanFormat.buffer(rangesM.length * 3 * Float.BYTES);
    ByteBuffer times = ScanFormat.buffer(rangesM.length * Double.BYTES);
    for (int beam = 0; beam < rangesM.length; beam++) {
      double angle = firstAngleRad + beam * stepRad;
      if (rangesM[beam] > 0 && Float.isFinite(rangesM[beam])) {
        xyz.putFloat((float) (rangesM[beam] * Math.cos(angle)));
        xyz.putFloat((float) (rangesM[beam] * Math.sin(angle))).putFloat(0);
        if (stepS != 0) {
          times.putDouble(beam * stepS);
        }
      }
    }
    return new Cloud(time, xyz.flip(), times.flip());
  }
}
