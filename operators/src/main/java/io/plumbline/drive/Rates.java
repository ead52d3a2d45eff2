package io.plumbline.drive;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Counts each stream's samples in the present second of its own clock. The wall clock plays no
 * part, so a backlog may come as fast as it likes, and a replay rejects the same packets.
 */
final class Rates implements Persistent {
  private static final class Tally implements Persistent {
    double stamp;
    int count;

    @Override
    public void persist(Fields fields) {
      stamp = fields.number("stamp", stamp);
      count = fields.integer("count", count);
    }
  }

  private final Map<StreamKind, Tally> tallies = new EnumMap<>(StreamKind.class);

  /** Counts a packet's rows, and says whether they stay within the limit. */
  boolean admit(List<Row> rows, int maxRateHz) {
    boolean within = true;
    for (Row row : rows) {
      Tally tally = tally(row.stream());
      if (Math.floor(row.time()) != Math.floor(tally.stamp)) {
        tally.count = 0;
      }
      if (row.time() != tally.stamp || !row.stream().sharesTimes()) {
        tally.count = Math.min(tally.count, maxRateHz) + 1;
      }
      tally.stamp = row.time();
      within &= tally.count <= maxRateHz;
    }
    return within;
  }

  private Tally tally(StreamKind stream) {
    return tallies.computeIfAbsent(stream, unused -> new Tally());
  }

  @Override
  public void persist(Fields fields) {
    for (StreamKind stream : StreamKind.values()) {
      fields.optional(stream.label(), tallies.get(stream), () -> tally(stream));
    }
  }
}
