package io.plumbline.source.folder;

import io.plumbline.align.Aligner;
import io.plumbline.align.ClockJump;
import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Settings;
import io.plumbline.source.Recording;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Merges a folder's files into packets. Stamps alone cannot say which file to read next once a
 * clock has jumped, so an aligner of its own sets the pace: the next packet is of the stream that
 * the job's aligner will be waiting for, whose buffers therefore stay small.
 */
final class FolderReader implements Recording.Reader {
  private static final Aligner.Output DISCARD =
      new Aligner.Output() {
        @Override
        public void sample(Sample sample) {}

        @Override
        public void jump(ClockJump jump) {}

        @Override
        public void reject(Reject reject) {}
      };

  private final DriveFolder folder;
  private final int packetSize;
  private final double maxPauseS;
  private final Aligner pacer;
  private final Map<StreamKind, StreamFile> files = new EnumMap<>(StreamKind.class);
  private final Map<StreamKind, Double> latestStamps = new EnumMap<>(StreamKind.class);
  private final Map<String, Double> finalStamps = new LinkedHashMap<>();
  private boolean ended;

  FolderReader(DriveFolder folder) {
    this.folder = folder;
    Settings settings = folder.layers().around(folder.settings());
    packetSize = settings.get(JobSettings.PACKET_SIZE);
    maxPauseS = settings.get(JobSettings.MAX_PAUSE);
    pacer = new Aligner(settings);
    folder.files().forEach((stream, file) -> files.put(stream, new StreamFile(stream, file)));
  }

  @Override
  public @Nullable Packet next() {
    if (ended) {
      return null;
    }
    StreamKind stream =
        pacer.awaited().or(() -> openStreams().stream().findFirst()).orElse(StreamKind.GNSS);
    StreamFile file = files.get(stream);
    StreamFile.Batch batch =
        file == null ? new StreamFile.Batch(List.of(), List.of()) : file.read(packetSize);
    List<Row> valid = batch.validRows();
    if (finalStamps.isEmpty() && hasLongGap(stream, valid)) {
      files.forEach((kind, each) -> finalStamps.put(kind.label(), each.finalStamp()));
    }
    Replay replay =
        new Replay(
            openStreams().stream().map(StreamKind::label).toList(),
            new LinkedHashMap<>(finalStamps));
    ended = replay.getOpenStreams().isEmpty();
    pacer.accept(valid, replay, DISCARD);

    Packet packet = new Packet();
    packet.setVehicle(folder.vehicle());
    packet.setDrive(folder.drive());
    packet.setSettings(folder.settings());
    packet.setSource(file == null ? folder.source() : file.source);
    packet.setRejects(batch.unreadable());
    packet.setReplay(replay);
    Packets.fill(packet, stream, batch.rows());
    return packet;
  }

  private List<StreamKind> openStreams() {
    return files.values().stream().filter(file -> !file.hasEnded()).map(f -> f.stream).toList();
  }

  private boolean hasLongGap(StreamKind stream, List<Row> rows) {
    double previous = latestStamps.getOrDefault(stream, Double.NaN);
    boolean found = false;
    for (Row row : rows) {
      found |= row.time() - previous > maxPauseS;
      previous = row.time();
    }
    latestStamps.put(stream, previous);
    return found;
  }

  @Override
  public long bytesRead() {
    return files.values().stream().mapToLong(StreamFile::bytesRead).sum();
  }

  @Override
  public void close() {
    files.values().forEach(StreamFile::close);
  }
}
