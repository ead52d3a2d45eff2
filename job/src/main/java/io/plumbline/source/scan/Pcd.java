package io.plumbline.source.scan;

import static io.plumbline.source.frame.BadFrameException.truncated;
import static io.plumbline.source.frame.BadFrameException.unreadable;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import io.plumbline.schema.Cloud;
import io.plumbline.source.frame.BadFrameException;
import io.plumbline.source.frame.NumberLines;
import io.plumbline.source.scan.PcdHeader.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the points of a PCD file, and their times if it has them. */
final class Pcd {
  private static final List<String> TIME_FIELDS =
      List.of("t", "time", "timestamp", "time_stamp", "timestamps", "offset_time", "time_offset");

  /** A field's value in the point at hand. */
  private interface Point {
    double get(Field field);
  }

  private final PcdHeader header;
  private final List<Field> axes;
  private final @Nullable Field timeField;
  private final ByteBuffer xyz;
  private final ByteBuffer times;

  private Pcd(PcdHeader header) {
    this.header = header;
    axes = Stream.of("x", "y", "z").map(header::field).flatMap(Optional::stream).toList();
    if (axes.size() < 3) {
      throw unreadable("the PCD header's FIELDS lack x, y or z");
    }
    timeField =
        TIME_FIELDS.stream().map(header::field).flatMap(Optional::stream).findFirst().orElse(null);
    xyz = ScanFormat.buffer(header.points() * ScanFormat.XYZ_BYTES);
    times = ScanFormat.buffer(timeField == null ? 0 : header.points() * Double.BYTES);
  }

  static Cloud read(double time, byte[] bytes) {
    Pcd pcd = new Pcd(PcdHeader.read(bytes));
    int from = pcd.header.length();
    ByteBuffer body = ByteBuffer.wrap(bytes, from, bytes.length - from).slice();
    switch (pcd.header.encoding()) {
      case "ascii" -> pcd.readText(new NumberLines(bytes, from));
      case "binary" -> pcd.readBinary(body.order(ByteOrder.LITTLE_ENDIAN));
      case "binary_compressed" -> pcd.readCompressed(body.order(ByteOrder.LITTLE_ENDIAN));
      default ->
          throw unreadable("the PCD header's DATA is not ascii, binary or binary_compressed");
    }
    return new Cloud(time, pcd.xyz.flip(), pcd.times.flip());
  }

  private void readText(NumberLines lines) {
    double[] values = new double[header.values()];
    for (int n = 0; n < header.points(); n++) {
      if (!lines.hasNext()) {
        throw truncated("it has %d of its %d points".formatted(n, header.points()));
      }
      lines.next(values);
      add(field -> values[field.index()]);
    }
    if (lines.hasNext()) {
      throw unreadable(
          "it has more than the %d points that its header states".formatted(header.points()));
    }
  }

  /** Point after point. Writers may pad the end. */
  private void readBinary(ByteBuffer body) {
    require(body, (long) header.points() * header.stride());
    for (int n = 0; n < header.points(); n++) {
      int start = n * header.stride();
      add(field -> field.read(body, start + field.offset()));
    }
  }

  /** The packed and the unpacked size, then LZF of field after field. */
  private void readCompressed(ByteBuffer body) {
    if (header.points() == 0) {
      return;
    }
    require(body, 2 * Integer.BYTES);
    long packed = Integer.toUnsignedLong(body.getInt());
    long unpacked = Integer.toUnsignedLong(body.getInt());
    if (unpacked != (long) header.points() * header.stride()) {
      throw unreadable("the size of the compressed points is not what the PCD header states");
    }
    if (unpacked > ScanFormat.MAX_BYTES) {
      throw BadFrameException.oversized(unpacked, ScanFormat.MAX_BYTES, "bytes once unpacked");
    }
    require(body, packed);
    ByteBuffer columns = ByteBuffer.allocate((int) unpacked);
    int from = body.arrayOffset() + body.position();
    try {
      new VanillaChunkDecoder()
          .decodeChunk(body.array(), from, from + (int) packed, columns.array(), 0, (int) unpacked);
    } catch (LZFException | IndexOutOfBoundsException e) {
      throw unreadable("the compressed points are damaged");
    }
    columns.order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < header.points(); n++) {
      int row = n;
      add(f -> f.read(columns, f.offset() * header.points() + row * f.size() * f.count()));
    }
  }

  private void add(Point point) {
    for (Field axis : axes) {
      xyz.putFloat((float) point.get(axis));
    }
    if (timeField != null) {
      times.putDouble(point.get(timeField));
    }
  }

  private static void require(ByteBuffer body, long bytes) {
    if (body.remaining() < bytes) {
      throw truncated("its points have %d of their %d bytes".formatted(body.remaining(), bytes));
    }
  }
}
