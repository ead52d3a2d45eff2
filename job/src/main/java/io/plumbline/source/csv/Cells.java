package io.plumbline.source.csv;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cells of one line, as ranges of its characters without the spaces and quotes around them. A
 * quote never reaches past its line, so a stray one costs that line alone.
 */
final class Cells {
  private final char separator;
  private char[] chars = new char[0];
  private int[] bounds = new int[32];
  private double[] numbers = new double[16];
  private final ShortDecimal scanner = new ShortDecimal();
  private int count;
  private boolean wellQuoted;

  /** A space stands for any run of spaces and tabs. */
  Cells(char separator) {
    this.separator = separator;
  }

  /** A line's cells, up to the last one that holds anything. */
  static List<String> texts(String line, char separator) {
    Cells cells = new Cells(separator);
    cells.split(line.toCharArray(), line.length());
    return IntStream.range(0, cells.filledCount()).mapToObj(cells::text).toList();
  }

  void split(char[] line, int length) {
    chars = line;
    count = 0;
    wellQuoted = true;
    int at = 0;
    do {
      // Most cells are plain numbers, and the pass that reads one also finds its end.
      int end = scanner.scan(line, at, length, '.');
      if (end == length || (end > at && line[end] == separator)) {
        add(at, end, scanner.value());
        at = end;
        continue;
      }
      int from = skipSpace(at, length);
      int to;
      if (from < length && line[from] == '"') {
        to = closingQuote(++from, length);
        at = separator == ' ' ? to + 1 : skipSpace(to + 1, length);
        wellQuoted &= at == length || (at < length && isSeparator(line[at]));
      } else {
        at = from;
        while (at < length && !isSeparator(line[at])) {
          at++;
        }
        to = at;
      }
      addTrimmed(skipSpace(from, to), to);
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

  /** The value of a {@link ShortDecimal} with a point and nothing around it; otherwise NaN. */
  double plainNumber(int cell) {
    return numbers[cell];
  }

  String text(int cell) {
    return new String(chars, start(cell), length(cell)).replace("\"\"", "\"");
  }

  private void addTrimmed(int from, int to) {
    int end = to;
    while (end > from && isSpace(chars[end - 1])) {
      end--;
    }
    add(from, end, Double.NaN);
  }

  private void add(int from, int end, double number) {
    if (count == numbers.length) {
      bounds = Arrays.copyOf(bounds, 4 * count);
      numbers = Arrays.copyOf(numbers, 2 * count);
    }
    numbers[count] = number;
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

  private boolean isSeparator(char c) {
    return c == separator || (c == '\t' && separator == ' ');
  }

  /** Fixed-width exports pad with zeros. */
  private boolean isSpace(char c) {
    return c == ' ' || (c == '\t' && separator != '\t') || c == '\u00a0' || (c == 0 && count > 0);
  }
}
