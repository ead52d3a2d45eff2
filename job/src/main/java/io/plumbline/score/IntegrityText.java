package io.plumbline.score;

import static io.plumbline.score.ScoreText.metres;

import io.plumbline.report.TextTable;
import java.util.Locale;
import java.util.Map;

/** The tables of detectors and of protection levels, for people. */
public final class IntegrityText {
  private IntegrityText() {}

  static String detectors(Map<String, DetectorScore> detectors) {
    TextTable table =
        new TextTable(
            "GNSS detector",
            "Missed",
            "False alarms",
            "Not judged",
            "Noticed",
            "Onset",
            "Clearing");
    detectors.forEach(
        (name, score) ->
            table.add(
                "  " + name,
                percent(score.missed()),
                percent(score.falseAlarms()),
                percent(score.unjudged()),
                score.noticed().total() == 0
                    ? "-"
                    : score.noticed().count() + " of " + score.noticed().total(),
                times(score.onsetS()),
                clearing(score)));
    return table + "\nShares are of fixes, with no grace time. Times are the mean and the worst.";
  }

  static String bounds(BoundScore score) {
    TextTable table = new TextTable("Protection level", "Given", "Exceeded", "Median");
    add(table, "Horizontal", score.horizontal());
    add(table, "Horizontal, in a GNSS fault", score.horizontalInFaults());
    add(table, "Vertical", score.vertical());
    return table.toString();
  }

  private static void add(TextTable table, String name, Bound bound) {
    if (bound.given().total() > 0) {
      table.add("  " + name, bound.given().toString(), exceeded(bound), metres(bound.medianM()));
    }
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
}
