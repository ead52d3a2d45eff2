package io.plumbline.words;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Finite numbers as text, with no exponent and no trailing zeros. */
public final class Decimal {
  private Decimal() {}

  /** The shortest that reads back as the same number. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** With at most so many decimals. */
  public static String rounded(double value, int decimals) {
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_EVEN)
        .stripTrailingZeros()
        .toPlainString();
  }
}
