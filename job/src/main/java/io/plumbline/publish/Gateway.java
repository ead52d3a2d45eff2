package io.plumbline.publish;

import io.plumbline.packet.Packets;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Packet;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Replay;
import io.plumbline.source.Recording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a recording as a vehicle's gateway would: at each tick, one packet for each stream that has
 * new rows. Like a gateway it promises nothing, and only its last packet says that it is the last.
 */
public final class Gateway implements Schedule {
  /** A longer pause of all streams is not waited out. */
  private static final double LONGEST_PAUSE_S = 60;

  private static final int MAX_ROWS = 5_000;

  private final Recording.Reader reader;
  private final double intervalS;
  private final Map<StreamKind, Unsent> streams = new EnumMap<>(StreamKind.class);
  private final Deque<Due> ready = new ArrayDeque<>();
  private List<Reject> rejects = new ArrayList<>();
  private @Nullable Packet latest;
  private List<String> openStreams = List.of();
  private boolean allRead;
  private boolean ended;
  private long ticks;

  /** The stamp at which the drive's second 0 lies. */
  private double startTime = Double.NaN;

  public Gateway(Recording recording, double intervalS) {
    this.reader = recording.open();
    this.intervalS = intervalS;
  }

  @Override
  public @Nullable Due next() {
    while (ready.isEmpty() && !ended) {
      tick();
    }
    return ready.poll();
  }

  private void tick() {
    readAhead();
    double nextTime =
        streams.values().stream()
            .mapToDouble(Unsent::nextTime)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double second = (double) ticks * intervalS;
    if (Double.isInfinite(nextTime)) {
      ended = true;
      if (latest != null) {
        Packet last = packet(StreamKind.GNSS, List.of());
        last.setReplay(new Replay(List.of(), Map.of()));
        ready.add(new Due(second, last));
      }
      return;
    }
    if (!(nextTime - (startTime + second) <= LONGEST_PAUSE_S)) {
      startTime = nextTime - second;
    }
    second = (double) ++ticks * intervalS;
    for (Unsent unsent : List.copyOf(streams.values())) {
      cut(unsent, second);
    }
  }

  private void cut(Unsent unsent, double second) {
    List<Row> rows = new ArrayList<>();
    while (unsent.nextTime() - startTime < second) {
      Unsent.Item item = unsent.take();
      Row row = item.row();
      if (!rows.isEmpty()
          && (row == null
              || rows.size() >= MAX_ROWS
              || !row.source().equals(rows.get(0).source()))) {
        ready.add(new Due(second, packet(unsent.stream, rows)));
        rows = new ArrayList<>();
      }
      if (row != null) {
        rows.add(row);
      } else {
        Packet scan = packet(unsent.stream, List.of());
        scan.setSource(Objects.requireNonNull(item.scan()).getSource());
        scan.setCloud(item.scan().getCloud());
        scan.setColumns(item.scan().getColumns());
        scan.setPositions(item.scan().getPositions());
        ready.add(new Due(second, scan));
      }
      if (unsent.wantsMore()) {
        readAhead();
      }
    }
    if (!rows.isEmpty()) {
      ready.add(new Due(second, packet(unsent.stream, rows)));
    }
  }

  /** Reads until the next few rows of every stream are known. */
  private void readAhead() {
    while (!allRead && (latest == null || openStreams.stream().anyMatch(this::wantsMore))) {
      Packet packet = reader.next();
      allRead = packet == null;
      if (packet != null) {
        latest = packet;
        rejects.addAll(packet.getRejects());
        StreamKind.labelled(packet.getStream()).ifPresent(stream -> unsent(stream).add(packet));
        Replay replay = packet.getReplay();
        openStreams = replay == null ? List.of(packet.getStream()) : replay.getOpenStreams();
      }
    }
  }

  private boolean wantsMore(String label) {
    return StreamKind.labelled(label).map(stream -> unsent(stream).wantsMore()).orElse(true);
  }

  private Unsent unsent(StreamKind stream) {
    return streams.computeIfAbsent(stream, Unsent::new);
  }

  private Packet packet(StreamKind stream, List<Row> rows) {
    Packet like = Objects.requireNonNull(latest);
    Packet packet = new Packet();
    packet.setVehicle(like.getVehicle());
    packet.setDrive(like.getDrive());
    packet.setSettings(like.getSettings());
    packet.setSource(rows.isEmpty() ? "" : rows.get(0).source());
    packet.setRejects(rejects);
    rejects = new ArrayList<>();
    Packets.fill(packet, stream, rows);
    return packet;
  }

  @Override
  public void close() {
    reader.close();
  }
}
