package io.plumbline.drive;

import io.plumbline.packet.Row;
import io.plumbline.schema.Packet;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** Which of a drive's numbered packets have come, as runs of numbers. */
final class Deliveries implements Persistent {
  /** What a packet is to its drive. */
  enum Arrival {
    NEW,
    REPEATED,
    /** The drive is being sent again from its start, in other packets than before. */
    RERUN
  }

  /** Past this many, the oldest gap between runs is given up. */
  private static final int MAX_RUNS = 64;

  private static final double SAME_START_S = 1;

  /** From each run's first number to its last. */
  private final TreeMap<Long, Long> runs = new TreeMap<>();

  /** The checksum and the first stamp of packet 1. */
  private long openingChecksum = -1;

  private double openingStamp = Double.NaN;

  Arrival note(Packet packet, List<Row> rows) {
    long number = packet.getSequence();
    if (number == 1) {
      long checksum = checksum(packet, rows);
      double stamp = rows.isEmpty() ? Double.NaN : rows.get(0).time();
      boolean sameStart = Math.abs(stamp - openingStamp) <= SAME_START_S;
      boolean countsAnew = openingChecksum >= 0 ? checksum != openingChecksum : isLongUnderWay();
      openingChecksum = checksum;
      openingStamp = stamp;
      // A gateway that restarts counts from 1 again, and its packets are not repeats.
      if (countsAnew) {
        runs.clear();
        add(number);
        return sameStart ? Arrival.RERUN : Arrival.NEW;
      }
    }
    return number < 1 || add(number) ? Arrival.NEW : Arrival.REPEATED;
  }

  /** Whether a first packet that comes now is too far behind to be merely out of order. */
  private boolean isLongUnderWay() {
    return !runs.isEmpty() && runs.lastEntry().getValue() > MAX_RUNS;
  }

  private boolean add(long number) {
    Map.Entry<Long, Long> before = runs.floorEntry(number);
    if (before != null && before.getValue() >= number) {
      return false;
    }
    Long afterEnd = runs.remove(number + 1);
    runs.put(
        before != null && before.getValue() == number - 1 ? before.getKey() : number,
        afterEnd == null ? number : afterEnd);
    if (runs.size() > MAX_RUNS) {
      long start = runs.pollFirstEntry().getKey();
      runs.put(start, runs.pollFirstEntry().getValue());
    }
    return true;
  }

  private static long checksum(Packet packet, List<Row> rows) {
    CRC32 crc = new CRC32();
    crc.update(packet.getReplay() == null ? 0 : 1);
    crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(packet.getSettings().hashCode()).flip());
    for (Row row : rows) {
      crc.update(ByteBuffer.allocate(Integer.BYTES).putInt(Arrays.hashCode(row.values())).flip());
    }
    return crc.getValue();
  }

  @Override
  public void persist(Fields fields) {
    double[] bounds = new double[2 * runs.size()];
    int at = 0;
    for (Map.Entry<Long, Long> run : runs.entrySet()) {
      bounds[at++] = (double) run.getKey();
      bounds[at++] = (double) run.getValue();
    }
    bounds = fields.numbers("runs", bounds);
    if (runs.isEmpty()) {
      for (at = 0; at < bounds.length; at += 2) {
        runs.put((long) bounds[at], (long) bounds[at + 1]);
      }
    }
    openingChecksum = fields.count("opening-checksum", openingChecksum);
    openingStamp = fields.number("opening-stamp", openingStamp);
  }
}
