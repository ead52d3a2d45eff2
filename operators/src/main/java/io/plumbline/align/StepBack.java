package io.plumbline.align;

import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;

/**
 * Judges a row that is older than its stream's newest. The clock stepped back if the stream carries
 * on from there, over time that it has already covered, with readings that are not copies.
 */
enum StepBack {
  YES,
  NO,
  TOO_EARLY_TO_SAY;

  /** A smaller step is taken for disorder; and the stream must carry on for this long. */
  static final double LEAST_S = 0.25;

  /** The most of the stream that a verdict waits for. */
  static final double LOOK_AHEAD_S = 30;

  private static final int LEAST_ROWS = 5;
  private static final int PATIENCE_ROWS = 2_000;
  private static final int LOOK_AHEAD_ROWS = 10_000;

  /**
   * @param arrivals the row in question, and those that came after it
   * @param held the rows before it that are still within the lateness allowance, in time order
   * @param last whether to decide with no further rows
   */
  static StepBack judge(
      Deque<Entry> arrivals,
      Deque<Entry> held,
      double newest,
      double periodS,
      double latenessS,
      boolean last) {
    double start = arrivals.getFirst().stamp;
    double backS = newest - start;
    double leapS = Math.max(backS / 2, 1.5 * periodS);
    double previous = start;
    int rows = 0;
    int overlapping = 0;
    boolean carriesOn = false;
    boolean seenEnough = false;
    for (Entry entry : arrivals) {
      boolean leaps = Math.abs(entry.stamp - previous) > leapS;
      boolean resumes = leaps && entry.stamp > newest && entry.stamp < newest + 1.5 * periodS;
      if (resumes || (entry.stamp == newest && copiesNewest(entry, held))) {
        return NO;
      }
      if (!carriesOn && (leaps || entry.stamp < start - latenessS || rows > PATIENCE_ROWS)) {
        return NO;
      }
      rows++;
      overlapping += entry.stamp <= newest ? 1 : 0;
      carriesOn |= rows >= LEAST_ROWS && entry.stamp - start >= LEAST_S;
      seenEnough =
          carriesOn
              && (entry.stamp > Math.min(newest, start + LOOK_AHEAD_S) || rows > LOOK_AHEAD_ROWS);
      if (seenEnough) {
        break;
      }
      previous = entry.stamp;
    }
    if (!seenEnough && !last) {
      return TOO_EARLY_TO_SAY;
    }
    return carriesOn && (backS > latenessS || coversTwice(start, overlapping, held, periodS))
        ? YES
        : NO;
  }

  /** Rows that are merely late fill a hole; after a step, the same time holds twice the rows. */
  private static boolean coversTwice(
      double start, int overlapping, Deque<Entry> held, double periodS) {
    if (periodS == 0 || overlapping < 3 || held.isEmpty()) {
      return false;
    }
    // Where the rows of scans have been coming scattered, more of them are no surprise.
    if (held.stream().anyMatch(entry -> entry.repeated && entry.row.stream().sharesTimes())) {
      return false;
    }
    double places = 1 + (held.getLast().stamp - start) / periodS;
    long earlier = held.stream().filter(entry -> entry.stamp > start - periodS / 2).count();
    return Math.min(earlier, overlapping) > 0.75 * places;
  }

  /** Equal readings prove nothing while they are constant, as wheel speed is at rest. */
  private static boolean copiesNewest(Entry entry, Deque<Entry> held) {
    Iterator<Entry> newestFirst = held.descendingIterator();
    return held.size() >= 2
        && sameReadings(entry, newestFirst.next())
        && !sameReadings(entry, newestFirst.next());
  }

  private static boolean sameReadings(Entry a, Entry b) {
    int end = a.row.values().length;
    return Arrays.equals(a.row.values(), 1, end, b.row.values(), 1, end);
  }
}
