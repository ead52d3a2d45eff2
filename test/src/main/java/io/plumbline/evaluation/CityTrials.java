package io.plumbline.evaluation;

import io.plumbline.fleet.Verdicts;
import io.plumbline.pipeline.LocalRun;
import io.plumbline.report.Progress;
import io.plumbline.simulate.City;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.TruePlace;
import io.plumbline.simulate.files.DriveWriter;
import io.plumbline.simulate.files.FleetMap;
import io.plumbline.sink.Database;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** The scenario city, seed by seed: what the fleet's diagnosis finds, and whom it blames. */
record CityTrials(long firstSeed, int seeds) {
  private static final int VEHICLES = Scenario.CITY.defaultVehicles();
  private static final int SECONDS = Scenario.CITY.defaultSeconds();

  String table() throws IOException, SQLException {
    Markdown table =
        new Markdown(
            "Simulated cities",
            "%d vehicles for %d s. A distance is from the true centre to the reported one. Incidents are counted as vehicle / place / undecided."
                .formatted(VEHICLES, SECONDS),
            "Seed",
            "Canyon",
            "Jammer",
            "Jammer dated late by",
            "Moved pole",
            "Bad antenna's incidents",
            "Incidents of canyon and jammer",
            "Healthy vehicles blamed",
            "Healthy cells or landmarks blamed");
    StringBuilder wrong = new StringBuilder();
    for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
      CityScore score = run(seed);
      table.row(
          seed,
          off(score, TruePlace.CANYON),
          off(score, TruePlace.JAMMER),
          String.format(Locale.ROOT, "%.1f s", score.jammerLateS),
          off(score, TruePlace.MOVED_POLE),
          counts(score.ofAntenna),
          counts(score.ofPlaces),
          score.wrongVehicles.size(),
          score.wrongPlaces.size());
      for (String line : score.wronglyBlamed()) {
        wrong.append("- seed ").append(seed).append(", ").append(line).append('\n');
      }
    }
    return table + "\n" + wrong;
  }

  private static CityScore run(long seed) throws IOException, SQLException {
    List<SimulatedDrive> fleet = Scenario.CITY.fleet(seed, VEHICLES, SECONDS);
    try (Trial trial = new Trial()) {
      DriveWriter.writeFleet(fleet, trial.drives(), Progress.none());
      LocalRun.of(List.of(trial.drives()), trial.results())
          .map(FleetMap.in(trial.drives()))
          .execute();
      return new CityScore(Database.in(trial.results()), City.of(seed, SECONDS), fleet);
    }
  }

  private static String off(CityScore score, String kind) {
    Double offM = score.offM.get(kind);
    return offM == null ? "missed" : String.format(Locale.ROOT, "%.0f m", offM);
  }

  private static String counts(List<String> verdicts) {
    int vehicle = Collections.frequency(verdicts, Verdicts.VEHICLE);
    int undecided = Collections.frequency(verdicts, Verdicts.UNDECIDED);
    return vehicle + " / " + (verdicts.size() - vehicle - undecided) + " / " + undecided;
  }
}
