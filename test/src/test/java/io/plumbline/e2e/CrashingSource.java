package io.plumbline.e2e;

import io.plumbline.schema.Packet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/** Reads some packets, waits for a checkpoint there, reads a few more and crashes, once. */
record CrashingSource<S extends SourceSplit, C>(Source<Packet, S, C> source, int checkpointAt)
    implements Source<Packet, S, C> {
  static final AtomicBoolean CRASHED = new AtomicBoolean();

  /** How many drives the reader was in the middle of, according to the state that it got back. */
  static final AtomicInteger RESTORED_SPLITS = new AtomicInteger();

  @Override
  public SourceReader<Packet, S> createReader(SourceReaderContext context) throws Exception {
    return new Reader(source.createReader(context));
  }

  @Override
  public Boundedness getBoundedness() {
    return source.getBoundedness();
  }

  @Override
  public SplitEnumerator<S, C> createEnumerator(SplitEnumeratorContext<S> context)
      throws Exception {
    return source.createEnumerator(context);
  }

  @Override
  public SplitEnumerator<S, C> restoreEnumerator(SplitEnumeratorContext<S> context, C state)
      throws Exception {
    return source.restoreEnumerator(context, state);
  }

  @Override
  public SimpleVersionedSerializer<S> getSplitSerializer() {
    return source.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<C> getEnumeratorCheckpointSerializer() {
    return source.getEnumeratorCheckpointSerializer();
  }

  private final class Reader implements SourceReader<Packet, S> {
    private final SourceReader<Packet, S> reader;
    private final CompletableFuture<Void> checkpointed = new CompletableFuture<>();
    private long awaitedCheckpoint = Long.MAX_VALUE;
    private int polls;
    private boolean started;

    Reader(SourceReader<Packet, S> reader) {
      this.reader = reader;
    }

    private boolean isWaiting() {
      return !CRASHED.get() && polls == checkpointAt && !checkpointed.isDone();
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Packet> output) throws Exception {
      if (isWaiting()) {
        return InputStatus.NOTHING_AVAILABLE;
      }
      if (++polls == checkpointAt + 10 && !CRASHED.getAndSet(true)) {
        throw new IllegalStateException("a crash on purpose");
      }
      return reader.pollNext(output);
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
      return isWaiting() ? checkpointed : reader.isAvailable();
    }

    @Override
    public List<S> snapshotState(long checkpoint) {
      if (isWaiting()) {
        awaitedCheckpoint = Math.min(awaitedCheckpoint, checkpoint);
      }
      return reader.snapshotState(checkpoint);
    }

    @Override
    public void notifyCheckpointComplete(long checkpoint) {
      if (checkpoint >= awaitedCheckpoint) {
        checkpointed.complete(null);
      }
    }

    @Override
    public void start() {
      started = true;
      reader.start();
    }

    @Override
    public void addSplits(List<S> splits) {
      RESTORED_SPLITS.addAndGet(started ? 0 : splits.size());
      reader.addSplits(splits);
    }

    @Override
    public void notifyNoMoreSplits() {
      reader.notifyNoMoreSplits();
    }

    @Override
    public void close() throws Exception {
      reader.close();
    }
  }
}
