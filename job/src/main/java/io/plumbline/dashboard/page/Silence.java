package io.plumbline.dashboard.page;

import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who a live job has stopped hearing or judging. Their last state is not the present one. */
final class Silence {
  /** For rows {@code d} of {@code drives}: nothing has followed the report of its silence. */
  private static final String SILENT =
      """
      EXISTS (SELECT 1 FROM findings f WHERE f.vehicle = d.vehicle AND f.drive = d.drive
        AND f.kind = 'silent' AND f.time = d.end_time)""";

  private Silence() {}

  /** Those whose newest drive is silent and has not ended, and so are not known to be parked. */
  static List<String> vehicles(Filter filter, Sql only, Tables tables) throws SQLException {
    return running(SILENT, filter, only, tables);
  }

  /** Those whose newest drive is held back until its set-up is clear. */
  static List<String> held(Filter filter, Sql only, Tables tables) throws SQLException {
    return running("held = 1", filter, only, tables);
  }

  private static List<String> running(String condition, Filter filter, Sql only, Tables tables)
      throws SQLException {
    return tables.texts(
        Sql.of("SELECT vehicle FROM drives d WHERE complete = 0 AND " + condition)
            .then("AND end_time = (SELECT max(end_time) FROM drives n WHERE n.vehicle = d.vehicle)")
            .then(filter.during("end_time", "end_time"))
            .then(only));
  }

  /** Since when no vehicle at all has been heard; null if one is. */
  static @Nullable Double ofFleet(Tables tables) throws SQLException {
    String latest = "SELECT max(time) FROM findings WHERE vehicle = '' AND drive = '' AND kind = ?";
    double since = tables.number(Sql.of(latest, "fleet-silent"), Double.NaN);
    if (Double.isNaN(since) || tables.number(Sql.of(latest, "fleet-heard"), 0) > since) {
      return null;
    }
    // A job that was restarted during the silence does not report its end.
    Sql heard = Sql.of("SELECT 1 FROM drives d WHERE complete = 0 AND NOT " + SILENT);
    return tables.count(heard) > 0 ? null : since;
  }
}
