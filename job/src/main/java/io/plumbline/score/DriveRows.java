package io.plumbline.score;

import io.plumbline.geo.Geodetic;
import io.plumbline.source.InputException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the tables say about one drive.
 *
 * @param alarms by detector of GNSS faults and by time, whether any of its tests raised an alarm
 */
record DriveRows(
    double start,
    double end,
    double durationS,
    boolean fullDetail,
    NavigableMap<Double, Epoch> epochs,
    List<Incident> incidents,
    Map<String, Map<Double, Boolean>> alarms,
    List<MovedLandmark> movedLandmarks) {

  /** A height or a protection level that is not given is NaN. */
  record Epoch(
      @Nullable Geodetic position, boolean judged, boolean flagged, double hplM, double vplM) {
    Epoch(@Nullable Geodetic position, boolean judged, boolean flagged) {
      this(position, judged, flagged, Double.NaN, Double.NaN);
    }
  }

  record MovedLandmark(double time, String id) {
    static final String KIND = "landmark-moved";
  }

  /** The end is infinite while the incident is open. */
  record Incident(double raised, double end, String sensor, String subject, String kind) {
    Incident(double raised, double end, String sensor, String kind) {
      this(raised, end, sensor, "", kind);
    }
  }

  static DriveRows read(Connection db, String vehicle, String drive) throws SQLException {
    NavigableMap<Double, Epoch> epochs = new TreeMap<>();
    try (PreparedStatement query =
            select(db, "time, lat, lon, gnss_fault, height, hpl, vpl FROM epochs", vehicle, drive);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        Geodetic position =
            row.getObject(2) == null
                ? null
                : new Geodetic(row.getDouble(2), row.getDouble(3), number(row, 5));
        epochs.put(
            row.getDouble(1),
            new Epoch(
                position,
                row.getObject(4) != null,
                row.getInt(4) == 1,
                number(row, 6),
                number(row, 7)));
      }
    }
    List<Incident> incidents = new ArrayList<>();
    try (PreparedStatement query =
            select(
                db, "raised_time, end_time, sensor, subject, kind FROM incidents", vehicle, drive);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        double end = row.getObject(2) == null ? Double.POSITIVE_INFINITY : row.getDouble(2);
        incidents.add(
            new Incident(
                row.getDouble(1), end, row.getString(3), row.getString(4), row.getString(5)));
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
      return new DriveRows(
          row.getDouble(1),
          row.getDouble(2),
          row.getDouble(3),
          row.getString(4).equals("full"),
          epochs,
          incidents,
          readAlarms(db, vehicle, drive),
          readMovedLandmarks(db, vehicle, drive));
    }
  }

  private static Map<String, Map<Double, Boolean>> readAlarms(
      Connection db, String vehicle, String drive) throws SQLException {
    Map<String, Map<Double, Boolean>> alarms = new TreeMap<>();
    try (PreparedStatement query =
            select(db, "time, detector, sensor, statistic, alarm FROM checks", vehicle, drive);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        boolean raim = row.getString(2).equals("raim");
        boolean ofRange = raim && row.getString(3).equals("satellite");
        if (row.getString(3).equals("gnss") || ofRange) {
          // RAIM's overall test covers the odometry too, so it says only that ranges were judged.
          boolean alarm = row.getBoolean(5) && (ofRange || !raim);
          Map<Double, Boolean> byTime =
              alarms.computeIfAbsent(row.getString(2), unused -> new HashMap<>());
          if (row.getObject(4) != null || row.getBoolean(5)) {
            byTime.merge(row.getDouble(1), alarm, Boolean::logicalOr);
          }
        }
      }
    }
    return alarms;
  }

  /** The tests of 2D scanners' lines, in order of time. */
  static List<LineScore.Test> readLineTests(Connection db, String vehicle, String drive)
      throws SQLException {
    List<LineScore.Test> tests = new ArrayList<>();
    try (PreparedStatement query =
            select(
                db,
                "time, detector, subject, statistic, alarm FROM checks",
                " AND sensor = 'lidar' AND detector LIKE 'gmm%' ORDER BY time",
                vehicle,
                drive);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        tests.add(
            new LineScore.Test(
                row.getDouble(1),
                row.getString(2),
                row.getString(3),
                row.getObject(4) != null,
                row.getBoolean(5)));
      }
    }
    return tests;
  }

  private static List<MovedLandmark> readMovedLandmarks(Connection db, String vehicle, String drive)
      throws SQLException {
    List<MovedLandmark> moved = new ArrayList<>();
    try (PreparedStatement query = select(db, "time, kind, subject FROM findings", vehicle, drive);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        if (row.getString(2).equals(MovedLandmark.KIND)) {
          moved.add(new MovedLandmark(row.getDouble(1), row.getString(3)));
        }
      }
    }
    return moved;
  }

  private static double number(ResultSet row, int column) throws SQLException {
    return row.getObject(column) == null ? Double.NaN : row.getDouble(column);
  }

  private static PreparedStatement select(Connection db, String what, String vehicle, String drive)
      throws SQLException {
    return select(db, what, "", vehicle, drive);
  }

  private static PreparedStatement select(
      Connection db, String what, String rest, String vehicle, String drive) throws SQLException {
    PreparedStatement query =
        db.prepareStatement("SELECT " + what + " WHERE vehicle = ? AND drive = ?" + rest);
    query.setString(1, vehicle);
    query.setString(2, drive);
    return query;
  }
}
