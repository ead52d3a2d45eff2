package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.clearing;
import static io.plumbline.score.FigureText.exceeded;
import static io.plumbline.score.FigureText.metres;
import static io.plumbline.score.FigureText.percent;
import static io.plumbline.score.FigureText.times;

import io.plumbline.score.Bound;
import io.plumbline.score.DetectorScore;
import io.plumbline.score.Score;
import io.plumbline.simulate.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The underpass and the viaduct of Wang et al. (2022), under each detector and each filter. */
record MultipathTrials(long firstSeed, int seeds, int scannedSeeds) {
  private static final List<String> BASELINES = List.of("ekf", "fading", "offaf", "lidar-adaptive");

  String tables() throws IOException {
    String drives =
        seeds
            + " seeds from "
            + firstSeed
            + " with poles.csv, and "
            + scannedSeeds
            + " with ray-cast scans.";
    Markdown detectors =
        new Markdown(
            "Simulated multipath: the detectors",
            drives
                + " A faulty fix that was not judged is missed, and any alarm outside a fault is"
                + " false, late clearing too. Times are the mean and the worst.",
            "Scenario",
            "Detector",
            "Missed",
            "False alarms",
            "Not judged",
            "Faults noticed",
            "Onset",
            "Clearing");
    Markdown filters =
        new Markdown(
            "Simulated multipath: the filters",
            drives + " Horizontal, at the fixes during the faults.",
            "Scenario",
            "filter.method",
            "RMS error",
            "Worst error",
            "Bound given",
            "Bound exceeded",
            "Median bound");
    StringBuilder offenders = new StringBuilder();
    for (Scenario scenario : List.of(Scenario.UNDERPASS, Scenario.VIADUCT)) {
      String name = "`" + scenario.label() + "`";
      try (StreetFleet fleet = StreetFleet.withPoles(scenario, firstSeed, seeds)) {
        addDefaults(detectors, filters, name, fleet.run(Map.of()));
        offenders.append(fleet.offenders());
        Score paper = fleet.run(Map.of("landmark.threshold", "paper"));
        addDetector(detectors, name, "landmark", ", the paper's threshold", paper);
        for (String method : BASELINES) {
          Score score = fleet.run(Map.of("filter.method", method));
          addFilter(filters, name, method, score);
          if (method.equals("ekf")) {
            addDetector(detectors, name, "innovation", ", plain EKF", score);
            addDetector(detectors, name, "innovation-total", ", plain EKF", score);
          }
        }
      }
      try (StreetFleet fleet = StreetFleet.withScans(scenario, firstSeed, scannedSeeds)) {
        addDefaults(detectors, filters, name + ", scans", fleet.run(Map.of()));
        offenders.append(fleet.offenders().replace("`:", "`, scans:"));
      }
    }
    return detectors + "\n" + filters + "\n" + offenders;
  }

  private static void addDefaults(Markdown detectors, Markdown filters, String name, Score score) {
    addDetector(detectors, name, DetectorScore.OVERALL, ", the verdict", score);
    addDetector(detectors, name, "landmark", "", score);
    addDetector(detectors, name, "innovation", "", score);
    addFilter(filters, name, "plumbline", score);
  }

  private static void addDetector(
      Markdown table, String name, String detector, String note, Score run) {
    DetectorScore score = run.detectors().get(detector);
    String title = "`" + detector + "`" + note;
    if (score == null) {
      table.row(name, title, "did not run", "-", "-", "-", "-", "-");
      return;
    }
    table.row(
        name,
        title,
        percent(score.missed()),
        percent(score.falseAlarms()),
        percent(score.unjudged()),
        score.noticed().count() + " of " + score.noticed().total(),
        times(score.onsetS()),
        clearing(score));
  }

  private static void addFilter(Markdown table, String name, String method, Score run) {
    Bound bound = run.bounds().horizontalInFaults();
    table.row(
        name,
        "`" + method + "`",
        metres(run.fixes().faultErrorM().rms()),
        metres(run.fixes().faultErrorM().max()),
        bound.given().percent(),
        exceeded(bound),
        metres(bound.medianM()));
  }
}
