package io.plumbline.evaluation;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a run at full detail says about RAIM. A vehicle may be given as a pattern for LIKE. */
final class RaimTables implements AutoCloseable {
  /** One epoch of a receiver that stood at a known place. {@code hplM} is NaN if there is none. */
  record Standing(double time, Vec3 errorM, double hplM, boolean trusted) {
    boolean exceeded() {
      return errorM.horizontalNorm() > hplM;
    }
  }

  private final Connection db;

  RaimTables(Path results) throws SQLException {
    db = DriverManager.getConnection("jdbc:sqlite:" + results.resolve("plumbline.db"));
  }

  List<Standing> standing(String vehicle, Geodetic place) throws SQLException {
    List<Standing> epochs = new ArrayList<>();
    String sql =
        "SELECT time, lat, lon, height, hpl, state FROM epochs WHERE vehicle = ? ORDER BY time";
    try (PreparedStatement query = prepare(sql, vehicle);
        ResultSet row = query.executeQuery()) {
      while (row.next()) {
        epochs.add(
            new Standing(
                row.getDouble(1),
                place.enuTo(new Geodetic(row.getDouble(2), row.getDouble(3), row.getDouble(4))),
                row.getObject(5) == null ? Double.NaN : row.getDouble(5),
                row.getString(6).equals("trusted")));
      }
    }
    return epochs;
  }

  /** The exclusions of satellites and odometry axes. */
  long exclusions(String vehicle) throws SQLException {
    return count("checks WHERE vehicle = ? AND detector = 'raim' AND excluded = 1", vehicle);
  }

  long exclusions(String vehicle, String subject, double from, double to) throws SQLException {
    return count(
        "checks WHERE vehicle = ? AND detector = 'raim' AND excluded = 1 AND subject = ? AND time >= ? AND time < ?",
        vehicle,
        subject,
        from,
        to);
  }

  long epochs(String vehicle, double from, double to) throws SQLException {
    return count(
        "checks WHERE vehicle = ? AND detector = 'raim' AND sensor = 'gnss' AND time >= ? AND time < ?",
        vehicle,
        from,
        to);
  }

  long incidents(String vehicle) throws SQLException {
    return count("incidents WHERE vehicle = ?", vehicle);
  }

  /** The median over satellites and epochs of a detector's statistic, or a dash. */
  String median(String vehicles, String detector, String format) throws SQLException {
    String rows =
        "checks WHERE vehicle LIKE ? AND detector = ? AND sensor = 'satellite' AND statistic IS NOT NULL";
    long middle = count(rows, vehicles, detector) / 2;
    String sql = "SELECT statistic FROM " + rows + " ORDER BY 1 LIMIT 1 OFFSET ?";
    try (PreparedStatement query = prepare(sql, vehicles, detector, middle);
        ResultSet row = query.executeQuery()) {
      return row.next() ? String.format(Locale.ROOT, format, row.getDouble(1)) : "-";
    }
  }

  private long count(String rows, Object... values) throws SQLException {
    try (PreparedStatement query = prepare("SELECT count(*) FROM " + rows, values);
        ResultSet row = query.executeQuery()) {
      row.next();
      return row.getLong(1);
    }
  }

  private PreparedStatement prepare(String sql, Object... values) throws SQLException {
    PreparedStatement query = db.prepareStatement(sql);
    for (int i = 0; i < values.length; i++) {
      query.setObject(i + 1, values[i]);
    }
    return query;
  }

  @Override
  public void close() throws SQLException {
    db.close();
  }
}
