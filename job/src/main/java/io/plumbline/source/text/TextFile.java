package io.plumbline.source.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.BoundedInputStream;

/**
 * A text file's characters, whether it is gzipped or not, and in UTF-8, UTF-16 or UTF-32. A byte
 * that is none of these is kept as a {@link CodePage} mark, since it matters only in a name.
 */
public final class TextFile extends Reader {
  /** Real tables shrink about tenfold, and gzip can hide a thousandfold. */
  private static final int MAX_RATIO = 200;

  private static final long FREE_BYTES = 64L << 20;

  private final BoundedInputStream stored;
  private final InputStream unpacked;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(16_384).flip();
  private long unpackedBytes;
  private boolean ended;

  private TextFile(BoundedInputStream stored) throws IOException {
    this.stored = stored;
    InputStream in = new BufferedInputStream(stored);
    if (isGzip(peek(in))) {
      in = new BufferedInputStream(new GZIPInputStream(in, bytes.capacity()));
    }
    byte[] start = peek(in);
    if (start.length == 4 && start[0] == 'P' && start[1] == 'K' && start[2] == 3) {
      throw new IOException("this is a workbook or a zip archive, not text; save it as CSV");
    }
    BOMInputStream marked =
        BOMInputStream.builder()
            .setInputStream(in)
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    unpacked = marked;
    decoder =
        (marked.hasBOM() ? Charset.forName(marked.getBOMCharsetName()) : unmarked(start))
            .newDecoder();
  }

  public static TextFile open(Path file) throws IOException {
    InputStream in = Files.newInputStream(file);
    try {
      return new TextFile(BoundedInputStream.builder().setInputStream(in).get());
    } catch (IOException e) {
      in.close();
      throw explained(e);
    }
  }

  public static boolean isGzip(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return isGzip(in.readNBytes(2));
    }
  }

  /** How much of the file has been read, as it is stored. */
  public long bytesRead() {
    return stored.getCount();
  }

  /** Gives all that precedes a fault in the file before it throws. It needs room for two. */
  @Override
  public int read(char[] target, int from, int count) throws IOException {
    CharBuffer out = CharBuffer.wrap(target, from, count);
    while (true) {
      CoderResult result = decoder.decode(bytes, out, ended);
      if (result.isError() && out.remaining() >= result.length()) {
        for (int i = 0; i < result.length(); i++) {
          out.put(CodePage.mark(bytes.get()));
        }
      } else if (out.position() > from) {
        return out.position() - from;
      } else if (ended) {
        return -1;
      } else {
        fill();
      }
    }
  }

  @Override
  public void close() throws IOException {
    unpacked.close();
  }

  private void fill() throws IOException {
    bytes.compact();
    int count;
    try {
      count = unpacked.read(bytes.array(), bytes.position(), bytes.remaining());
    } catch (IOException e) {
      throw explained(e);
    }
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(0, count)).flip();
    unpackedBytes += Math.max(0, count);
    if (unpackedBytes > FREE_BYTES + MAX_RATIO * bytesRead()) {
      throw new IOException(
          "it unpacks to more than the limit of " + MAX_RATIO + " times its size");
    }
  }

  private static IOException explained(IOException e) {
    return e instanceof EOFException || e instanceof ZipException
        ? new IOException(
            "its gzip data is " + (e instanceof ZipException ? "damaged" : "cut off"), e)
        : e;
  }

  /** Text starts with ASCII, so every other byte of UTF-16 is zero. */
  private static Charset unmarked(byte[] start) {
    boolean wide = start.length == 4 && (start[0] == 0) != (start[1] == 0);
    if (wide && start[0] == 0 && start[2] == 0) {
      return UTF_16BE;
    }
    return wide && start[1] == 0 && start[3] == 0 ? UTF_16LE : UTF_8;
  }

  private static boolean isGzip(byte[] start) {
    return start.length >= 2 && start[0] == 0x1f && start[1] == (byte) 0x8b;
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(4);
    byte[] start = in.readNBytes(4);
    in.reset();
    return start;
  }
}
