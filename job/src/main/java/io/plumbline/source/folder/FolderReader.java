package io.plumbline.source.folder;

import io.plumbline.align.Aligner;
import io.plumbline.align.ClockJump;
import io.plumbline.packet.Packets;
import io.plumbline.packet.PoleRows;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.packet.Validation;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Cloud;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Settings;
import io.plumbline.source.Feed;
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
  private final Map<StreamKind, Feed> feeds;
  private final Map<StreamKind, Double> latestStamps = new EnumMap<>(StreamKind.class);
  private final Map<String, Double> finalStamps = new LinkedHashMap<>();
  private boolean ended;

  FolderReader(DriveFolder folder) {
    this.folder = folder;
    Settings settings = folder.inForce();
    packetSize = settings.get(JobSettings.PACKET_SIZE);
    maxPauseS = settings.get(JobSettings.MAX_PAUSE);
    pacer = new Aligner(settings);
    feeds = folder.feeds();
  }

  @Override
  public @Nullable Packet next() {
    if (ended) {
      return null;
    }
    StreamKind stream =
        pacer.awaited().or(() -> openStreams().stream().findFirst()).orElse(StreamKind.GNSS);
    Feed feed = feeds.get(stream);
    Feed.Batch batch = feed == null ? Feed.Batch.empty(folder.source()) : feed.read(packetSize);
    Packet packet = new Packet();
    Packets.fill(packet, stream, batch.rows());
    List<Row> valid = pacing(batch, Validation.isPlainlyValid(packet));
    if (finalStamps.isEmpty() && hasLongGap(stream, valid)) {
      feeds.forEach((kind, each) -> finalStamps.put(kind.label(), each.finalStamp()));
    }
    Replay replay =
        new Replay(
            openStreams().stream().map(StreamKind::label).toList(),
            new LinkedHashMap<>(finalStamps));
    ended = replay.getOpenStreams().isEmpty();
    pacer.accept(valid, replay, DISCARD);

    packet.setVehicle(folder.vehicle());
    packet.setDrive(folder.drive());
    packet.setSettings(folder.settings());
    packet.setSource(batch.source());
    packet.setRejects(batch.rejects());
    packet.setCloud(batch.cloud());
    packet.setReplay(replay);
    return packet;
  }

  private List<StreamKind> openStreams() {
    return feeds.entrySet().stream()
        .filter(feed -> !feed.getValue().hasEnded())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The poles of a cloud are not known yet, but its time is enough to set the pace. */
  private static List<Row> pacing(Feed.Batch batch, boolean allValid) {
    Cloud cloud = batch.cloud();
    return cloud == null || !batch.rows().isEmpty()
        ? (allValid ? batch.rows() : batch.validRows())
        : PoleRows.of(new PoleScan(cloud.getTime(), List.of(), 0, 0), batch.source());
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
    return feeds.values().stream().mapToLong(Feed::bytesRead).sum();
  }

  @Override
  public void close() {
    feeds.values().forEach(Feed::close);
  }
}
