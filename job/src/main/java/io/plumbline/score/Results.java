package io.plumbline.score;

import io.plumbline.geo.Geodetic;
import io.plumbline.source.InputException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the tables say about one drive. */
record Results(
    double start,
    double end,
    double durationS,
    boolean fullDetail,
    NavigableMap<Double, Epoch> epochs,
    List<Incident> incidents) {

  record Epoch(@Nullable Geodetic position, boolean judged, boolean flagged) {}

  /** The end is infinite while the incident is open. */
  record Incident(double raised, double end, String sensor, String kind) {}

  static Results read(Connection db, String vehicle, String drive) throws SQLException {
    NavigableMap<Double, Epoch> epochs = new TreeMap<>();
    try (PreparedStatement query =
            select(db, "time, lat, lon, gnss_fault FROM epochs", vehicle, drive);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        Geodetic position =
            row.getObject(2) == null ? null : new Geodetic(row.getDouble(2), row.getDouble(3), 0);
        epochs.put(
            row.getDouble(1), new Epoch(position, row.getObject(4) != null, row.getInt(4) == 1));
      }
    }
    List<Incident> incidents = new ArrayList<>();
    try (PreparedStatement query =
            select(db, "raised_time, end_time, sensor, kind FROM incidents", vehicle, drive);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        double end = row.getObject(2) == null ? Double.POSITIVE_INFINITY : row.getDouble(2);
        incidents.add(new Incident(row.getDouble(1), end, row.getString(3), row.getString(4)));
      }
    }
    try (PreparedStatement query =
            select(
                db,
                "start_time, end_time, duration, detail, complete FROM drives",
                vehicle,
                drive);
        ResultSet row = query.executeQuery()) {
      if (!row.next()) {
        throw new InputException(
            "the results hold no drive '%s' of vehicle '%s'; give score the inputs that run had"
                .formatted(drive, vehicle));
      }
      if (!row.getBoolean(5)) {
        throw new InputException(
            "the run of drive '%s' of vehicle '%s' did not finish; run it again"
                .formatted(drive, vehicle));
      }
      return new Results(
          row.getDouble(1),
          row.getDouble(2),
          row.getDouble(3),
          row.getString(4).equals("full"),
          epochs,
          incidents);
    }
  }

  private static PreparedStatement select(Connection db, String what, String vehicle, String drive)
      throws SQLException {
    PreparedStatement query =
        db.prepareStatement("SELECT " + what + " WHERE vehicle = ? AND drive = ?");
    query.setString(1, vehicle);
    query.setString(2, drive);
    return query;
  }
}
