package io.plumbline.source;

import io.plumbline.schema.Packet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.core.io.InputStatus;

/** Reads a few drives in turn, a packet at a time, so that several monitors have work at once. */
final class RecordingSourceReader implements SourceReader<Packet, RecordingSplit> {
  private static final int DRIVES_AT_ONCE = 4;

  private final SourceReaderContext context;
  private final Map<String, Recording> recordings;
  private final ReadMeter meter;
  private final Deque<Reading> readings = new ArrayDeque<>();
  private CompletableFuture<Void> news = new CompletableFuture<>();
  private boolean noMoreSplits;

  RecordingSourceReader(
      SourceReaderContext context, Map<String, Recording> recordings, ReadMeter meter) {
    this.context = context;
    this.recordings = recordings;
    this.meter = meter;
  }

  @Override
  public void start() {
    for (int i = readings.size(); i < DRIVES_AT_ONCE; i++) {
      context.sendSplitRequest();
    }
  }

  @Override
  public InputStatus pollNext(ReaderOutput<Packet> output) {
    Reading reading = readings.poll();
    if (reading == null) {
      if (news.isDone()) {
        news = new CompletableFuture<>();
      }
      return noMoreSplits ? InputStatus.END_OF_INPUT : InputStatus.NOTHING_AVAILABLE;
    }
    long bytesBefore = reading.reader.bytesRead();
    Packet packet = reading.reader.next();
    meter.add(reading.reader.bytesRead() - bytesBefore);
    if (packet == null) {
      reading.reader.close();
      if (!noMoreSplits) {
        context.sendSplitRequest();
      }
    } else {
      readings.add(reading);
      // After a restore, the packets that were sent before the checkpoint are read and dropped.
      if (++reading.packetsRead > reading.split.packetsSent()) {
        output.collect(packet);
      }
    }
    return InputStatus.MORE_AVAILABLE;
  }

  @Override
  public List<RecordingSplit> snapshotState(long checkpoint) {
    return readings.stream().map(Reading::position).toList();
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    return news;
  }

  @Override
  public void addSplits(List<RecordingSplit> splits) {
    for (RecordingSplit split : splits) {
      Recording recording = recordings.get(split.splitId());
      if (recording == null) {
        throw new InputException(split.splitId() + ": the checkpoint has it, the inputs do not");
      }
      readings.add(new Reading(split, recording.open()));
    }
    news.complete(null);
  }

  @Override
  public void notifyNoMoreSplits() {
    noMoreSplits = true;
    news.complete(null);
  }

  @Override
  public void close() {
    readings.forEach(reading -> reading.reader.close());
  }

  private static final class Reading {
    final RecordingSplit split;
    final Recording.Reader reader;
    long packetsRead;

    Reading(RecordingSplit split, Recording.Reader reader) {
      this.split = split;
      this.reader = reader;
    }

    RecordingSplit position() {
      return new RecordingSplit(split.splitId(), Math.max(packetsRead, split.packetsSent()));
    }
  }
}
