package io.plumbline.report;

import java.util.Locale;

/** Counts, durations and users' text, as a terminal shows them. */
public final class Words {
  private Words() {}

  /** Replaces whatever a terminal would obey or hide: escapes, line breaks and direction marks. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]", "?");
  }

  public static String count(long number, String noun) {
    return number == 0
        ? "no " + noun
        : String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (seconds < 10) {
      return String.format(Locale.ROOT, "%.1f s", seconds);
    }
    if (whole < 120) {
      return whole + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole % 3600 / 60 + " min";
  }

  /** Rounding never makes a part look like all or nothing. */
  static String share(double part, double whole) {
    double percent = 100 * part / whole;
    if (percent < 0.05) {
      return "under 0.1 %";
    }
    return String.format(Locale.ROOT, "%.1f %%", part < whole ? Math.min(percent, 99.9) : 100.0);
  }
}
