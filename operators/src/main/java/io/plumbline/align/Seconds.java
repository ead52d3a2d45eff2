package io.plumbline.align;

import io.plumbline.words.Decimal;

/** Lengths of time in messages. */
final class Seconds {
  private Seconds() {}

  /** The size, to the millisecond. */
  static String text(double seconds) {
    return Decimal.rounded(Math.abs(seconds), 3);
  }
}
