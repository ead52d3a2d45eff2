package io.plumbline.source.archive;

import io.plumbline.packet.Packets;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Replay;
import io.plumbline.source.Recording;
import io.plumbline.source.archive.MixedArchives.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads mixed archives step by step. It tells the job what a live sender could not: which of a
 * drive's streams are still to come, and where the drive ends.
 */
final class MixedReader implements Recording.Reader {
  /** A drive's packets that are still to come, by stream, and those that have come. */
  private record Progress(Map<String, Long> left, Repeats repeats) {}

  private record Reading(Step step, ArchiveReader archive, RowOrigins origins) {}

  private final MixedArchives archives;
  private final Map<String, Progress> unfinished = new HashMap<>();
  private int nextStep;
  private @Nullable Reading reading;
  private long bytesBefore;

  MixedReader(MixedArchives archives) {
    this.archives = archives;
    archives
        .drives()
        .forEach(
            (key, drive) ->
                unfinished.put(key, new Progress(new TreeMap<>(drive.packets()), new Repeats())));
  }

  @Override
  public @Nullable Packet next() {
    while (reading != null || nextStep < archives.steps().size()) {
      if (reading == null) {
        Step step = archives.steps().get(nextStep++);
        reading = new Reading(step, step.file().open(), new RowOrigins(step.file().source()));
      }
      Packet packet = reading.archive().next();
      if (packet == null) {
        close();
      } else if (packet.getDrive().isEmpty() && reading.step().first()) {
        return packet;
      } else if (reading.step().drives().contains(Packets.driveKey(packet))) {
        return sent(packet, reading);
      }
    }
    if (!unfinished.isEmpty()) {
      throw archives.steps().get(0).file().changed();
    }
    return null;
  }

  private Packet sent(Packet packet, Reading from) {
    String key = Packets.driveKey(packet);
    Progress progress = unfinished.get(key);
    if (progress == null || !progress.left().containsKey(packet.getStream())) {
      throw from.step().file().changed();
    }
    progress.left().computeIfPresent(packet.getStream(), (stream, n) -> n == 1 ? null : n - 1);
    if (progress.left().isEmpty()) {
      unfinished.remove(key);
    }
    from.origins().assign(packet);
    if (progress.repeats().isRepeat(packet)) {
      ArchiveReader.empty(packet, List.of());
    }
    MixedArchives.Drive drive = Objects.requireNonNull(archives.drives().get(key));
    packet.setDrive(drive.name());
    packet.setSequence(0);
    packet.setReplay(new Replay(openStreams(progress.left()), drive.lastTimes()));
    return packet;
  }

  /** A rejected packet has no stream, and its drive must not end before it. */
  private static List<String> openStreams(Map<String, Long> left) {
    List<String> streams = left.keySet().stream().filter(stream -> !stream.isEmpty()).toList();
    return streams.isEmpty() && !left.isEmpty() ? List.of(StreamKind.GNSS.label()) : streams;
  }

  @Override
  public long bytesRead() {
    return bytesBefore + (reading == null ? 0 : reading.archive().bytesRead());
  }

  @Override
  public void close() {
    if (reading != null) {
      bytesBefore = bytesRead();
      reading.archive().close();
      reading = null;
    }
  }
}
