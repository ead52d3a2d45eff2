package io.plumbline.dashboard.page;

import static io.plumbline.dashboard.page.Tables.numberOrNull;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of the drives table. */
record Drive(
    String vehicle,
    String drive,
    @Nullable Double startTime,
    @Nullable Double endTime,
    int segments,
    Durations durations,
    @Nullable Double alertLimit,
    boolean complete) {

  /** Seconds in all, and in each state. Time with no epochs is in no state. */
  record Durations(
      double total, double initialising, double trusted, double degraded, double unverified) {
    static final Durations NONE = new Durations(0, 0, 0, 0, 0);

    Durations plus(Durations other) {
      return new Durations(
          total + other.total,
          initialising + other.initialising,
          trusted + other.trusted,
          degraded + other.degraded,
          unverified + other.unverified);
    }

    double judgedShare() {
      return shareOf(trusted + degraded);
    }

    double shareOf(double seconds) {
      return total > 0 ? Math.min(1, seconds / total) : 0;
    }
  }

  /** The drives that meet the conditions, newest first. */
  static List<Drive> where(Sql conditions, Tables tables) throws SQLException {
    List<Drive> drives = new ArrayList<>();
    tables.each(
        Sql.of(
                """
                SELECT vehicle, drive, start_time, end_time, segments, duration,
                  initialising_duration, trusted_duration, degraded_duration, unverified_duration,
                  alert_limit, complete
                FROM drives WHERE 1 = 1""")
            .then(conditions),
        row ->
            drives.add(
                new Drive(
                    row.getString(1),
                    row.getString(2),
                    numberOrNull(row, 3),
                    numberOrNull(row, 4),
                    row.getInt(5),
                    new Durations(
                        row.getDouble(6),
                        row.getDouble(7),
                        row.getDouble(8),
                        row.getDouble(9),
                        row.getDouble(10)),
                    numberOrNull(row, 11),
                    row.getInt(12) == 1)));
    drives.sort(
        Comparator.comparing(Drive::endTime, Comparator.nullsLast(Comparator.reverseOrder()))
            .thenComparing(Drive::drive));
    return drives;
  }

  /** The drive of those names, or a 404. */
  static Drive named(String vehicle, String drive, Tables tables) throws SQLException {
    return where(Sql.of("AND vehicle = ? AND drive = ?", vehicle, drive), tables).stream()
        .findFirst()
        .orElseThrow(
            () -> Refusal.notFound("drive", "'" + vehicle + "' has no drive '" + drive + "'."));
  }

  /** The start of a query on this drive's rows of one table. */
  Sql select(String columns, String table) {
    return Sql.of(
        "SELECT " + columns + " FROM " + table + " WHERE vehicle = ? AND drive = ?",
        vehicle,
        drive);
  }
}
