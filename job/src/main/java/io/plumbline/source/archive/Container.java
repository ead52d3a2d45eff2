package io.plumbline.source.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.source.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.InvalidNumberEncodingException;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.io.DecoderFactory;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of an Avro object container file. Avro's own reader allocates whatever a length says,
 * and stops at the first damage. This one has limits, and goes on at the next block.
 */
final class Container implements AutoCloseable {
  /** Unpacked, and so many records long. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Block(long offset, long records, byte[] data) {}

  /** Room for the largest scan that a drive's folder may have. */
  private static final int MAX_BLOCK_BYTES = 64 << 20;

  private static final int MAX_HEADER_BYTES = 1 << 20;

  final Map<String, String> metadata = new HashMap<>();

  private final Path file;
  private final byte[] marker;
  private final Codec codec;
  private BoundedInputStream in;

  /** Reads the header. A file of another kind is an {@link InputException}. */
  Container(Path file) throws Damage {
    this.file = file;
    in = open(file);
    try {
      marker = readHeader();
      String name = metadata.getOrDefault(DataFileConstants.CODEC, "null");
      codec =
          Codec.named(name)
              .orElseThrow(
                  () ->
                      new InputException(
                          "%s: its codec is %s; write it with zstandard, snappy, deflate, bzip2 or null"
                              .formatted(file, name)));
    } catch (EOFException | InvalidNumberEncodingException e) {
      close();
      throw new Damage("the file's header is cut short or damaged");
    } catch (IOException e) {
      close();
      throw InputException.of(file, e);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** The next block, or null at the end. It may be called again after damage. */
  @Nullable Block next() throws Damage {
    long offset = in.getCount();
    long records;
    byte[] packed;
    try {
      records = number();
      packed = bytes(number(), MAX_BLOCK_BYTES);
      if (!Arrays.equals(bytes(marker.length, marker.length), marker)) {
        throw new EOFException();
      }
    } catch (EOFException | InvalidNumberEncodingException e) {
      if (in.getCount() == offset) {
        return null;
      }
      skipToMarker(offset);
      throw new Damage(
          "bytes %d to %d are cut short, damaged, or a block of more than %d MiB"
              .formatted(offset, in.getCount(), MAX_BLOCK_BYTES >> 20));
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    try {
      return new Block(offset, records, codec.unpack(packed, MAX_BLOCK_BYTES));
    } catch (IOException | RuntimeException e) {
      throw new Damage(
          "the block at byte %d cannot be unpacked: %s".formatted(offset, e.getMessage()));
    }
  }

  long bytesRead() {
    return in.getCount();
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(in);
  }

  private static BoundedInputStream open(Path file) {
    try {
      return BoundedInputStream.builder()
          .setInputStream(new BufferedInputStream(Files.newInputStream(file)))
          .get();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** Returns the marker that ends each block. */
  private byte[] readHeader() throws IOException {
    byte[] magic = DataFileConstants.MAGIC;
    if (!Arrays.equals(bytes(magic.length, magic.length), magic)) {
      throw new InputException(file + ": this is not an Avro container file");
    }
    for (long count = number(); count != 0; count = number()) {
      if (count < 0) {
        number(); // The size of these entries.
      }
      for (long i = Math.abs(count); i > 0; i--) {
        String key = headerText();
        metadata.put(key, headerText());
      }
    }
    return bytes(DataFileConstants.SYNC_SIZE, DataFileConstants.SYNC_SIZE);
  }

  private String headerText() throws IOException {
    return new String(bytes(number(), MAX_HEADER_BYTES - in.getCount()), UTF_8);
  }

  private long number() throws IOException {
    return DecoderFactory.get().directBinaryDecoder(in, null).readLong();
  }

  private byte[] bytes(long count, long limit) throws IOException {
    byte[] bytes = count < 0 || count > limit ? new byte[0] : in.readNBytes((int) count);
    if (bytes.length != count) {
      throw new EOFException();
    }
    return bytes;
  }

  /** Goes back to an offset, since a wrong length may have led past sound blocks. */
  private void skipToMarker(long offset) {
    close();
    in = open(file);
    try {
      in.skipNBytes(offset);
      byte[] window = new byte[marker.length];
      for (int next = in.read(); next >= 0; next = in.read()) {
        System.arraycopy(window, 1, window, 0, window.length - 1);
        window[window.length - 1] = (byte) next;
        if (Arrays.equals(window, marker)) {
          return;
        }
      }
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }
}
