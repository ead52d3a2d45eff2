package io.plumbline.sink;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.connector.sink2.SinkWriter;

/**
 * Commits rows once there are many, or they have waited a moment, or a checkpoint asks. Flink calls
 * it, and fires its timer, on the task's one thread.
 */
class BatchWriter<T> implements SinkWriter<T> {
  private static final int ROWS_A_TRANSACTION = 20_000;
  private static final long LINGER_MS = 200;

  /** The rows of one transaction. */
  interface Rows<T> {
    void add(T element);

    int size();

    /** Writes them in the caller's transaction. Doing so twice changes nothing. */
    void writeTo(Connection db) throws SQLException;
  }

  final Session session;
  private final ProcessingTimeService clock;
  private final Supplier<Rows<T>> empty;
  private Rows<T> batch;
  private boolean timerIsSet;

  BatchWriter(Database database, ProcessingTimeService clock, Supplier<Rows<T>> empty) {
    this.session = new Session(database);
    this.clock = clock;
    this.empty = empty;
    this.batch = empty.get();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A timer that fails fails the task.
  public void write(T element, Context context) throws IOException, InterruptedException {
    batch.add(element);
    if (batch.size() >= ROWS_A_TRANSACTION) {
      flush(false);
    } else if (!timerIsSet) {
      timerIsSet = true;
      clock.registerTimer(
          clock.getCurrentProcessingTime() + LINGER_MS,
          time -> {
            timerIsSet = false;
            flush(false);
          });
    }
  }

  @Override
  public void flush(boolean endOfInput) throws IOException, InterruptedException {
    if (batch.size() > 0) {
      session.commit(batch::writeTo);
      batch = empty.get();
    }
  }

  @Override
  public void close() {
    session.close();
  }
}
