package io.plumbline.score;

import java.util.Locale;

/** Single measures as the cells of a table. */
public final class FigureText {
  private FigureText() {}

  /** As in {@code 1.5 s}; a dash for NaN, and "never" for infinity. */
  public static String seconds(double s) {
    return Double.isNaN(s)
        ? "-"
        : Double.isInfinite(s) ? "never" : String.format(Locale.ROOT, "%.1f s", s);
  }

  /** As in {@code 1.47 m}; a dash for NaN. */
  public static String metres(double m) {
    return Double.isNaN(m) ? "-" : String.format(Locale.ROOT, "%.2f m", m);
  }

  /** As in {@code 3 of 9000}, since a share this small would print as zero. */
  public static String exceeded(Bound bound) {
    Share share = bound.exceeded();
    return share.total() == 0 ? "-" : share.count() + " of " + share.total();
  }

  /** As in {@code 0.69 %}, or a dash. */
  public static String percent(Share share) {
    return share.total() == 0 ? "-" : String.format(Locale.ROOT, "%.2f %%", 100 * share.rate());
  }

  /** The mean and the worst, or a dash. */
  public static String times(Spread s) {
    return s.count() == 0 ? "-" : String.format(Locale.ROOT, "%.2f s, %.2f s", s.mean(), s.max());
  }

  /** Its times to clear, and how many faults it never cleared. */
  public static String clearing(DetectorScore score) {
    String never = score.neverCleared() + " never";
    if (score.neverCleared() == 0) {
      return times(score.clearingS());
    }
    return score.clearingS().count() == 0 ? never : times(score.clearingS()) + "; " + never;
  }

  /** Its times to a stable alarm, and how many ramps had none. */
  public static String stable(LineScore score) {
    return times(score.stableS())
        + (score.neverStable() == 0 ? "" : "; " + score.neverStable() + " never");
  }
}
