package io.plumbline.dashboard.page;

import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Which part of the fleet a page is about. Each condition starts with AND.
 *
 * @param lastS if not 0, the window is this many seconds up to the newest data
 * @param vehicle a part of a vehicle's name, in either case
 */
record Filter(Span window, int lastS, @Nullable String vehicle, @Nullable String sensor) {
  private static final double DAY_S = 86_400;

  static Filter of(Parameters query) {
    Span window = query.window();
    int lastS = query.whole("last", 1, Integer.MAX_VALUE, 0);
    if (lastS > 0 && !window.equals(Span.ALWAYS)) {
      throw Refusal.badParameter("last", "cannot be given with 'from' or 'to'");
    }
    return new Filter(window, lastS, query.text("vehicle"), query.text("sensor"));
  }

  /** Recordings are often years old, so "last" counts back from the data and not from today. */
  Filter dated(Tables tables) throws SQLException {
    if (lastS == 0) {
      return this;
    }
    // One vehicle whose clock runs years ahead must not hide all the others.
    double now = Instant.now().toEpochMilli() / 1e3;
    double newest =
        tables.number(
            Sql.of("SELECT max(end_time) FROM drives WHERE end_time < ?", now + DAY_S), now);
    return new Filter(new Span(newest - lastS, Span.ALWAYS.to()), 0, vehicle, sensor);
  }

  boolean isTimed() {
    return !window.equals(Span.ALWAYS);
  }

  Sql vehicles() {
    String pattern = vehicle == null ? null : "%" + vehicle.replaceAll("[!%_]", "!$0") + "%";
    return Sql.of("").and("lower(vehicle) LIKE lower(?) ESCAPE '!'", pattern);
  }

  /** The IMU includes its axes. */
  Sql sensors() {
    return "imu".equals(sensor)
        ? Sql.of("AND (sensor = 'imu' OR sensor LIKE 'accel-%' OR sensor LIKE 'gyro-%')")
        : Sql.of("").and("sensor = ?", sensor);
  }

  /** For rows of {@code drives}, whose end can precede their start. */
  Sql drives() {
    return isTimed()
        ? vehicles()
            .then("AND (start_time <= ? OR end_time <= ?)", window.to(), window.to())
            .then("AND (end_time >= ? OR start_time >= ?)", window.from(), window.from())
        : vehicles();
  }

  /** For rows that have no time of their own, by their drive's. */
  Sql ofDrives() {
    return isTimed()
        ? Sql.of("AND (vehicle, drive) IN (SELECT vehicle, drive FROM drives WHERE 1 = 1")
            .then(drives())
            .then(")")
        : vehicles();
  }

  /** For rows that last from the one column to the other. */
  Sql during(String start, String end) {
    return isTimed()
        ? Sql.of("AND " + start + " <= ? AND " + end + " >= ?", window.to(), window.from())
        : Sql.of("");
  }

  /** For rows of {@code incident_log}. */
  Sql incidents() {
    return vehicles().then(sensors()).then(during("start_time", "last_time"));
  }
}
