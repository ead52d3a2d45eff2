package io.plumbline.sink;

import io.plumbline.fleet.PassArchive;
import io.plumbline.schema.CellDay;
import io.plumbline.schema.Results;
import java.io.IOException;
import java.time.Instant;
import java.util.UUID;
import org.apache.flink.api.common.operators.ProcessingTimeService;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/**
 * Writes results to a database. A checkpoint waits until the rows before it are committed, and rows
 * are upserted under keys that depend on the input alone, so a replay loses and doubles nothing.
 */
record ResultSink(Database database, Retention retention) implements Sink<Results>, FleetTables {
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

  @Override
  public PassArchive archive() {
    return new StoredPasses(database, UUID.randomUUID());
  }

  @Override
  public Sink<CellDay> placeSink() {
    return new PlaceSink(database);
  }

  private record PlaceSink(Database database) implements Sink<CellDay> {
    @Override
    public SinkWriter<CellDay> createWriter(WriterInitContext context) {
      return new BatchWriter<>(database, context.getProcessingTimeService(), PlaceBatch::new);
    }
  }

  /** It also applies the retention. */
  static final class Writer extends BatchWriter<Results> {
    private final Retention retention;
    private Runnable stopPruning = () -> {};

    Writer(ResultSink sink, ProcessingTimeService clock) {
      super(sink.database(), clock, Batch::new);
      retention = sink.retention();
    }

    @Override
    public void flush(boolean endOfInput) throws IOException, InterruptedException {
      super.flush(endOfInput);
      if (endOfInput) {
        retention.prune(session, Instant.now());
      }
    }

    @Override
    public void close() {
      stopPruning.run();
      super.close();
    }
  }
}
