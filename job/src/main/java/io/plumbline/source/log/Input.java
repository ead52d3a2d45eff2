package io.plumbline.source.log;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A log's bytes from first to last, unpacked if the whole file is packed. No length that a file
 * states is trusted: memory is taken only for bytes that are there.
 */
public final class Input implements Closeable {
  /** The most that one message may take. */
  public static final int MAX_MESSAGE_BYTES = 64 << 20;

  /** How many times its size a packed file may unpack to, beyond the limit of one chunk. */
  private static final int MAX_RATIO = 1000;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final int PACKED_STEP_BYTES = 1024;

  private final InputStream in;
  private final boolean packed;
  private final long size;
  private final ByteBuffer buffer;
  private long fetched;

  private Input(InputStream in, boolean packed, long size, ByteBuffer buffer) {
    this.in = in;
    this.packed = packed;
    this.size = size;
    this.buffer = buffer;
    fetched = buffer.remaining();
  }

  public static Input open(Path file) throws IOException {
    long size = Files.size(file);
    InputStream in = new BufferedInputStream(Files.newInputStream(file));
    try {
      in.mark(4);
      Compression compression = Compression.of(ByteBuffer.wrap(in.readNBytes(4)));
      in.reset();
      ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
      return new Input(compression.open(in), compression != Compression.NONE, size, buffer);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public static Input of(ByteBuffer bytes) {
    return new Input(InputStream.nullInputStream(), false, bytes.remaining(), bytes.slice());
  }

  /** Whether the whole file is packed, so that its length is unknown and skipping means reading. */
  public boolean isPacked() {
    return packed;
  }

  /** The size of the file as it is stored. */
  public long size() {
    return size;
  }

  public long position() {
    return fetched - buffer.remaining();
  }

  public boolean hasMore() throws IOException {
    return buffer.hasRemaining() || fill();
  }

  /** The next byte, unsigned; -1 at the end. */
  public int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(buffer.get()) : -1;
  }

  /** An unsigned little-endian number of so many bytes. */
  public long number(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      int next = read();
      if (next < 0) {
        throw Damage.cutOff(position());
      }
      value |= (long) next << (8 * i);
    }
    return value;
  }

  /** Exactly so many bytes, little-endian. */
  public ByteBuffer bytes(long count) throws IOException {
    if (count < 0 || count > MAX_MESSAGE_BYTES) {
      throw new Damage("a length before byte " + position() + " is impossible");
    }
    ByteBuffer bytes = upTo((int) count);
    if (bytes.remaining() < count) {
      throw Damage.cutOff(position());
    }
    return bytes;
  }

  /** So many bytes, or all that are left. */
  public ByteBuffer upTo(int count) throws IOException {
    long certain = packed ? BUFFER_BYTES : Math.max(0, size - position());
    byte[] out = new byte[(int) Math.min(count, certain)];
    int filled = 0;
    while (filled < count && hasMore()) {
      if (filled == out.length) {
        out = Arrays.copyOf(out, (int) Math.min(count, 2L * filled + 1));
      }
      int step = Math.min(buffer.remaining(), out.length - filled);
      buffer.get(out, filled, step);
      filled += step;
    }
    return ByteBuffer.wrap(out, 0, filled).order(LITTLE_ENDIAN);
  }

  /** Seeks, where the file allows it. */
  public void skip(long count) throws IOException {
    if (count < 0) {
      throw new Damage("a length before byte " + position() + " is impossible");
    }
    long left = count;
    while (left > 0) {
      if (!packed && !buffer.hasRemaining() && left > BUFFER_BYTES && fetched < size) {
        long leap = Math.min(left, size - fetched);
        in.skipNBytes(leap);
        fetched += leap;
        left -= leap;
      } else if (hasMore()) {
        int step = (int) Math.min(left, buffer.remaining());
        buffer.position(buffer.position() + step);
        left -= step;
      } else {
        throw Damage.cutOff(position());
      }
    }
  }

  private boolean fill() throws IOException {
    if (!packed && fetched >= size) {
      return false;
    }
    if (fetched > Compression.MAX_UNPACKED_BYTES + MAX_RATIO * size) {
      throw new Damage("the file unpacks to more than the limit of 1,000 times its size");
    }
    int step = packed ? PACKED_STEP_BYTES : (int) Math.min(BUFFER_BYTES, size - fetched);
    int count;
    try {
      count = Math.max(0, in.read(buffer.array(), buffer.arrayOffset(), step));
    } catch (IOException e) {
      throw packed
          ? new Damage("the packed file is cut off or damaged after %d bytes".formatted(fetched))
          : e;
    }
    buffer.clear().limit(count);
    fetched += count;
    return count > 0;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
