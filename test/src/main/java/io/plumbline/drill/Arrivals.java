package io.plumbline.drill;

import io.plumbline.testing.LocalPostgres;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Notes when each alarm can first be read: PostgreSQL notifies as a transaction commits. */
final class Arrivals {
  /** A new incident or failed check, and the stamp of the sample that raised it. */
  record Arrival(String table, String vehicle, double dataTime, long seenNs) {}

  private final CompletableFuture<List<Arrival>> arrivals = new CompletableFuture<>();
  private volatile boolean stopped;

  Arrivals(String url) throws SQLException {
    LocalPostgres.execute(
        url,
        """
        CREATE FUNCTION announce() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
          PERFORM pg_notify('alarms',
              concat_ws('|', TG_TABLE_NAME, NEW.vehicle, to_jsonb(NEW) ->> TG_ARGV[0]));
          RETURN NULL;
        END $$;
        CREATE TRIGGER announce AFTER INSERT ON incidents
          FOR EACH ROW EXECUTE FUNCTION announce('raised_time');
        CREATE TRIGGER announce AFTER INSERT ON checks
          FOR EACH ROW WHEN (NEW.alarm = 1) EXECUTE FUNCTION announce('time')
        """);
    Connection db = DriverManager.getConnection(url);
    try (Statement sql = db.createStatement()) {
      sql.execute("LISTEN alarms");
    }
    new Thread(() -> listen(db), "arrivals").start();
  }

  private void listen(Connection db) {
    List<Arrival> seen = new ArrayList<>();
    try (db) {
      while (!stopped) {
        for (PGNotification note : db.unwrap(PGConnection.class).getNotifications(100)) {
          String[] parts = note.getParameter().split("\\|", -1);
          seen.add(
              new Arrival(parts[0], parts[1], Double.parseDouble(parts[2]), System.nanoTime()));
        }
      }
      arrivals.complete(seen);
    } catch (SQLException e) {
      arrivals.completeExceptionally(e);
    }
  }

  List<Arrival> stop() {
    stopped = true;
    return arrivals.join();
  }
}
