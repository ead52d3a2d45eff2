package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.exceeded;
import static io.plumbline.score.FigureText.metres;
import static io.plumbline.score.FigureText.seconds;

import io.plumbline.report.Progress;
import io.plumbline.score.FaultScore;
import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import io.plumbline.score.Scorecard;
import io.plumbline.score.Share;
import io.plumbline.score.Spread;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.files.DriveWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Simulated fleets: healthy ones for false incidents, and faulty ones for each kind of fault. */
record SimulatedFleets(long seed) {
  private static final List<Scenario> GNSS_FAULTS =
      List.of(Scenario.STEP, Scenario.RAMP, Scenario.NOISE, Scenario.DROPOUT, Scenario.STUCK);

  private List<SimulatedDrive> fleet(Scenario scenario, int vehicles, int seconds) {
    return scenario.fleet(seed, vehicles, seconds);
  }

  /** The 100 healthy vehicle-hours. */
  List<SimulatedDrive> healthyFleet() {
    return fleet(Scenario.HEALTHY, 100, 3600);
  }

  String healthyTable() throws IOException {
    Markdown table =
        new Markdown(
            "Healthy simulated fleets",
            "Seed " + seed + "; one hour a vehicle, and the worst epoch of each second.",
            "Scenario",
            "Vehicle-hours",
            "False incidents",
            "Seconds not judged",
            "Our RMS",
            "Raw RMS",
            "Bound given",
            "Horizontal exceeded",
            "Vertical exceeded",
            "Median horizontal bound");
    StringBuilder offenders = new StringBuilder();
    for (Scenario scenario : List.of(Scenario.HEALTHY, Scenario.MOTORWAY, Scenario.AERIAL)) {
      Scorecard card =
          run(
              List.of(scenario == Scenario.HEALTHY ? healthyFleet() : fleet(scenario, 10, 3600)),
              "worst");
      Score total = card.total();
      table.row(
          "`" + scenario.label() + "`",
          String.format(Locale.ROOT, "%.1f", total.healthyHours()),
          total.falseIncidents(),
          total.fixes().unjudged().percent(),
          metres(total.fixes().errorM().rms()),
          metres(total.fixes().rawErrorM().rms()),
          total.bounds().horizontal().given().percent(),
          exceeded(total.bounds().horizontal()),
          exceeded(total.bounds().vertical()),
          metres(total.bounds().horizontal().medianM()));
      for (Scorecard.Drive drive : card.drives()) {
        if (drive.score().falseIncidents() > 0) {
          offenders.append(
              "- %s of `%s`: %d\n"
                  .formatted(drive.vehicle(), scenario.label(), drive.score().falseIncidents()));
        }
      }
    }
    return table + (offenders.isEmpty() ? "" : "\nThe false incidents were on:\n\n" + offenders);
  }

  /** A fleet for each kind of GNSS fault, and a mixed one three times the size, in one run. */
  Score faults(int vehicles, int seconds) throws IOException {
    List<List<SimulatedDrive>> fleets = new ArrayList<>();
    GNSS_FAULTS.forEach(scenario -> fleets.add(fleet(scenario, vehicles, seconds)));
    fleets.add(fleet(Scenario.MIXED, 3 * vehicles, seconds));
    return run(fleets, "full").total();
  }

  /** The faults alone, by names such as "gnss step". */
  static Map<String, Score> byKind(Score total) {
    return total.faults().stream()
        .collect(
            Collectors.groupingBy(
                score -> score.fault().sensor() + " " + score.fault().kind(),
                TreeMap::new,
                Collectors.collectingAndThen(
                    Collectors.toList(),
                    faults ->
                        new Score(
                            faults, 0, 0, 0, total.fixes(), Map.of(), total.bounds(), false))));
  }

  String faultsTable() throws IOException {
    Score total = faults(20, 600);
    Markdown table =
        new Markdown(
            "Simulated faults",
            "Seed " + seed + "; 160 drives of ten minutes. Times are the mean and the worst.",
            "Fault",
            "Detected",
            "Right sensor",
            "Fixes flagged",
            "Time to detect",
            "Time to clear",
            "Never cleared",
            "Worst track error");
    byKind(total)
        .forEach(
            (kind, score) ->
                table.row(
                    kind,
                    score.detected().count() + " of " + score.detected().total(),
                    score.rightSensor().count(),
                    flagged(score.faults()).percent(),
                    meanAndWorst(score.detectS()),
                    meanAndWorst(score.clearS()),
                    score.neverCleared(),
                    metres(
                        score.faults().stream()
                            .mapToDouble(FaultScore::worstErrorM)
                            .filter(Double::isFinite)
                            .max()
                            .orElse(Double.NaN))));
    return table
        + String.format(
            Locale.ROOT,
            "%nFalse incidents: %d in %.1f healthy hours. Clean fixes flagged: %s. Horizontal bound exceeded, faults included: %s epochs.%n",
            total.falseIncidents(),
            total.healthyHours(),
            total.fixes().clean().percent(),
            exceeded(total.bounds().horizontal()));
  }

  private static String meanAndWorst(Spread times) {
    return times.count() == 0 ? "-" : seconds(times.mean()) + ", " + seconds(times.max());
  }

  private static Share flagged(List<FaultScore> faults) {
    return new Share(
        faults.stream().mapToLong(fault -> fault.fixesFlagged().count()).sum(),
        faults.stream().mapToLong(fault -> fault.fixesFlagged().total()).sum());
  }

  private static Scorecard run(List<List<SimulatedDrive>> fleets, String detail)
      throws IOException {
    try (Trial trial = new Trial()) {
      for (List<SimulatedDrive> fleet : fleets) {
        DriveWriter.writeFleet(
            fleet, trial.drives().resolve(fleet.get(0).drive()), Progress.none());
      }
      trial.run(detail);
      return trial.score(trial.drives(), Rules.DEFAULTS);
    }
  }
}
