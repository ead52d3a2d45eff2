package io.plumbline.sink;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A writing connection that is made again when it breaks, so that work outlasts a restart. */
final class Session implements AutoCloseable {
  /** A transaction's statements. They may be run again after they were in fact committed. */
  interface Work {
    void run(Connection db) throws SQLException;
  }

  /** Half of Flink's default limit for a checkpoint, which waits meanwhile. */
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private static final long LONGEST_PAUSE_MS = 1000;
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);

  private final Database database;
  private @Nullable Connection connection;

  Session(Database database) {
    this.database = database;
  }

  void commit(Work work) throws IOException, InterruptedException {
    run(db -> database.inTransaction(db, () -> work.run(db)));
  }

  /** Outside any transaction, as suits a single query. */
  void run(Work work) throws IOException, InterruptedException {
    long started = System.nanoTime();
    for (int attempt = 1; ; attempt++) {
      try {
        Connection db = connection == null ? database.write() : connection;
        connection = db;
        work.run(db);
        return;
      } catch (SQLException e) {
        close();
        String problem = "cannot write to " + database + ": " + database.reason(e);
        if (!database.isTransient(e) || System.nanoTime() - started > PATIENCE.toNanos()) {
          throw new IOException(problem, e);
        }
        if (attempt == 1) {
          LOG.warn("{}. Trying again for up to {} minutes", problem, PATIENCE.toMinutes());
        }
        Thread.sleep(Math.min(50L * attempt, LONGEST_PAUSE_MS));
      }
    }
  }

  @Override
  public void close() {
    try {
      if (connection != null) {
        connection.close();
      }
    } catch (SQLException e) {
      LOG.debug("The connection was already broken", e);
    }
    connection = null;
  }
}
