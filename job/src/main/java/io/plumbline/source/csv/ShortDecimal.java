package io.plumbline.source.csv;

import java.util.stream.DoubleStream;

/** Reads the usual kind of number in one pass: a sign, up to 15 digits, and perhaps a point. */
final class ShortDecimal {
  /** So many digits, and the powers of ten up to theirs, are exact as doubles. */
  private static final int MOST_DIGITS = 15;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(MOST_DIGITS + 1).toArray();

  private double value;

  /** NaN for any other text. */
  static double parse(char[] text, int start, int length, char decimalSign) {
    ShortDecimal number = new ShortDecimal();
    return number.scan(text, start, start + length, decimalSign) == start + length
        ? number.value
        : Double.NaN;
  }

  /** Reads as far as the text looks like such a number, and returns where that ends. */
  int scan(char[] text, int start, int limit, char decimalSign) {
    boolean negative = start < limit && text[start] == '-';
    int first = negative ? start + 1 : start;
    int point = -1;
    long digits = 0;
    int at = first;
    for (; at < limit; at++) {
      char digit = (char) (text[at] - '0');
      if (digit <= 9) {
        digits = 10 * digits + digit;
      } else if (text[at] == decimalSign && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int count = at - first - (point < 0 ? 0 : 1);
    double size =
        count < 1 || count > MOST_DIGITS
            ? Double.NaN
            : (double) digits / POWERS[point < 0 ? 0 : at - point - 1];
    value = negative ? -size : size;
    return at;
  }

  /**
   * What was last scanned, or NaN. It is correctly rounded, being one division of exact numbers.
   */
  double value() {
    return value;
  }
}
