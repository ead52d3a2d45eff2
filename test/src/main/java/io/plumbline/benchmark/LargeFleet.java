package io.plumbline.benchmark;

import io.plumbline.fleet.Cells;
import io.plumbline.geo.Geodetic;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * Made-up tables of 1,000 vehicles and 10 million checks. Each vehicle has four drives of 490 s
 * with five checks a second. The first has a fifth, of four hours with fourteen.
 */
final class LargeFleet {
  static final String LONG_DRIVE = "vehicle=van-1000&drive=long";

  private static final int START = 1_750_000_000;
  static final int LONG_START = START + 14_400;

  private static final String TABLES =
      """
      CREATE TEMPORARY TABLE numbers AS
      WITH RECURSIVE counted (n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM counted WHERE n < 14399)
      SELECT n FROM counted;

      CREATE TEMPORARY TABLE plan AS
      SELECT 'van-' || (1000 + v.n) AS vehicle, 'trip-' || d.n AS drive, v.n AS id,
        $start + 3600 * d.n AS start, 490 AS seconds, 5 AS detectors
      FROM numbers v, numbers d WHERE v.n < 1000 AND d.n < 4
      UNION ALL SELECT 'van-1000', 'long', 0, $start + 14400, 14400, 14;

      CREATE TEMPORARY TABLE ticks AS
      SELECT vehicle, drive, id, detectors, n, start + n AS time,
        48 + (id % 97) * 0.0009 + n * 0.00001 AS lat, 11 + (id % 89) * 0.0013 + n * 0.00001 AS lon
      FROM plan JOIN numbers ON n < seconds ORDER BY $order;

      INSERT INTO drives (vehicle, drive, start_time, end_time, samples, segments, duration,
        initialising_duration, trusted_duration, degraded_duration, unverified_duration, detail,
        complete, alert_limit)
      SELECT vehicle, drive, start, start + seconds, 120 * seconds, 1, seconds, 0, 0.9 * seconds,
        0.1 * seconds, 0, 'worst', 1, 50
      FROM plan;

      INSERT INTO epochs (vehicle, drive, time, lat, lon, hpl, state, segment)
      SELECT vehicle, drive, time, lat, lon, 2 + n % 7 / 3.0,
        CASE WHEN n % 160 BETWEEN 100 AND 115 THEN 'degraded' ELSE 'trusted' END, 0
      FROM ticks;

      INSERT INTO checks (vehicle, drive, time, detector, sensor, subject, statistic, threshold,
        alarm, excluded, segment)
      SELECT vehicle, drive, time, 'innovation-' || k.n, 'gnss', '', (t.n * 37 + k.n) % 101 / 7.0,
        16.3, CASE WHEN t.n % 160 BETWEEN 100 AND 115 THEN 1 ELSE 0 END, 0, 0
      FROM ticks t CROSS JOIN (SELECT n FROM numbers WHERE n < 14 LIMIT 14) k WHERE k.n < detectors;

      INSERT INTO incidents (vehicle, drive, start_time, end_time, sensor, subject, kind, detectors,
        lat, lon, summary, raised_time, segment, number, verdict)
      SELECT vehicle, drive, time, CASE WHEN n <> 420 OR id % 10 > 0 THEN time + 15 END, 'gnss', '',
        CASE WHEN n = 100 THEN 'dropout' ELSE 'jump' END, 'innovation-0', lat, lon,
        'GNSS jumped off the track for 15 s; look for reflections or interference here.',
        time + 1, 0, n / 160, CASE WHEN id % 3 = 0 THEN 'vehicle' ELSE 'place' END
      FROM ticks WHERE n % 160 = 100;

      INSERT INTO findings (vehicle, drive, time, kind, value, message, subject, segment)
      SELECT vehicle, drive, start, 'time-offset', 0.1, 'The IMU is 0.1 s late.', 'imu', 0 FROM plan;

      INSERT INTO coverage (vehicle, drive, detector, sensor, ran, reason, segment)
      SELECT vehicle, drive, 'innovation-' || n, 'gnss', CASE WHEN n < detectors THEN 1 ELSE 0 END,
        CASE WHEN n < detectors THEN '' ELSE 'no data' END, 0
      FROM plan JOIN numbers ON n < 14;

      INSERT INTO rejects (source, position, vehicle, reason, payload, drive, kind)
      SELECT vehicle || '/' || drive || '/imu.csv', n, vehicle, 'ax is not a number', 'x', drive,
        'malformed'
      FROM plan JOIN numbers ON n < 25""";

  private LargeFleet() {}

  /**
   * Fills empty tables. PostgreSQL gets its rows in order of time, as from a live fleet, so that
   * each vehicle's are scattered. SQLite orders them by their key whatever the order of arrival.
   */
  static void fill(Connection db, boolean postgres) throws SQLException {
    String script =
        TABLES
            .replace("$start", String.valueOf(START))
            .replace("$order", postgres ? "start + n, id" : "vehicle, drive, n");
    db.setAutoCommit(false);
    try (Statement sql = db.createStatement()) {
      for (String statement : script.split(";\n", -1)) {
        sql.execute(statement);
      }
      addPlaces(db);
      if (postgres) {
        // As its autovacuum soon would.
        sql.execute("ANALYZE");
      }
    }
    db.commit();
  }

  /** 10,000 cells for four hours, of which one in 37 is bad. */
  private static void addPlaces(Connection db) throws SQLException {
    try (PreparedStatement insert =
        db.prepareStatement(
            """
            INSERT INTO places (lat, lon, start_time, end_time, vehicles, faulty_vehicles, verdict,
              subject, radius, since, summary, cell)
            VALUES (?, ?, ?, ?, 12, ?, ?, '', 65, ?, ?, ?)""")) {
      for (int i = 0; i < 40_000; i++) {
        int row = i / 4 % 100;
        int column = i / 400;
        long cell = Cells.at(48 + row * 0.001, 11 + column * 0.0015);
        Geodetic centre = Cells.centre(cell);
        double start = START + 3600.0 * (i % 4);
        boolean bad = i / 4 % 37 == 0;
        insert.setDouble(1, centre.latDeg());
        insert.setDouble(2, centre.lonDeg());
        insert.setDouble(3, start);
        insert.setDouble(4, start + 3600);
        insert.setInt(5, bad ? 9 : 0);
        insert.setString(6, bad ? "lasting" : "healthy");
        insert.setObject(7, bad ? start : null);
        insert.setString(8, bad ? "9 of 12 vehicles had GNSS faults here." : "");
        insert.setLong(9, cell);
        insert.addBatch();
      }
      insert.executeBatch();
    }
  }
}
