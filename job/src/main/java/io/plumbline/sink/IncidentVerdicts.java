package io.plumbline.sink;

import io.plumbline.fleet.Verdicts;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.postgresql.PGConnection;

/**
 * Keeps {@code incidents.verdict} true to the incident's row and its passes. One writer changes the
 * row and another the passes; each works the verdict out again before it commits, under a lock on
 * the drive, so whichever comes second has seen both.
 */
final class IncidentVerdicts {
  /** Sets our advisory locks apart from other programs'. */
  private static final int LOCK_CLASS = 0x506c6163;

  /** PostgreSQL has room for a few thousand locks in all. */
  private static final int LOCKS = 1024;

  private static final String OF_DRIVE = " WHERE vehicle = ? AND drive = ? AND segment = ?";

  /** An incident, by its names as they are stored. */
  record Key(String vehicle, String drive, int segment, int number) {}

  private IncidentVerdicts() {}

  static int lockOf(String vehicle, String drive) {
    return Math.floorMod(31 * vehicle.hashCode() + drive.hashCode(), LOCKS);
  }

  /** Take all of a transaction's at once, before it touches {@code incidents}. */
  static void lock(Connection db, IntStream locks) throws SQLException {
    if (!db.isWrapperFor(PGConnection.class)) {
      return; // SQLite has one writer at a time.
    }
    for (int lock : locks.distinct().sorted().toArray()) {
      try (PreparedStatement take =
          Records.prepare(db, "SELECT pg_advisory_xact_lock(?, ?)", LOCK_CLASS, lock)) {
        take.execute();
      }
    }
  }

  /** An incident that is not in the table yet gets its verdict when it is written. */
  static void renew(Connection db, Collection<Key> incidents) throws SQLException {
    String read = "SELECT sensor, kind, detectors, verdict FROM incidents" + OF_DRIVE;
    for (Key key : incidents) {
      Object[] values = {key.vehicle(), key.drive(), key.segment(), key.number()};
      try (PreparedStatement select = Records.prepare(db, read + " AND number = ?", values);
          ResultSet row = select.executeQuery()) {
        if (row.next()) {
          String verdict =
              Verdicts.ofIncident(
                  row.getString(1), row.getString(2), row.getString(3), cells(db, values));
          if (!verdict.equals(row.getString(4))) {
            set(db, key, verdict);
          }
        }
      }
    }
  }

  private static List<Verdicts.Said> cells(Connection db, Object[] key) throws SQLException {
    String sql = "SELECT time, outcome, verdict FROM passes" + OF_DRIVE + " AND incident = ?";
    List<Verdicts.Said> cells = new ArrayList<>();
    try (PreparedStatement select = Records.prepare(db, sql + " AND verdict IS NOT NULL", key);
        ResultSet rows = select.executeQuery()) {
      while (rows.next()) {
        cells.add(new Verdicts.Said(rows.getDouble(1), rows.getString(2), rows.getString(3)));
      }
    }
    return cells;
  }

  private static void set(Connection db, Key key, String verdict) throws SQLException {
    String sql = "UPDATE incidents SET verdict = ?" + OF_DRIVE + " AND number = ?";
    try (PreparedStatement update =
        Records.prepare(
            db, sql, verdict, key.vehicle(), key.drive(), key.segment(), key.number())) {
      update.executeUpdate();
    }
  }
}
