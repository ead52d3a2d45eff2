package io.plumbline.source.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.plumbline.schema.Cloud;
import io.plumbline.source.Feed.Batch;
import io.plumbline.source.frame.BadFrameException;
import io.plumbline.source.frame.Frame;
import io.plumbline.source.frame.FrameFeed;
import io.plumbline.source.frame.NumberLines;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A scan's file: .pcd, or x, y, z and intensity as floats (.bin) or as text (.txt). */
public final class ScanFormat implements FrameFeed.Format {
  static final int MAX_POINTS = 2_000_000;
  static final int MAX_BYTES = 64 << 20;
  static final int XYZ_BYTES = 3 * Float.BYTES;
  private static final int BIN_POINT_BYTES = 4 * Float.BYTES;
  private static final int HEAD_BYTES = 1024;
  private static final Pattern PCD_START =
      Pattern.compile("(#.*+\\R)*+(VERSION .*+\\R)?(FIELDS|COLUMNS) .*+\\RSIZE ");

  /** Whether a file that begins with this text is PCD, whatever its name. */
  public static boolean isPcd(String head) {
    return PCD_START.matcher(head).region(0, Math.min(head.length(), HEAD_BYTES)).lookingAt();
  }

  @Override
  public int maxBytes(Path file) {
    return FrameFeed.endsWith(file, ".bin") ? MAX_POINTS * BIN_POINT_BYTES : MAX_BYTES;
  }

  @Override
  public Batch parse(Frame frame, byte[] bytes) {
    Cloud cloud;
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
    if (isPcd(head) || (bytes.length > 0 && FrameFeed.endsWith(frame.file(), ".pcd"))) {
      cloud = Pcd.read(frame.time(), bytes);
    } else if (bytes.length == 0 || FrameFeed.endsWith(frame.file(), ".bin")) {
      cloud = new Cloud(frame.time(), bin(bytes), buffer(0));
    } else {
      cloud = new Cloud(frame.time(), text(bytes), buffer(0));
    }
    return new Batch(frame.file().toString(), List.of(), cloud, List.of());
  }

  static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer bin(byte[] bytes) {
    if (bytes.length % BIN_POINT_BYTES != 0) {
      throw BadFrameException.truncated(
          "%d bytes are not a whole number of %d-byte points"
              .formatted(bytes.length, BIN_POINT_BYTES));
    }
    ByteBuffer xyz = buffer(bytes.length / BIN_POINT_BYTES * XYZ_BYTES);
    for (int at = 0; at < bytes.length; at += BIN_POINT_BYTES) {
      xyz.put(bytes, at, XYZ_BYTES);
    }
    return xyz.flip();
  }

  private static ByteBuffer text(byte[] bytes) {
    int lines = 0;
    for (int at = 0; at < bytes.length; at++) {
      lines += bytes[at] == '\n' || at == bytes.length - 1 ? 1 : 0;
    }
    if (lines > MAX_POINTS) {
      throw BadFrameException.oversized(lines, MAX_POINTS, "lines");
    }
    ByteBuffer xyz = buffer(lines * XYZ_BYTES);
    double[] point = new double[4];
    for (NumberLines numbers = new NumberLines(bytes, 0); numbers.hasNext(); ) {
      numbers.next(point);
      xyz.putFloat((float) point[0]).putFloat((float) point[1]).putFloat((float) point[2]);
    }
    return xyz.flip();
  }
}
