package io.plumbline.source.ros;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.plumbline.geo.Vec3;
import io.plumbline.source.bag.Bag;
import io.plumbline.source.frame.BadFrameException;
import io.plumbline.source.log.Compression;
import io.plumbline.source.log.Text;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Reads a message's fields in order. ROS 1 packs them little-endian. CDR begins with four bytes
 * that give the byte order, aligns each number to its size, and ends strings with a zero.
 *
 * <p>A message that ends early throws {@link BufferUnderflowException}.
 */
final class Decoder {
  private static final int CDR_HEADER_BYTES = 4;
  private static final int XCDR2_BIG_ENDIAN = 6;

  /** When and where a message was measured. */
  record Header(double time, String frame) {}

  private final ByteBuffer bytes;
  private final boolean cdr;
  private final int maxAlignment;
  private final double recordedTime;

  Decoder(ByteBuffer message, boolean cdr, double recordedTime) {
    this.cdr = cdr;
    this.recordedTime = recordedTime;
    ByteBuffer data = unpacked(message, cdr).order(BIG_ENDIAN);
    int kind = cdr ? data.getInt() >>> 16 : 1;
    if (kind >> 1 != 0 && kind >> 1 != XCDR2_BIG_ENDIAN >> 1) {
      throw BadFrameException.unreadable("it is not plain CDR");
    }
    maxAlignment = !cdr ? 1 : kind < XCDR2_BIG_ENDIAN ? Long.BYTES : CDR_HEADER_BYTES;
    bytes = data.slice().order(kind % 2 == 1 ? LITTLE_ENDIAN : BIG_ENDIAN);
  }

  static Decoder of(Bag.Message message) {
    return new Decoder(
        message.data(), message.topic().encoding().equals("cdr"), seconds(message.timeNs()));
  }

  /** ROS 2 can pack each message by itself. */
  private static ByteBuffer unpacked(ByteBuffer message, boolean cdr) {
    Compression.Unpacked data = (cdr ? Compression.of(message) : Compression.NONE).unpack(message);
    if (data.failure() != null) {
      throw BadFrameException.unreadable(data.failure());
    }
    return data.bytes().duplicate();
  }

  private static double seconds(long ns) {
    long whole = ns / 1_000_000_000;
    return (double) whole + (double) (ns % 1_000_000_000) / 1e9;
  }

  /** A stamp that its driver left at zero gives way to the time of recording. */
  Header header() {
    if (!cdr) {
      var unused = uint32(); // the sequence number
    }
    double stamp = (double) uint32() + (double) uint32() / 1e9;
    String frame = string();
    return new Header(stamp == 0 ? recordedTime : stamp, frame);
  }

  int int8() {
    return bytes.get();
  }

  int uint16() {
    return aligned(Short.BYTES).getChar();
  }

  long uint32() {
    return Integer.toUnsignedLong(aligned(Integer.BYTES).getInt());
  }

  double float32() {
    return aligned(Float.BYTES).getFloat();
  }

  double float64() {
    return aligned(Double.BYTES).getDouble();
  }

  double[] float64s(int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> float64());
    return values;
  }

  Vec3 vector() {
    return new Vec3(float64(), float64(), float64());
  }

  /** The length of a sequence, if there is room for that many elements of at least this size. */
  int length(int elementBytes) {
    long length = uint32();
    if (length * elementBytes > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    return (int) length;
  }

  ByteBuffer sequenceOfBytes() {
    int length = length(1);
    ByteBuffer part = bytes.slice(bytes.position(), length);
    bytes.position(bytes.position() + length);
    return part;
  }

  /** Without a slash at its start, which the names of frames had in early ROS. */
  String string() {
    ByteBuffer text = sequenceOfBytes();
    text.limit(Math.max(0, text.limit() - (cdr ? 1 : 0)));
    return Text.name(text.hasRemaining() && text.get(0) == '/' ? text.position(1) : text);
  }

  private ByteBuffer aligned(int size) {
    int padding = Math.floorMod(-bytes.position(), Math.min(size, maxAlignment));
    return bytes.position(Math.min(bytes.limit(), bytes.position() + padding));
  }
}
