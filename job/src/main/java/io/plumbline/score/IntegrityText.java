package io.plumbline.score;

import static io.plumbline.score.FigureText.clearing;
import static io.plumbline.score.FigureText.exceeded;
import static io.plumbline.score.FigureText.metres;
import static io.plumbline.score.FigureText.percent;
import static io.plumbline.score.FigureText.stable;
import static io.plumbline.score.FigureText.times;

import io.plumbline.report.TextTable;
import java.util.Map;

/** The tables of detectors and of protection levels, for people. */
final class IntegrityText {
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

  static String lines(Map<String, LineScore> scores) {
    TextTable table =
        new TextTable(
            "2D LiDAR detector",
            "Step flagged",
            "False alarms",
            "Ramp stable after",
            "Right scanner",
            "Clearing");
    scores.forEach(
        (name, score) ->
            table.add(
                "  " + name,
                percent(score.stepsFlagged()),
                percent(score.falseAlarms()),
                stable(score),
                score.rightScanner().toString(),
                times(score.clearingS())));
    return table + "\nShares are of scans, with no grace time. Times are the mean and the worst.";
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
}
