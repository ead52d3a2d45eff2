package io.plumbline.source.ros;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.plumbline.schema.Cloud;
import io.plumbline.source.frame.BadFrameException;
import io.plumbline.source.scan.CloudBuilder;
import io.plumbline.source.scan.PointField;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A sensor_msgs/PointCloud2, read by its own offsets, types, strides and byte order. */
final class PointCloud2 {
  /** The type and size of each datatype, from 1. */
  private static final List<String> DATATYPES =
      List.of("i1", "u1", "i2", "u2", "i4", "u4", "f4", "f8", "i8", "u8", "u1");

  /** A field with an empty name: its length, offset, datatype and count. */
  private static final int LEAST_FIELD_BYTES = 13;

  private static final int MAX_FIELDS = 4_096;

  private PointCloud2() {}

  /** From the field after the header. Whether it calls itself dense is of no account. */
  static Cloud read(double time, Decoder in) {
    long height = in.uint32();
    long width = in.uint32();
    List<PointField> fields = fields(in);
    ByteOrder order = in.int8() == 0 ? LITTLE_ENDIAN : BIG_ENDIAN;
    long pointStep = in.uint32();
    long statedRowStep = in.uint32();
    ByteBuffer data = in.sequenceOfBytes().order(order);
    if (height == 0 || width == 0) {
      return new Cloud(time, ByteBuffer.allocate(0), ByteBuffer.allocate(0));
    }
    for (PointField field : fields) {
      if (field.offset() < 0 || (long) field.offset() + field.size() > pointStep) {
        throw BadFrameException.unreadable(
            "its field %s lies outside a point of %d bytes".formatted(field.name(), pointStep));
      }
    }
    // Some drivers leave row_step at zero. The last row needs no padding.
    double rowBytes = (double) width * (double) pointStep;
    double rowStep = statedRowStep == 0 || height == 1 ? rowBytes : (double) statedRowStep;
    if (rowStep < rowBytes || (double) (height - 1) * rowStep + rowBytes > data.remaining()) {
      throw BadFrameException.unreadable(
          "%d rows of %d points, of %d bytes each, do not fit its row step of %d and its %d bytes"
              .formatted(height, width, pointStep, statedRowStep, data.remaining()));
    }
    CloudBuilder cloud = new CloudBuilder(fields, height * width, "its fields");
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        int start = row * (int) rowStep + column * (int) pointStep;
        cloud.add(field -> field.read(data, start + field.offset()));
      }
    }
    return cloud.build(time);
  }

  /** Without those of an unknown datatype, which do no harm unless they are needed. */
  private static List<PointField> fields(Decoder in) {
    int count = in.length(LEAST_FIELD_BYTES);
    if (count > MAX_FIELDS) {
      throw BadFrameException.oversized(count, MAX_FIELDS, "fields");
    }
    List<PointField> fields = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String name = in.string().toLowerCase(Locale.ROOT);
      int offset = (int) in.uint32();
      int datatype = in.int8();
      int numbers = (int) in.uint32();
      if (datatype >= 1 && datatype <= DATATYPES.size()) {
        String type = DATATYPES.get(datatype - 1);
        fields.add(new PointField(name, type.charAt(0), type.charAt(1) - '0', numbers, i, offset));
      }
    }
    return fields;
  }
}
