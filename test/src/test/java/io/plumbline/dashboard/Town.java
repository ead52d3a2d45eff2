package io.plumbline.dashboard;

import io.plumbline.fleet.Cells;
import io.plumbline.sink.Database;
import io.plumbline.testing.LocalPostgres;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/**
 * The tables of a small fleet in which each vehicle has one story. A drive goes north for 600 s.
 *
 * @param name as a command takes it
 */
record Town(String name) {
  static final int START = 1_750_000_000;
  static final String HTML = "<b id=\"bold\">van</b> & <img src=none>";
  static final String SQL = "o'brien'; -- 100%_ü";
  static final String FORMULA = "=SUM(1,2)";
  static final List<String> ODD_NAMES = List.of(HTML, FORMULA, SQL);

  enum Engine {
    SQLITE,
    POSTGRESQL
  }

  static Town empty(Engine engine, Path folder) {
    Town town =
        new Town(
            engine == Engine.SQLITE ? folder.toString() : LocalPostgres.shared().newDatabase());
    town.database().prepare();
    return town;
  }

  static Town on(Engine engine, Path folder) throws SQLException {
    Town town = empty(engine, folder);
    try (Connection db = town.connect()) {
      db.setAutoCommit(false);
      fill(db);
      db.commit();
    }
    return town;
  }

  Database database() {
    return Database.named(name);
  }

  /** A connection that may write, as the job's does. */
  Connection connect() throws SQLException {
    return DriverManager.getConnection(
        database().isPostgres() ? name : "jdbc:sqlite:" + database());
  }

  void execute(String sql, Object... values) throws SQLException {
    try (Connection db = connect()) {
      execute(db, sql, values);
    }
  }

  private static void execute(Connection db, String sql, Object... values) throws SQLException {
    try (PreparedStatement statement = db.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        statement.setObject(i + 1, values[i]);
      }
      statement.execute();
    }
  }

  private static void fill(Connection db) throws SQLException {
    drive(db, "healthy", "am", 0, "trusted");
    drive(db, "failing", "am", 0, "trusted");
    incident(db, "failing", "speed", "stuck", 500, null, "vehicle");
    drive(db, "antenna", "am", 0, "trusted");
    incident(db, "antenna", "gnss", "jump", 100, 130, "vehicle");
    drive(db, "canyon", "am", 0, "trusted");
    incident(db, "canyon", "gnss", "jump", 300, 320, "place");
    // Its fault never ended, but its next drive, two hours later, was sound.
    drive(db, "repaired", "am", 0, "trusted");
    incident(db, "repaired", "gnss", "dropout", 400, null, "undecided");
    drive(db, "repaired", "pm", 7200, "trusted");
    drive(db, "blind", "am", 0, "unverified");
    execute(db, "UPDATE coverage SET ran = 0, reason = 'no IMU' WHERE vehicle = 'blind'");
    execute(
        db,
        "INSERT INTO findings VALUES ('antenna', 'am', ?, 'time-offset', 0.2, 'The IMU is late.', 'imu', 0)",
        START + 50);
    for (String name : ODD_NAMES) {
      drive(db, name, "am", 0, "trusted");
      incident(db, name, "gnss", "noise", 105, 110, "undecided");
      for (int line = 7; line <= 8; line++) {
        execute(
            db,
            "INSERT INTO rejects VALUES ('imu.csv', ?, ?, 'ax is not a number', ?, 'am', 'malformed')",
            line,
            name,
            name);
      }
    }
    execute(
        db,
        """
        INSERT INTO places (lat, lon, start_time, end_time, vehicles, faulty_vehicles, verdict,
          subject, radius, since, summary, cell)
        VALUES (48.03, 11, ?, ?, 6, 5, 'lasting', '', 65, ?, '5 of 6 vehicles failed here.', ?)""",
        START - 1000,
        START + 2600,
        START + 300,
        Cells.at(48.03, 11));
  }

  private static void drive(Connection db, String vehicle, String drive, int afterS, String state)
      throws SQLException {
    int start = START + afterS;
    int trustedS = state.equals("trusted") ? 600 : 0;
    execute(
        db,
        """
        INSERT INTO drives (vehicle, drive, start_time, end_time, samples, segments, duration,
          initialising_duration, trusted_duration, degraded_duration, unverified_duration, detail,
          complete, alert_limit)
        VALUES (?, ?, ?, ?, 600, 1, 600, 0, ?, 0, ?, 'worst', 1, 20)""",
        vehicle,
        drive,
        start,
        start + 600,
        trustedS,
        600 - trustedS);
    String seconds =
        "WITH RECURSIVE s (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM s WHERE n < 600) ";
    execute(
        db,
        seconds
            + "INSERT INTO epochs (vehicle, drive, time, lat, lon, hpl, state, segment)"
            + " SELECT ?, ?, ? + n, 48 + n / 10000.0, 11, 2.5, ?, 0 FROM s",
        vehicle,
        drive,
        start,
        state);
    execute(
        db,
        seconds
            + "INSERT INTO checks SELECT ?, ?, ? + n, 'innovation', 'gnss', '', n % 10, 16, 0, 0, 0"
            + " FROM s",
        vehicle,
        drive,
        start);
    execute(
        db, "INSERT INTO coverage VALUES (?, ?, 'innovation', 'gnss', 1, '', 0)", vehicle, drive);
  }

  private static void incident(
      Connection db,
      String vehicle,
      String sensor,
      String kind,
      int fromS,
      Integer toS,
      String verdict)
      throws SQLException {
    execute(
        db,
        "INSERT INTO incidents VALUES (?, 'am', ?, ?, ?, '', ?, 'innovation', ?, 11, ?, ?, 0, 0, ?)",
        vehicle,
        START + fromS,
        toS == null ? null : START + toS,
        sensor,
        kind,
        48 + fromS / 10000.0,
        "Something is wrong with " + vehicle,
        START + fromS + 1,
        verdict);
    String during = " WHERE vehicle = ? AND time >= ? AND time < ?";
    Object[] span = {vehicle, START + fromS, START + (toS == null ? 601 : toS)};
    execute(db, "UPDATE checks SET statistic = 80, alarm = 1" + during, span);
    execute(db, "UPDATE epochs SET state = 'degraded'" + during, span);
  }
}
