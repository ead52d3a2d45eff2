package io.plumbline.score;

import static io.plumbline.score.FigureText.metres;
import static io.plumbline.score.FigureText.seconds;

import io.plumbline.report.TextTable;
import io.plumbline.words.Decimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A scorecard for people. */
public final class ScoreText {
  private static final String THINNED =
      """
      These results were thinned to the worst row a second, so each fix took its second's verdict:
      the shares of flagged fixes are upper bounds. For exact ones, run with --set output.detail=full.\
      """;

  private ScoreText() {}

  /** Each drive, each fault and the totals. */
  public static String of(Scorecard card) {
    List<String> parts = new ArrayList<>();
    Score total = card.total();
    if (card.drives().size() > 1) {
      parts.add(drives(card));
    }
    if (!total.faults().isEmpty()) {
      parts.add(faults(card));
    }
    parts.add(totals(card));
    if (!total.detectors().isEmpty() && total.fixes().unjudged().total() > 0) {
      parts.add(IntegrityText.detectors(total.detectors()));
    }
    if (!card.lines().isEmpty()) {
      parts.add(IntegrityText.lines(card.lines()));
    }
    if (total.bounds().horizontal().given().total() > 0) {
      parts.add(IntegrityText.bounds(total.bounds()));
    }
    if (total.thinned()) {
      parts.add(THINNED);
    }
    return String.join("\n\n", parts);
  }

  /** A line for each known fault. */
  public static String faults(Scorecard card) {
    TextTable table =
        new TextTable(
            "Drive", "Fault", "Lasting", "Reported as", "After", "Cleared in", "Worst error");
    for (Scorecard.Drive drive : card.drives()) {
      for (FaultScore score : drive.score().faults()) {
        KnownFault fault = score.fault();
        table.add(
            name(card, drive),
            String.join(" ", fault.sensor(), fault.kind(), fault.size()).strip(),
            seconds(fault.end() - fault.start()),
            reported(score),
            seconds(score.detectS()),
            seconds(score.clearS()),
            metres(score.worstErrorM()));
      }
    }
    return table.toString();
  }

  private static String reported(FaultScore score) {
    String incidents = String.join(", ", score.reportedAs().stream().distinct().toList());
    if (score.detected()) {
      return incidents;
    }
    return incidents.isEmpty() ? "missed" : "missed; then " + incidents;
  }

  private static String drives(Scorecard card) {
    TextTable table =
        new TextTable(
            "Drive",
            "Incidents",
            "False",
            "Detected",
            "Faulty",
            "Clean",
            "Bad",
            "Good",
            "Our RMS",
            "Raw RMS");
    for (Scorecard.Drive drive : card.drives()) {
      Score score = drive.score();
      FixScore fixes = score.fixes();
      boolean faultsKnown = score.healthyHours() > 0 || !score.faults().isEmpty();
      table.add(
          name(card, drive),
          Integer.toString(score.incidents()),
          faultsKnown ? Integer.toString(score.falseIncidents()) : "-",
          score.faults().isEmpty()
              ? "-"
              : score.detected().count() + " of " + score.faults().size(),
          fixes.faulty().percent(),
          fixes.clean().percent(),
          fixes.bad().percent(),
          fixes.good().percent(),
          metres(fixes.errorM().rms()),
          metres(fixes.rawErrorM().rms()));
    }
    return table + "\nPercentages are the share of such fixes that was flagged.";
  }

  private static String totals(Scorecard card) {
    Score score = card.total();
    FixScore fixes = score.fixes();
    Rules rules = card.rules();
    List<List<String>> lines =
        List.of(
            List.of("Incidents", Integer.toString(score.incidents())),
            List.of("Faults detected", score.detected().toString()),
            List.of("Right sensor named", score.rightSensor().toString()),
            List.of("Time to detect", times(score.detectS())),
            List.of("Time to clear", times(score.clearS())),
            List.of("Never cleared", score.neverCleared() == 0 ? "-" : "" + score.neverCleared()),
            List.of("False incidents", falseIncidents(score)),
            List.of("Faulty fixes flagged (in a GNSS fault)", fixes.faulty().toString()),
            List.of("Clean fixes flagged (false alarms)", fixes.clean().toString()),
            List.of(
                "Bad fixes flagged (over " + Decimal.plain(rules.badM()) + " m off)",
                fixes.bad().toString()),
            List.of(
                "Good fixes flagged (under " + Decimal.plain(rules.goodM()) + " m off)",
                fixes.good().toString()),
            List.of("Fixes not judged", fixes.unjudged().toString()),
            List.of("Error of the raw fixes", errors(fixes.rawErrorM())),
            List.of("Error of our estimate", errors(fixes.errorM())),
            List.of("Error of our estimate, in a GNSS fault", errors(fixes.faultErrorM())),
            List.of("Error of our estimate, with no fix", errors(fixes.gapErrorM())));
    TextTable table =
        new TextTable(
            "In total",
            rules.warmUpS() > 0
                ? "(fixes after " + Decimal.plain(rules.warmUpS()) + " s of warm-up)"
                : "");
    lines.stream()
        .filter(line -> !line.get(1).equals("-"))
        .forEach(line -> table.add("  " + line.get(0), line.get(1)));
    return table.toString();
  }

  private static String falseIncidents(Score score) {
    return score.healthyHours() == 0
        ? "-"
        : String.format(
            Locale.ROOT,
            "%d in %.2f healthy hours: %.2f an hour",
            score.falseIncidents(),
            score.healthyHours(),
            score.falseIncidentsPerHour());
  }

  /** The vehicle's name, and the drive's too if the vehicle has several. */
  private static String name(Scorecard card, Scorecard.Drive drive) {
    boolean several =
        card.drives().stream().filter(d -> d.vehicle().equals(drive.vehicle())).limit(2).count()
            > 1;
    return several ? drive.vehicle() + " " + drive.drive() : drive.vehicle();
  }

  private static String times(Spread s) {
    return s.count() == 0 ? "-" : "mean " + seconds(s.mean()) + ", worst " + seconds(s.max());
  }

  private static String errors(Spread m) {
    return m.count() == 0 ? "-" : metres(m.rms()) + " RMS, worst " + metres(m.max());
  }
}
