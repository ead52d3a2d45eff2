package io.plumbline.source.csv;

import java.util.stream.DoubleStream;

/** Reads the usual kind of number in one pass: a sign, up to 15 digits, and perhaps a point. */
final class ShortDecimal {
  /** So many digits, and the powers of ten up to theirs, are exact as doubles. */
  private static final int MOST_DIGITS = 15;

  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> 10 * power).limit(MOST_DIGITS + 1).toArray();

  private ShortDecimal() {}

  /** Correctly rounded, since it is one division of two exact numbers. NaN for any other text. */
  static double parse(char[] text, int start, int length, char decimalSign) {
    int end = start + length;
    boolean negative = length > 0 && text[start] == '-';
    int first = negative ? start + 1 : start;
    int point = -1;
    long digits = 0;
    for (int at = first; at < end; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (text[at] == decimalSign && point < 0) {
        point = at;
      } else {
        return Double.NaN;
      }
    }
    int count = end - first - (point < 0 ? 0 : 1);
    if (count < 1 || count > MOST_DIGITS) {
      return Double.NaN;
    }
    double size = (double) digits / POWERS[point < 0 ? 0 : end - point - 1];
    return negative ? -size : size;
  }
}
