package io.plumbline.score;

import io.plumbline.settings.JobSettings;
import io.plumbline.sink.Database;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The scores of the drives of one run. */
public record Scorecard(Rules rules, List<Drive> drives) {
  /** One drive's score, and at full detail that of each test of its 2D scanners. */
  public record Drive(String vehicle, String drive, Score score, Map<String, LineScore> lines) {}

  /**
   * Scores the results in a folder against the inputs that gave them.
   *
   * @throws InputException if there is nothing to compare with, or a drive has not been run
   */
  public static Scorecard of(Path results, List<Path> inputs, Rules rules) {
    return of(Database.in(results), inputs, rules);
  }

  public static Scorecard of(Database results, List<Path> inputs, Rules rules) {
    List<DriveFolder> folders = DriveFolders.find(inputs);
    if (folders.stream().noneMatch(Reference::existsFor)) {
      throw new InputException("no drive has a truth.csv or a faults.csv to score against");
    }
    List<Drive> drives = new ArrayList<>();
    try (Connection db = results.read()) {
      for (DriveFolder folder : folders) {
        List<String> names = namesInRun(db, folder);
        DriveRows rows = DriveRows.read(db, names.get(0), names.get(1));
        Reference reference = Reference.read(folder);
        Score score = new Scorer(reference, rows, rules).score();
        List<KnownFault> faults = reference.faults();
        Map<String, LineScore> lines =
            faults == null || !rows.fullDetail()
                ? Map.of()
                : LineScore.of(DriveRows.readLineTests(db, names.get(0), names.get(1)), faults);
        drives.add(new Drive(names.get(0), names.get(1), score, lines));
      }
    } catch (SQLException e) {
      throw new InputException(results + ": " + e.getMessage(), e);
    }
    return new Scorecard(rules, List.copyOf(drives));
  }

  public Map<String, LineScore> lines() {
    return LineScore.total(drives.stream().map(Drive::lines).toList());
  }

  public Score total() {
    return Score.total(drives.stream().map(Drive::score).toList());
  }

  /**
   * The vehicle and drive under which a folder was run. They differ from its own if the run set
   * them, or lengthened the drive's name to keep it apart from another input.
   */
  private static List<String> namesInRun(Connection db, DriveFolder folder) throws SQLException {
    List<String> own = List.of(folder.vehicle(), folder.drive());
    List<List<String>> known = new ArrayList<>();
    try (PreparedStatement query =
        db.prepareStatement("SELECT vehicle, drive FROM inputs WHERE source = ?")) {
      query.setString(1, folder.source());
      try (ResultSet row = query.executeQuery()) {
        while (row.next()) {
          known.add(List.of(row.getString(1), row.getString(2)));
        }
      }
    }
    // A folder that now names another drive than was run from it holds a new recording.
    String declared = folder.settings().getOrDefault(JobSettings.DRIVE.key(), "");
    known.removeIf(
        names ->
            !names.get(1).equals(declared)
                && !names.get(1).startsWith(declared.isEmpty() ? "" : declared + " ("));
    return known.size() == 1 ? known.get(0) : own;
  }
}
