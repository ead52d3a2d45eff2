package io.plumbline.source.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** The lines of a text file, in bounded memory however long they are. */
final class Lines implements Closeable {
  static final int MAX_LENGTH = 65_536;

  private final Reader reader;
  private final char[] block = new char[16_384];
  private int next;
  private int filled;
  private boolean afterReturn;
  private char[] chars = new char[256];
  private int length;
  private boolean cut;
  private long number;
  private long charsRead;

  /** Reads UTF-8, unless a byte-order mark says UTF-16. */
  Lines(Path file) throws IOException {
    InputStream bytes = Files.newInputStream(file);
    try {
      BOMInputStream marked =
          BOMInputStream.builder()
              .setInputStream(bytes)
              .setByteOrderMarks(
                  ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
              .get();
      reader =
          new InputStreamReader(
              marked, marked.hasBOM() ? marked.getBOMCharsetName() : UTF_8.name());
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  /** Moves to the next line, which LF, CR LF or CR ends. False at the end of the file. */
  boolean advance() throws IOException {
    length = 0;
    cut = false;
    number++;
    while (next < filled || fill()) {
      if (afterReturn && block[next] == '\n') {
        next++;
      }
      afterReturn = false;
      int from = next;
      while (next < filled && block[next] != '\n' && block[next] != '\r') {
        next++;
      }
      append(from, next - from);
      if (next < filled) {
        afterReturn = block[next++] == '\r';
        return true;
      }
    }
    return length > 0;
  }

  /** Holds the line up to {@link #length}, until the next advance. */
  char[] chars() {
    return chars;
  }

  int length() {
    return length;
  }

  /** Whether the line went on past {@link #MAX_LENGTH}. */
  boolean isCut() {
    return cut;
  }

  long number() {
    return number;
  }

  long charsRead() {
    return charsRead;
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private boolean fill() throws IOException {
    next = 0;
    filled = reader.read(block);
    charsRead += Math.max(0, filled);
    return filled > 0;
  }

  private void append(int from, int count) {
    int kept = Math.min(count, MAX_LENGTH - length);
    cut |= kept < count;
    if (length + kept > chars.length) {
      chars = Arrays.copyOf(chars, 2 * (length + kept));
    }
    System.arraycopy(block, from, chars, length, kept);
    length += kept;
  }
}
