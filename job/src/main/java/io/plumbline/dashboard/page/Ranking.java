package io.plumbline.dashboard.page;

import static io.plumbline.dashboard.page.Tables.numberOrNull;

import io.plumbline.dashboard.page.Standing.Faults;
import io.plumbline.dashboard.page.Standing.LastEpoch;
import io.plumbline.drive.DriveMonitor;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers what {@link Standing} weighs, in a few queries whatever the size of the fleet. */
final class Ranking {
  /** For rows of {@code incident_log}: not put down to the place or the map. */
  static final String OWN = "verdict NOT IN ('place', 'map')";

  private static final int DRIVES_A_QUERY = 400;

  private Ranking() {}

  /**
   * Ranks vehicles, the most urgent first. Under a sensor filter only those with an incident on
   * that sensor are listed, since the others may not have the sensor at all.
   *
   * @param drives each vehicle's drives, newest first
   * @param only a further condition on the vehicle
   */
  static List<Standing> of(Map<String, List<Drive>> drives, Filter filter, Sql only, Tables tables)
      throws SQLException {
    Map<String, Faults> faults = faults(filter.incidents().then(only), tables);
    Map<String, String> doubts = doubts(filter, only, tables);
    List<Drive> latest =
        drives.values().stream()
            .map(all -> all.get(0))
            .filter(drive -> filter.sensor() == null || faults.containsKey(drive.vehicle()))
            .toList();
    Map<String, LastEpoch> last = lastEpochs(latest, filter.window().to(), tables);
    return latest.stream()
        .map(Drive::vehicle)
        .map(
            vehicle ->
                Standing.of(
                    drives.getOrDefault(vehicle, List.of()),
                    faults.getOrDefault(vehicle, Faults.NONE),
                    last.getOrDefault(vehicle, LastEpoch.NONE),
                    doubts.getOrDefault(vehicle, "")))
        .sorted(Standing.MOST_URGENT_FIRST)
        .toList();
  }

  private static Map<String, Faults> faults(Sql conditions, Tables tables) throws SQLException {
    Map<String, Faults> faults = new HashMap<>();
    tables.each(
        Sql.of(
                """
                SELECT vehicle, count(*), count(*) FILTER (WHERE %1$s),
                  count(*) FILTER (WHERE %1$s AND status = 'open'),
                  count(*) FILTER (WHERE verdict = 'vehicle'), sum(duration) FILTER (WHERE %1$s)
                FROM incident_log WHERE 1 = 1"""
                    .formatted(OWN))
            .then(conditions)
            .then("GROUP BY vehicle"),
        row ->
            faults.put(
                row.getString(1),
                new Faults(
                    row.getLong(2),
                    row.getLong(3),
                    row.getLong(4),
                    row.getLong(5),
                    row.getDouble(6))));
    return faults;
  }

  private static Map<String, String> doubts(Filter filter, Sql only, Tables tables)
      throws SQLException {
    Map<String, String> doubts = new HashMap<>();
    for (String vehicle : Silence.held(filter, only, tables)) {
      doubts.put(vehicle, "Its sensors' units or clocks are in doubt, so its newest samples wait.");
    }
    for (String vehicle : Silence.vehicles(filter, only, tables)) {
      doubts.put(vehicle, "It has fallen silent, so nothing vouches for its position now.");
    }
    tables.each(
        Sql.of("SELECT DISTINCT vehicle FROM findings WHERE kind = ?", DriveMonitor.FAILURE)
            .then(filter.ofDrives())
            .then(only),
        row -> doubts.put(row.getString(1), "The monitor itself failed on one of its drives."));
    return doubts;
  }

  /** As subqueries, each is one step into the primary key on both databases. */
  private static Map<String, LastEpoch> lastEpochs(List<Drive> drives, double until, Tables tables)
      throws SQLException {
    String last =
        """
        FROM epochs e WHERE e.vehicle = w.vehicle AND e.drive = w.drive AND e.time <= ?
        ORDER BY e.time DESC LIMIT 1""";
    Map<String, LastEpoch> epochs = new HashMap<>();
    for (int first = 0; first < drives.size(); first += DRIVES_A_QUERY) {
      List<Drive> some = drives.subList(first, Math.min(first + DRIVES_A_QUERY, drives.size()));
      List<Object> names = new ArrayList<>();
      some.forEach(drive -> Collections.addAll(names, drive.vehicle(), drive.drive()));
      String pairs = String.join(", ", Collections.nCopies(some.size(), "(?, ?)"));
      tables.each(
          new Sql("WITH w (vehicle, drive) AS (VALUES " + pairs + ")", names)
              .then(
                  "SELECT vehicle, (SELECT lat %1$s), (SELECT lon %1$s), (SELECT state %1$s) FROM w"
                      .formatted(last),
                  until,
                  until,
                  until),
          row ->
              epochs.put(
                  row.getString(1),
                  new LastEpoch(numberOrNull(row, 2), numberOrNull(row, 3), row.getString(4))));
    }
    return epochs;
  }
}
