package io.plumbline.source.csv;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.plumbline.source.csv.Header.Place;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers of one column. */
final class Field {
  /** Null until the column has been asked for by name. */
  @Nullable Place place;

  @Nullable TimeColumn time;

  /** What turns its numbers into our unit. */
  double factor = 1;

  private final Notation notation;
  private char[] scratch = new char[64];

  private Field(Notation notation) {
    this.notation = notation;
  }

  /** One for each column. A column that does not show its notation has that of the whole table. */
  static Field[] all(Table table) {
    char separator = table.layout.separator();

    Notation unknown = new Notation(' ', false, separator != ',');
    Notation usual =
        Notation.of(table.sample.stream().flatMap(List::stream).toList(), separator, unknown);
    return IntStream.range(0, table.layout.header().names.size())
        .mapToObj(column -> new Field(Notation.of(table.column(column), separator, usual)))
        .toArray(Field[]::new);
  }

  /** Whether its cells can be copied to a table with commas and our units. */
  boolean isPlain() {
    return factor == 1
        && hasPoints()
        && !notation.grouped()
        && (time == null || (time.exponent() == 0 && time.partner() < 0));
  }

  boolean hasPoints() {
    return notation.decimal() != ',';
  }

  /** As {@link #parse}, but NaN for an ambiguous number too. */
  double guess(String text) {
    try {
      return parse(text);
    } catch (BadRowException e) {
      return Double.NaN;
    }
  }

  /**
   * A cell's number times ten to the {@code exponent}, rounded once; NaN if it holds none. Java's
   * own syntax would also take 1f and 0x1p3.
   */
  double parse(char[] line, int start, int length, int exponent) {
    char decimal = hasPoints() ? '.' : ',';
    double usual = exponent == 0 ? ShortDecimal.parse(line, start, length, decimal) : Double.NaN;
    return Double.isNaN(usual) ? parseLong(line, start, length, exponent, decimal) : usual;
  }

  private double parseLong(char[] line, int start, int length, int exponent, char decimal) {
    boolean powers = false;
    for (int i = start; i < start + length; i++) {
      char c = line[i];
      if ((c < '0' || c > '9') && c != decimal && c != '-' && c != '+') {
        if (c != 'e' && c != 'E') {
          return parseUnusual(new String(line, start, length), exponent);
        }
        powers = true;
      }
    }
    try {
      if (decimal == '.' && exponent == 0) {
        return JavaDoubleParser.parseDouble(line, start, length);
      }
      if (powers || length > scratch.length - 3) {
        return parseUnusual(new String(line, start, length), exponent);
      }
      for (int i = 0; i < length; i++) {
        scratch[i] = line[start + i] == ',' ? '.' : line[start + i];
      }
      scratch[length] = 'e';
      scratch[length + 1] = '-';
      scratch[length + 2] = (char) ('0' - exponent);
      return JavaDoubleParser.parseDouble(scratch, 0, length + 3);
    } catch (NumberFormatException e) {
      return parseUnusual(new String(line, start, length), exponent);
    }
  }

  double parse(String text) {
    return parse(text.toCharArray(), 0, text.length(), 0);
  }

  private double parseUnusual(String text, int exponent) {
    // An ISO time comes this way on every row.
    String standard =
        text.length() > 100 || text.indexOf(':') >= 0 ? null : notation.standard(text);
    try {
      return standard == null
          ? Double.NaN
          : new BigDecimal(standard).scaleByPowerOfTen(exponent).doubleValue();
    } catch (NumberFormatException | ArithmeticException e) {
      return Double.NaN;
    }
  }
}
