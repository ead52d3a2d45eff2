package io.plumbline.source;

import io.plumbline.schema.Packet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.jspecify.annotations.Nullable;

/** A bounded source of recordings. A split is one drive, handed to the reader that asks next. */
public final class RecordingSource implements Source<Packet, RecordingSplit, List<RecordingSplit>> {
  private static final long serialVersionUID = 1L;

  private final Map<String, Recording> recordings = new LinkedHashMap<>();
  private final ReadMeter meter;

  public RecordingSource(List<? extends Recording> recordings, ReadMeter meter) {
    recordings.forEach(recording -> this.recordings.put(recording.source(), recording));
    this.meter = meter;
  }

  @Override
  public Boundedness getBoundedness() {
    return Boundedness.BOUNDED;
  }

  @Override
  public SourceReader<Packet, RecordingSplit> createReader(SourceReaderContext context) {
    return new RecordingSourceReader(context, recordings, meter);
  }

  @Override
  public SplitEnumerator<RecordingSplit, List<RecordingSplit>> createEnumerator(
      SplitEnumeratorContext<RecordingSplit> context) {
    return restoreEnumerator(
        context, recordings.keySet().stream().map(id -> new RecordingSplit(id, 0)).toList());
  }

  @Override
  public SplitEnumerator<RecordingSplit, List<RecordingSplit>> restoreEnumerator(
      SplitEnumeratorContext<RecordingSplit> context, List<RecordingSplit> waiting) {
    return new Enumerator(context, new ArrayDeque<>(waiting));
  }

  @Override
  public SimpleVersionedSerializer<RecordingSplit> getSplitSerializer() {
    return new RecordingSplit.Serializer();
  }

  @Override
  public SimpleVersionedSerializer<List<RecordingSplit>> getEnumeratorCheckpointSerializer() {
    return new RecordingSplit.ListSerializer();
  }

  private record Enumerator(
      SplitEnumeratorContext<RecordingSplit> context, Deque<RecordingSplit> waiting)
      implements SplitEnumerator<RecordingSplit, List<RecordingSplit>> {
    @Override
    public void handleSplitRequest(int reader, @Nullable String host) {
      if (!context.registeredReaders().containsKey(reader)) {
        return;
      }
      if (waiting.isEmpty()) {
        context.signalNoMoreSplits(reader);
      } else {
        context.assignSplit(waiting.remove(), reader);
      }
    }

    @Override
    public void addSplitsBack(List<RecordingSplit> splits, int reader) {
      waiting.addAll(splits);
    }

    @Override
    public List<RecordingSplit> snapshotState(long checkpoint) {
      return List.copyOf(waiting);
    }

    @Override
    public void start() {}

    @Override
    public void addReader(int reader) {}

    @Override
    public void close() {}
  }
}
