package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.metres;

import io.plumbline.detect.Sensor;
import io.plumbline.report.Progress;
import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import io.plumbline.score.Share;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.files.DriveWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;

/** RAIM on simulated drives. */
final class RaimScenarios {
  /** The step that straddles an odometry fault's end still holds some of it. */
  private static final double STRADDLE_S = 1.01;

  private RaimScenarios() {}

  static Markdown table(Scenario scenario, long seed, int vehicles)
      throws IOException, SQLException {
    Markdown table =
        new Markdown(
            "RAIM on `" + scenario.label() + "`",
            vehicles + " simulated vehicles. Shares are of the epochs of each fault.",
            "Method",
            "Satellite excluded",
            "Odometry axis excluded",
            "Other exclusions",
            "Median MDB",
            "RMS",
            "`hpl` given",
            "Exceeded",
            "Incidents");
    List<SimulatedDrive> fleet = scenario.fleet(seed, vehicles, scenario.defaultSeconds());
    try (Trial trial = new Trial()) {
      Path originals = trial.drives().resolveSibling("originals");
      DriveWriter.writeFleet(fleet, originals, Progress.none());
      for (RaimVariant variant : RaimVariant.values()) {
        for (SimulatedDrive drive : fleet) {
          variant.write(originals.resolve(drive.vehicle()), trial.drives());
        }
      }
      trial.run("full");
      try (RaimTables tables = new RaimTables(trial.results())) {
        for (RaimVariant variant : RaimVariant.values()) {
          Score score =
              trial.score(trial.drives().resolve(variant.label()), Rules.DEFAULTS).total();
          addRow(table, variant, fleet, tables, score);
        }
      }
    }
    return table;
  }

  private static void addRow(
      Markdown table,
      RaimVariant variant,
      List<SimulatedDrive> fleet,
      RaimTables tables,
      Score score)
      throws SQLException {
    Share[] excluded = {new Share(0, 0), new Share(0, 0)};
    long others = 0;
    for (SimulatedDrive drive : fleet) {
      String vehicle = variant.vehicle(Path.of(drive.vehicle()));
      others += tables.exclusions(vehicle);
      for (Fault f : drive.faults()) {
        int kind = f.sensor() == Sensor.SATELLITE ? 0 : 1;
        excluded[kind] =
            new Share(
                excluded[kind].count()
                    + tables.exclusions(vehicle, f.subject(), f.start(), f.end()),
                excluded[kind].total() + tables.epochs(vehicle, f.start(), f.end()));
        others -= tables.exclusions(vehicle, f.subject(), f.start(), f.end() + kind * STRADDLE_S);
      }
    }
    table.row(
        variant.title,
        excluded[0],
        excluded[1].percent(),
        others,
        tables.median(variant.label() + "-of-%", "raim-mdb", "%.1f m"),
        metres(score.fixes().errorM().rms()),
        score.bounds().horizontal().given().percent(),
        score.bounds().horizontal().exceeded().count(),
        score.incidents());
  }
}
