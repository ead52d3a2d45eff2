package io.plumbline.source.csv;

import io.plumbline.source.text.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text file, in bounded memory however long they are. */
final class Lines implements Closeable {
  static final int MAX_LENGTH = 65_536;

  /** A line that has been read ahead. */
  private record Line(String text, boolean cut) {}

  private final TextFile reader;
  private final char[] block = new char[16_384];
  private int next;
  private int filled;
  private boolean afterReturn;

  private final Deque<Line> waiting = new ArrayDeque<>();

  /** Met while reading ahead, and thrown when its turn comes. */
  private @Nullable IOException failure;

  private char[] chars = new char[256];
  private int length;
  private boolean cut;
  private long number;
  private int absorbed;

  Lines(Path file) throws IOException {
    reader = TextFile.open(file);
  }

  /** Moves to the next line, which LF, CR LF or CR ends. False at the end of the file. */
  boolean advance() throws IOException {
    number += 1 + absorbed;
    absorbed = 0;
    if (!waiting.isEmpty()) {
      become(waiting.remove());
      return true;
    }
    if (failure != null) {
      throw failure;
    }
    return read();
  }

  /** The lines that come next, as many as there are up to {@code count}. They stay to be read. */
  List<String> ahead(int count) {
    Line present = present();
    try {
      while (waiting.size() < count && failure == null && read()) {
        waiting.add(present());
      }
    } catch (IOException e) {
      failure = e;
    }
    become(present);
    return waiting.stream().limit(count).map(Line::text).toList();
  }

  /** Makes lines that were read ahead part of the present one. */
  void absorb(int count) {
    StringBuilder text = new StringBuilder(present().text());
    for (absorbed = 0; absorbed < count; absorbed++) {
      text.append('\n').append(waiting.remove().text());
    }
    become(new Line(text.toString(), text.length() > MAX_LENGTH));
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

  long bytesRead() {
    return reader.bytesRead();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private Line present() {
    return new Line(new String(chars, 0, length), cut);
  }

  private void become(Line line) {
    length = line.text().length();
    chars = length > chars.length ? new char[2 * length] : chars;
    line.text().getChars(0, length, chars, 0);
    cut = line.cut();
  }

  private boolean read() throws IOException {
    length = 0;
    cut = false;
    while (next < filled || fill()) {
      if (afterReturn && block[next] == '\n') {
        next++;
      }
      afterReturn = false;
      int from = next;
      next = lineEnd(from);
      append(from, next - from);
      if (next < filled) {
        afterReturn = block[next++] == '\r';
        return true;
      }
    }
    return length > 0;
  }

  private int lineEnd(int from) {
    for (int at = from; at < filled; at++) {
      char c = block[at];
      if (c <= '\r' && (c == '\n' || c == '\r')) {
        return at;
      }
    }
    return filled;
  }

  private boolean fill() throws IOException {
    next = 0;
    filled = 0;
    filled = reader.read(block);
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
