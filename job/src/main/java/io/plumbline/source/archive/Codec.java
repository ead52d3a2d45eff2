package io.plumbline.source.archive;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateCompressorInputStream;
import org.apache.commons.compress.compressors.deflate.DeflateParameters;
import org.apache.commons.compress.compressors.snappy.SnappyCompressorInputStream;
import org.apache.commons.compress.compressors.zstandard.ZstdCompressorInputStream;

/** Avro's block codecs, with a limit on what they unpack. */
enum Codec {
  NULL,
  DEFLATE,
  SNAPPY,
  BZIP2,
  ZSTANDARD;

  private static final int SNAPPY_WINDOW = 1 << 16;

  static Optional<Codec> named(String name) {
    return Stream.of(values())
        .filter(codec -> codec.name().toLowerCase(Locale.ROOT).equals(name))
        .findFirst();
  }

  byte[] unpack(byte[] block, int limit) throws IOException {
    try (InputStream in = open(block)) {
      byte[] data = in.readNBytes(limit + 1);
      if (data.length > limit) {
        throw new IOException("it holds more than " + (limit >> 20) + " MiB");
      }
      if (this == SNAPPY && !endsWithChecksum(block, data)) {
        throw new IOException("its checksum is wrong");
      }
      return data;
    }
  }

  private InputStream open(byte[] block) throws IOException {
    InputStream packed = new ByteArrayInputStream(block);
    return switch (this) {
      case NULL -> packed;
      case DEFLATE -> {
        DeflateParameters raw = new DeflateParameters();
        raw.setWithZlibHeader(false);
        yield new DeflateCompressorInputStream(packed, raw);
      }
      case SNAPPY -> new SnappyCompressorInputStream(packed, SNAPPY_WINDOW);
      case BZIP2 -> new BZip2CompressorInputStream(packed);
      case ZSTANDARD -> new ZstdCompressorInputStream(packed);
    };
  }

  private static boolean endsWithChecksum(byte[] block, byte[] data) {
    CRC32 crc = new CRC32();
    crc.update(data);
    return ByteBuffer.wrap(block).getInt(block.length - Integer.BYTES) == (int) crc.getValue();
  }
}
