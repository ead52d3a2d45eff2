package io.plumbline.source.rinex;

import io.plumbline.source.log.Input;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A RINEX file as its header and its records, in bounded memory. Orekit reads a file whole and
 * gives up at the first bad line, so it is handed one record at a time.
 */
final class RinexFile implements Closeable {
  private static final int LABEL_AT = 60;
  private static final int MAX_LINE = 4096;
  private static final int MAX_LINES = 4096;

  /** Consecutive lines, and the number of the first. */
  record Entry(long line, List<String> lines) {
    String first() {
      return lines.get(0);
    }

    String text() {
      return String.join("\n", lines) + "\n";
    }
  }

  private final Input in;
  private final List<String> header = new ArrayList<>();
  private @Nullable String ahead;
  private long number;

  RinexFile(Path file) throws IOException {
    in = Input.open(file);
    try {
      for (advance(); ahead != null && !label(ahead).equals("END OF HEADER"); advance()) {
        if (header.size() == MAX_LINES) {
          break;
        }
        header.add(ahead);
      }
      if (ahead == null || header.isEmpty() || header.size() == MAX_LINES) {
        throw new IOException("the RINEX header has no END OF HEADER line");
      }
      advance();
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  static String label(String line) {
    return line.length() > LABEL_AT ? line.substring(LABEL_AT).strip() : "";
  }

  static String headerLine(String content, String label) {
    return content + " ".repeat(LABEL_AT - content.length()) + label + "\n";
  }

  boolean isVersion2() {
    return header.get(0).strip().startsWith("2");
  }

  /** The header's lines whose label has this text in it. */
  List<String> header(String label) {
    return labelled(header, label);
  }

  static List<String> labelled(List<String> lines, String label) {
    return lines.stream().filter(line -> label(line).contains(label)).toList();
  }

  static String joined(List<String> lines) {
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  /** The next line, and those after it up to one that starts a record. Null at the end. */
  @Nullable Entry next(Predicate<String> startsRecord) throws IOException {
    long first = number;
    List<String> lines = new ArrayList<>();
    while (ahead != null
        && lines.size() < MAX_LINES
        && (lines.isEmpty() || !startsRecord.test(ahead))) {
      lines.add(ahead);
      advance();
    }
    return lines.isEmpty() ? null : new Entry(first, lines);
  }

  boolean hasEnded() {
    return ahead == null;
  }

  long line() {
    return number;
  }

  long bytesRead() {
    return Math.min(in.position(), in.size());
  }

  private void advance() throws IOException {
    StringBuilder line = new StringBuilder();
    int next = in.read();
    boolean any = next >= 0;
    for (; next >= 0 && next != '\n'; next = in.read()) {
      if (next != '\r' && line.length() < MAX_LINE) {
        line.append((char) next);
      }
    }
    ahead = any ? line.toString() : null;
    number++;
  }

  @Override
  public void close() {
    in.close();
  }
}
