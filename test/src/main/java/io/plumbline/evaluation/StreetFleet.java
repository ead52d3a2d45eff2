package io.plumbline.evaluation;

import io.plumbline.report.Progress;
import io.plumbline.score.FigureText;
import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import io.plumbline.score.Scorecard;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.files.DriveWriter;
import io.plumbline.simulate.files.FleetMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/** The first vehicle of each of several seeds of a street scenario, with one map for them all. */
final class StreetFleet implements AutoCloseable {
  private final Trial trial = new Trial();

  private StreetFleet() throws IOException {}

  static StreetFleet withPoles(Scenario scenario, long firstSeed, int seeds) throws IOException {
    return of(drives(scenario, firstSeed, seeds));
  }

  static StreetFleet withScans(Scenario scenario, long firstSeed, int seeds) throws IOException {
    return of(drives(scenario, firstSeed, seeds).stream().map(SimulatedDrive::withScans).toList());
  }

  /** Runs the job with these settings, in place of any earlier run, and scores it. */
  Score run(Map<String, String> settings) {
    trial.run(trial.map(), settings);
    return score(Rules.DEFAULTS);
  }

  /** Scores the last run. */
  Score score(Rules rules) {
    return trial.score(trial.drives(), rules).total();
  }

  /** A Markdown line for each drive of the last run that cried wolf, strayed or broke its bound. */
  String offenders() {
    StringBuilder lines = new StringBuilder();
    for (Scorecard.Drive drive : trial.score(trial.drives(), Rules.DEFAULTS).drives()) {
      Score score = drive.score();
      long exceeded = score.bounds().horizontal().exceeded().count();
      long flagged = score.fixes().clean().count();
      if (score.falseIncidents() + flagged + exceeded > 0
          || score.fixes().errorM().max() > Rules.DEFAULTS.badM()) {
        lines.append(
            "- `%s`: %d false incidents, %d clean fixes flagged, bound exceeded at %d epochs, track up to %s off\n"
                .formatted(
                    drive.drive(),
                    score.falseIncidents(),
                    flagged,
                    exceeded,
                    FigureText.metres(score.fixes().errorM().max())));
      }
    }
    return lines.toString();
  }

  @Override
  public void close() throws IOException {
    trial.close();
  }

  private static List<SimulatedDrive> drives(Scenario scenario, long firstSeed, int seeds) {
    return LongStream.range(firstSeed, firstSeed + seeds)
        .mapToObj(seed -> scenario.drive(seed, 1, scenario.defaultSeconds()))
        .toList();
  }

  private static StreetFleet of(List<SimulatedDrive> drives) throws IOException {
    StreetFleet fleet = new StreetFleet();
    try {
      drives.parallelStream()
          .forEach(
              drive ->
                  DriveWriter.writeFleet(List.of(drive), fleet.folder(drive), Progress.none()));
      Set<String> lines = new LinkedHashSet<>(); // Keeps one of the headers.
      for (SimulatedDrive drive : drives) {
        lines.addAll(Files.readAllLines(FleetMap.in(fleet.folder(drive))));
      }
      Files.write(fleet.trial.map(), lines);
      return fleet;
    } catch (IOException | RuntimeException e) {
      fleet.close();
      throw e;
    }
  }

  private Path folder(SimulatedDrive drive) {
    return trial.drives().resolve(drive.drive());
  }
}
