package io.plumbline.source.ulog;

import io.plumbline.geo.Vec3;
import io.plumbline.source.scan.PointField;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Where the numbers of one ULog message lie.
 *
 * @param bytes the size of it all
 * @param loggedBytes without the padding at its end, which a log may leave out
 */
record Layout(Map<String, PointField> fields, int bytes, int loggedBytes) {
  boolean has(String... names) {
    return Stream.of(names).allMatch(fields::containsKey);
  }

  /** NaN if there is no such field. */
  double number(ByteBuffer data, String name) {
    PointField field = fields.get(name);
    return field == null ? Double.NaN : field.read(data, field.offset());
  }

  /** An array of three; NaN if there is none. */
  Vec3 vector(ByteBuffer data, String name) {
    PointField f = fields.get(name);
    return f == null || f.count() < 3
        ? Vec3.ABSENT
        : new Vec3(
            f.read(data, f.offset()),
            f.read(data, f.offset() + f.size()),
            f.read(data, f.offset() + 2 * f.size()));
  }
}
