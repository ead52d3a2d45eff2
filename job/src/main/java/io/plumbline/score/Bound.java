package io.plumbline.score;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** How often one protection level was given, how large it was, and how often it failed. */
public final class Bound {
  // Counts by level, rounded up to a centimetre, so that medians pool in little memory.
  private final SortedMap<Long, Long> levelsCm = new TreeMap<>();
  private Share given = Share.NONE;
  private Share exceeded = Share.NONE;

  Bound() {}

  /** The epochs that have a level, out of all. */
  public Share given() {
    return given;
  }

  /** The epochs whose error is above their level, out of those with a level and a truth. */
  public Share exceeded() {
    return exceeded;
  }

  /** Of the levels that were given; NaN if none was. */
  public double medianM() {
    long counted = 0;
    for (Map.Entry<Long, Long> level : levelsCm.entrySet()) {
      counted += level.getValue();
      if (2 * counted > given.count()) {
        return (double) level.getKey() / 100;
      }
    }
    return Double.NaN;
  }

  /** Counts an epoch. Its level, its error or both may be NaN. */
  void add(double levelM, double errorM) {
    given = given.with(!Double.isNaN(levelM));
    if (!Double.isNaN(levelM)) {
      levelsCm.merge((long) Math.ceil(100 * levelM - 1e-9), 1L, Long::sum);
      exceeded = Double.isNaN(errorM) ? exceeded : exceeded.with(errorM > levelM);
    }
  }

  void addAll(Bound other) {
    given = given.plus(other.given);
    exceeded = exceeded.plus(other.exceeded);
    other.levelsCm.forEach((level, count) -> levelsCm.merge(level, count, Long::sum));
  }
}
