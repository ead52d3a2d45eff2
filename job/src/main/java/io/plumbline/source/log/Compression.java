package io.plumbline.source.log;

import static java.nio.ByteOrder.BIG_ENDIAN;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Factory;
import net.jpountz.lz4.LZ4FrameInputStream;
import net.jpountz.xxhash.XXHashFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which logs, and their chunks, are packed. */
public enum Compression {
  NONE,
  GZIP,
  BZ2,
  LZ4,
  ZSTD;

  /** The most that one chunk or message may unpack to. */
  public static final int MAX_UNPACKED_BYTES = 128 << 20;

  /** A read that fails loses what it had unpacked, so each is short. */
  private static final int STEP_BYTES = 1024;

  private static final int LZ4_FLAGS_AT = 4;
  private static final int LZ4_INDEPENDENT_BLOCKS = 0x20;

  /**
   * What came out of a block.
   *
   * @param failure why it ended early, or null
   */
  public record Unpacked(ByteBuffer bytes, @Nullable String failure) {}

  /** By the name that ROS 1 bags and MCAP give it. */
  public static Compression named(String name) throws Damage {
    return switch (name) {
      case "", "none" -> NONE;
      case "bz2" -> BZ2;
      case "lz4" -> LZ4;
      case "zstd" -> ZSTD;
      default -> throw new Damage("its compression is not lz4, zstd or bz2");
    };
  }

  /** That of a whole file or message, by its first bytes. */
  public static Compression of(ByteBuffer head) {
    int magic = head.remaining() < 4 ? 0 : head.duplicate().order(BIG_ENDIAN).getInt();
    if (magic == 0x28B52FFD) {
      return ZSTD;
    }
    return magic >>> 8 == 0x1F8B08 ? GZIP : NONE;
  }

  InputStream open(InputStream packed) throws IOException {
    return switch (this) {
      case NONE -> packed;
      case GZIP -> new GZIPInputStream(packed);
      case BZ2 -> new BZip2CompressorInputStream(packed, true);
      case LZ4 -> lz4(packed);
      case ZSTD -> new ZstdCompressorInputStream(packed);
    };
  }

  /**
   * The faster decoder cannot follow blocks that refer to each other, as MCAP's C++ writer's do.
   */
  private static InputStream lz4(InputStream packed) throws IOException {
    packed.mark(LZ4_FLAGS_AT + 1);
    byte[] head = packed.readNBytes(LZ4_FLAGS_AT + 1);
    packed.reset();
    return head.length > LZ4_FLAGS_AT && (head[LZ4_FLAGS_AT] & LZ4_INDEPENDENT_BLOCKS) != 0
        ? new LZ4FrameInputStream(
            packed,
            LZ4Factory.safeInstance().safeDecompressor(),
            XXHashFactory.safeInstance().hash32())
        : new FramedLZ4CompressorInputStream(packed, true);
  }

  /** As much of a block as unpacks. Memory grows with what comes out, whatever the block claims. */
  public Unpacked unpack(ByteBuffer packed) {
    if (this == NONE) {
      return new Unpacked(packed, null);
    }
    byte[] out = new byte[STEP_BYTES];
    int size = 0;
    String failure = null;
    int from = packed.arrayOffset() + packed.position();
    try (InputStream in =
        open(new ByteArrayInputStream(packed.array(), from, packed.remaining()))) {
      for (int count = 0; count >= 0; count = in.read(out, size, STEP_BYTES)) {
        size += count;
        if (size > MAX_UNPACKED_BYTES) {
          return new Unpacked(ByteBuffer.allocate(0), tooLarge());
        }
        if (size + STEP_BYTES > out.length) {
          out = Arrays.copyOf(out, Math.min(2 * out.length, MAX_UNPACKED_BYTES + STEP_BYTES));
        }
      }
    } catch (IOException | RuntimeException e) { // Decoders fail in many ways on bad input.
      failure = "its " + name().toLowerCase(Locale.ROOT) + " data are damaged";
    }
    return new Unpacked(ByteBuffer.wrap(out, 0, size).slice(), failure);
  }

  public static String tooLarge() {
    return "it unpacks to more than the limit of " + (MAX_UNPACKED_BYTES >> 20) + " MiB";
  }
}
