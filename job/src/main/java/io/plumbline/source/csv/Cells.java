package io.plumbline.source.csv;

import java.util.Arrays;

/**
 * The comma-separated cells of one line, as ranges of its characters without the spaces and quotes
 * around them. A quote never reaches past its line, so a stray one costs that line alone.
 */
final class Cells {
  private char[] chars = new char[0];
  private int[] bounds = new int[32];
  private int count;
  private boolean wellQuoted;

  void split(char[] line, int length) {
    chars = line;
    count = 0;
    wellQuoted = true;
    int at = 0;
    do {
      int from = skipSpace(at, length);
      int to;
      if (from < length && line[from] == '"') {
        to = closingQuote(++from, length);
        at = skipSpace(to + 1, length);
        wellQuoted &= at == length || (at < length && line[at] == ',');
      } else {
        at = from;
        while (at < length && line[at] != ',') {
          at++;
        }
        to = at;
      }
      add(skipSpace(from, to), to);
    } while (++at <= length);
  }

  int count() {
    return count;
  }

  /** The number of cells up to the last one that holds anything. */
  int filledCount() {
    int filled = count;
    while (filled > 0 && length(filled - 1) == 0) {
      filled--;
    }
    return filled;
  }

  boolean isWellQuoted() {
    return wellQuoted;
  }

  int start(int cell) {
    return bounds[2 * cell];
  }

  int length(int cell) {
    return bounds[2 * cell + 1] - bounds[2 * cell];
  }

  String text(int cell) {
    return new String(chars, start(cell), length(cell)).replace("\"\"", "\"");
  }

  private void add(int from, int to) {
    int end = to;
    while (end > from && isSpace(chars[end - 1])) {
      end--;
    }
    if (2 * count == bounds.length) {
      bounds = Arrays.copyOf(bounds, 4 * count);
    }
    bounds[2 * count] = from;
    bounds[2 * count++ + 1] = end;
  }

  private int closingQuote(int from, int length) {
    for (int at = from; at < length; at++) {
      if (chars[at] == '"' && (++at == length || chars[at] != '"')) {
        return at - 1;
      }
    }
    return length;
  }

  private int skipSpace(int from, int to) {
    int at = from;
    while (at < to && isSpace(chars[at])) {
      at++;
    }
    return at;
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t' || c == '\u00a0';
  }
}
