package io.plumbline.sink;

import io.plumbline.schema.Results;
import java.io.IOException;
import java.time.Instant;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/**
 * Writes results to a database. A checkpoint waits until the rows before it are committed, and rows
 * are upserted under keys that depend on the input alone, so a replay loses and doubles nothing.
 */
record ResultSink(Database database, Retention retention) implements Sink<Results> {
  private static final int ROWS_A_TRANSACTION = 20_000;
  private static final long LINGER_MS = 200;

  @Override
  public SinkWriter<Results> createWriter(WriterInitContext context) throws IOException {
    Writer writer = new Writer(this, context.getProcessingTimeService());
    try {
      // A TaskManager that lacks the password says so now, and not when the first vehicle drives.
      writer.session.commit(db -> {});
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("stopped while connecting to " + database, e);
    }
    if (context.getTaskInfo().getIndexOfThisSubtask() == 0) {
      writer.stopPruning = retention.keepPruning(database);
    }
    return writer;
  }

  /** Flink calls it, and fires its timer, on the task's one thread. */
  static final class Writer implements SinkWriter<Results> {
    private final ResultSink sink;
    private final ProcessingTimeService clock;
    private final Session session;
    private Batch batch = new Batch();
    private boolean timerIsSet;
    private Runnable stopPruning = () -> {};

    Writer(ResultSink sink, ProcessingTimeService clock) {
      this.sink = sink;
      this.clock = clock;
      this.session = new Session(sink.database());
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A timer that fails fails the task.
    public void write(Results results, Context context) throws IOException, InterruptedException {
      batch.add(results);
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
        batch = new Batch();
      }
      if (endOfInput) {
        sink.retention().prune(session, Instant.now());
      }
    }

    @Override
    public void close() {
      stopPruning.run();
      session.close();
    }
  }
}
