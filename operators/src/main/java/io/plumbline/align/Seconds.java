package io.plumbline.align;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Lengths of time in messages. */
final class Seconds {
  private Seconds() {}

  /** The size, to the millisecond. */
  static String text(double seconds) {
    return BigDecimal.valueOf(Math.abs(seconds))
        .setScale(3, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
