package io.plumbline.sink;

import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Layers;
import java.io.IOException;
import java.io.Serializable;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes the bulky rows once they are old. Age is told by the wall clock, which no vehicle can
 * set.
 *
 * @param days infinite to keep everything
 */
record Retention(double days) implements Serializable {
  private static final Duration PERIOD = Duration.ofMinutes(10);
  private static final double DAY_S = 86_400;
  private static final double PASSES_DAYS = 15;
  private static final Logger LOG = LoggerFactory.getLogger(Retention.class);

  /** A transaction takes this much of one drive, so that the job's writer never waits long. */
  private static final double SLICE_S = 1800;

  /** A drive that has old rows, and the time of the oldest. */
  private record Due(String vehicle, String drive, double time) {}

  static Retention of(Layers settings) {
    return new Retention(settings.around(Map.of()).get(JobSettings.RETENTION));
  }

  /** Prunes now and then, beside the job, until the result is run. */
  Runnable keepPruning(Database database) {
    if (Double.isInfinite(days)) {
      return () -> {};
    }
    Thread thread =
        new Thread(
            () -> {
              try {
                while (true) {
                  pruneOrWarn(database);
                  Thread.sleep(PERIOD.toMillis());
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "plumbline-retention");
    thread.setDaemon(true);
    thread.start();
    return thread::interrupt;
  }

  void prune(Session session, Instant now) throws IOException, InterruptedException {
    if (Double.isInfinite(days)) {
      return;
    }
    double cutoff = now.getEpochSecond() - days * DAY_S;
    for (String table : List.of("epochs", "checks")) {
      String oldest =
          "(SELECT min(time) FROM %s t WHERE t.vehicle = d.vehicle AND t.drive = d.drive)"
              .formatted(table);
      String delete = "DELETE FROM " + table + " WHERE vehicle = ? AND drive = ? AND time < ?";
      List<Due> due = due(session, oldest, cutoff);
      while (!due.isEmpty()) {
        for (Due drive : due) {
          delete(session, delete, drive, Math.min(cutoff, drive.time() + SLICE_S));
        }
        due = due(session, oldest, cutoff);
      }
    }
    // A day's places are judged by whole days of passes, and by those of the weeks around it.
    double firstDay =
        Math.floor(Math.min(cutoff, now.getEpochSecond() - PASSES_DAYS * DAY_S) / DAY_S);
    String oldestDay =
        "(SELECT min(day) FROM passes t WHERE t.vehicle = d.vehicle AND t.drive = d.drive AND incident = -1)";
    for (Due drive : due(session, oldestDay, firstDay)) {
      delete(
          session,
          "DELETE FROM passes WHERE vehicle = ? AND drive = ? AND day < ?",
          drive,
          firstDay);
    }
    // A reject has no time of its own.
    String ended =
        "(SELECT d.end_time FROM rejects t WHERE t.vehicle = d.vehicle AND t.drive = d.drive LIMIT 1)";
    for (Due drive : due(session, ended, cutoff)) {
      delete(session, "DELETE FROM rejects WHERE vehicle = ? AND drive = ?", drive);
    }
  }

  private void pruneOrWarn(Database database) throws InterruptedException {
    try (Session session = new Session(database)) {
      prune(session, Instant.now());
    } catch (IOException | RuntimeException e) {
      LOG.warn("Old rows were not deleted: {}", e.getMessage());
    }
  }

  private static List<Due> due(Session session, String time, double cutoff)
      throws IOException, InterruptedException {
    List<Due> due = new ArrayList<>();
    String query = "SELECT vehicle, drive, %1$s FROM drives d WHERE %1$s < ?".formatted(time);
    session.commit(db -> select(db, query, cutoff, due));
    return due;
  }

  private static void select(Connection db, String query, double cutoff, List<Due> due)
      throws SQLException {
    try (PreparedStatement select = db.prepareStatement(query)) {
      select.setDouble(1, cutoff);
      try (ResultSet rows = select.executeQuery()) {
        while (rows.next()) {
          due.add(new Due(rows.getString(1), rows.getString(2), rows.getDouble(3)));
        }
      }
    }
  }

  private static void delete(Session session, String sql, Due drive, double... before)
      throws IOException, InterruptedException {
    long started = System.nanoTime();
    session.commit(
        db -> {
          try (PreparedStatement delete = db.prepareStatement(sql)) {
            delete.setString(1, drive.vehicle());
            delete.setString(2, drive.drive());
            for (double time : before) {
              delete.setDouble(3, time);
            }
            delete.executeUpdate();
          }
        });
    // SQLite's writers do not queue, so leave the lock free for as long as it was held.
    Thread.sleep(Math.min(1000, Duration.ofNanos(System.nanoTime() - started).toMillis()));
  }
}
