package io.plumbline.packet;

import io.plumbline.sample.ThinCloud;
import io.plumbline.schema.Reject;
import io.plumbline.words.Decimal;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One row of a stream, and where it came from.
 *
 * @param values in the order of the stream's columns, NaN where absent; never changed
 * @param cloud on the first row of a scan, its thinned points
 */
@SuppressWarnings("ArrayRecordComponent") // A list would box every value.
public record Row(
    StreamKind stream, double[] values, String source, long position, @Nullable ThinCloud cloud) {
  public Row(StreamKind stream, double[] values, String source, long position) {
    this(stream, values, source, position, null);
  }

  public double time() {
    return values[0];
  }

  public Reject reject(String kind, String reason) {
    StringJoiner payload = new StringJoiner(",");
    for (int i = 0; i < values.length; i++) {
      Column column = stream.columns().get(i);
      if (column.required() || !Double.isNaN(values[i])) {
        payload.add(column.name() + "=" + plain(values[i]));
      }
    }
    return new Reject(source, position, kind, reason, payload.toString());
  }

  /** A number as people write it, with an exponent only if it needs one. */
  static String plain(double value) {
    double size = Math.abs(value);
    return size == 0 || (size > 1e-12 && size < 1e20)
        ? Decimal.plain(value)
        : Double.toString(value);
  }
}
