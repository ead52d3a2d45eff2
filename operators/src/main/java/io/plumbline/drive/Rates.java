package io.plumbline.drive;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/**
 * Counts each stream's samples in the present second of its own clock. The wall clock plays no
 * part, so a backlog may come as fast as it likes, and a replay rejects the same packets.
 */
final class Rates implements Persistent {
  private final double[] stamps = new double[StreamKind.values().length];
  private final int[] counts = new int[stamps.length];

  /** Counts a packet's rows, and says whether they stay within the limit. */
  boolean admit(List<Row> rows, int maxRateHz) {
    boolean within = true;
    for (Row row : rows) {
      int i = row.stream().ordinal();
      if (Math.floor(row.time()) != Math.floor(stamps[i])) {
        counts[i] = 0;
      }
      if (row.time() != stamps[i] || !row.stream().sharesTimes()) {
        counts[i] = Math.min(counts[i], maxRateHz) + 1;
      }
      stamps[i] = row.time();
      within &= counts[i] <= maxRateHz;
    }
    return within;
  }

  @Override
  public void persist(Fields fields) {
    for (StreamKind stream : StreamKind.values()) {
      int i = stream.ordinal();
      double[] saved = fields.numbers(stream.label(), stamps[i], counts[i]);
      stamps[i] = saved[0];
      counts[i] = (int) saved[1];
    }
  }
}
