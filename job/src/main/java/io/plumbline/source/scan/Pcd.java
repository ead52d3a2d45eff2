package io.plumbline.source.scan;

import static io.plumbline.source.frame.BadFrameException.truncated;
import static io.plumbline.source.frame.BadFrameException.unreadable;

import com.ning.compress.lzf.LZFException;
import com.ning.compress.lzf.impl.VanillaChunkDecoder;
import io.plumbline.schema.Cloud;
import io.plumbline.source.frame.BadFrameException;
import io.plumbline.source.frame.NumberLines;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads the points of a PCD file, and their times if it has them. */
final class Pcd {
  /** The longest copy that LZF codes is 264 bytes, in 3. */
  private static final int MAX_LZF_RATIO = 88;

  private final PcdHeader header;
  private final CloudBuilder cloud;

  private Pcd(PcdHeader header, int fileBytes) {
    this.header = header;
    // The header's count is believed only as far as the file could hold that many points.
    long room = (long) MAX_LZF_RATIO * fileBytes / Math.max(1, header.values());
    cloud =
        new CloudBuilder(
            header.fields(), Math.min(header.points(), room), "the PCD header's FIELDS");
  }

  static Cloud read(double time, byte[] bytes) {
    Pcd pcd = new Pcd(PcdHeader.read(bytes), bytes.length);
    int from = pcd.header.length();
    ByteBuffer body = ByteBuffer.wrap(bytes, from, bytes.length - from).slice();
    switch (pcd.header.encoding()) {
      case "ascii" -> pcd.readText(new NumberLines(bytes, from));
      case "binary" -> pcd.readBinary(body.order(ByteOrder.LITTLE_ENDIAN));
      case "binary_compressed" -> pcd.readCompressed(body.order(ByteOrder.LITTLE_ENDIAN));
      default ->
          throw unreadable("the PCD header's DATA is not ascii, binary or binary_compressed");
    }
    return pcd.cloud.build(time);
  }

  private void readText(NumberLines lines) {
    double[] values = new double[header.values()];
    for (int n = 0; n < header.points(); n++) {
      if (!lines.hasNext()) {
        throw truncated("it has %d of its %d points".formatted(n, header.points()));
      }
      lines.next(values);
      cloud.add(field -> values[field.index()]);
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
      cloud.add(field -> field.read(body, start + field.offset()));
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
    if (unpacked > MAX_LZF_RATIO * packed) {
      throw unreadable("the compressed points are damaged");
    }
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
      cloud.add(f -> f.read(columns, f.offset() * header.points() + row * f.size() * f.count()));
    }
  }

  private static void require(ByteBuffer body, long bytes) {
    if (body.remaining() < bytes) {
      throw truncated("its points have %d of their %d bytes".formatted(body.remaining(), bytes));
    }
  }
}
