package io.plumbline.source.archive;

import io.plumbline.schema.Packet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Knows a drive's numbered packet that has come before. Unlike a live drive's state it forgets
 * none, since an archive may hold its streams in any order.
 */
final class Repeats {
  /** A bit for each number, in words of 64. */
  private final Map<Long, Long> seen = new HashMap<>();

  private long opening = Long.MAX_VALUE;

  boolean isRepeat(Packet packet) {
    long number = packet.getSequence();
    if (number == 1) {
      int contents = Objects.hash(packet.getColumns(), packet.getCloud());
      // A gateway that restarts counts from 1 again, and its packets are not repeats.
      if (opening != Long.MAX_VALUE
          ? contents != opening
          : !seen.isEmpty() && !seen.containsKey(0L)) {
        seen.clear();
      }
      opening = contents;
    }
    long word = seen.getOrDefault(number / Long.SIZE, 0L);
    long bit = 1L << (number % Long.SIZE);
    seen.put(number / Long.SIZE, word | bit);
    return number > 0 && (word & bit) != 0;
  }
}
