package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.exceeded;
import static io.plumbline.score.FigureText.metres;
import static io.plumbline.score.FigureText.percent;
import static io.plumbline.score.FigureText.times;

import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import io.plumbline.simulate.Scenario;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Simulated streets with poles.csv: a standing GNSS offset, no fault, and the LiDAR's own. */
record StreetTrials(long firstSeed, int seeds) {
  String polesTable() throws IOException {
    Markdown table =
        new Markdown(
            "Simulated fixes 2 m off from the start",
            "`poles`, " + seeds + " seeds from " + firstSeed + ", three minutes each.",
            "Fixes",
            "Our RMS",
            "Our worst error",
            "Raw RMS",
            "Bound given",
            "Bound exceeded",
            "Median bound");
    try (StreetFleet fleet = StreetFleet.withPoles(Scenario.POLES, firstSeed, seeds)) {
      addErrors(table, "All, alignment included", fleet.run(Map.of()));
      addErrors(table, "After 30 s", fleet.score(Rules.DEFAULTS.withWarmUp(30)));
      return table + "\n" + fleet.offenders();
    }
  }

  private static void addErrors(Markdown table, String title, Score score) {
    table.row(
        title,
        metres(score.fixes().errorM().rms()),
        metres(score.fixes().errorM().max()),
        metres(score.fixes().rawErrorM().rms()),
        score.bounds().horizontal().given().percent(),
        exceeded(score.bounds().horizontal()),
        metres(score.bounds().horizontal().medianM()));
  }

  String lidarTable() throws IOException {
    StringBuilder offenders = new StringBuilder();
    Markdown table =
        new Markdown(
            "Simulated faults of the LiDAR and the map",
            seeds
                + " seeds from "
                + firstSeed
                + ". GNSS is healthy throughout, so no fix should be flagged.",
            "Scenario",
            "Detected",
            "Right sensor",
            "Time to detect",
            "False incidents",
            "Fixes flagged",
            "Worst track error",
            "Bound exceeded");
    for (Scenario scenario :
        List.of(
            Scenario.STREET,
            Scenario.KNOCKED_LIDAR,
            Scenario.LIDAR_DROPOUT,
            Scenario.MOVED_LANDMARK)) {
      try (StreetFleet fleet = StreetFleet.withPoles(scenario, firstSeed, seeds)) {
        Score score = fleet.run(Map.of());
        offenders.append(fleet.offenders());
        table.row(
            "`" + scenario.label() + "`",
            score.detected().count() + " of " + score.detected().total(),
            score.rightSensor().count(),
            times(score.detectS()),
            score.falseIncidents(),
            percent(score.fixes().clean()),
            metres(score.fixes().errorM().max()),
            exceeded(score.bounds().horizontal()));
      }
    }
    return table + "\n" + offenders;
  }
}
