package io.plumbline.score;

import java.util.Locale;

/** So many out of so many. */
public record Share(long count, long total) {
  static final Share NONE = new Share(0, 0);

  /** From 0 to 1; NaN if there was nothing to count. */
  public double rate() {
    return (double) count / (double) total;
  }

  Share with(boolean counted) {
    return new Share(count + (counted ? 1 : 0), total + 1);
  }

  Share plus(Share other) {
    return new Share(count + other.count, total + other.total);
  }

  /** As in {@code 97.5 %}, or a dash. */
  public String percent() {
    return total == 0 ? "-" : String.format(Locale.ROOT, "%.1f %%", 100 * rate());
  }

  @Override
  public String toString() {
    return total == 0 ? "-" : percent() + " (" + count + " of " + total + ")";
  }
}
