package io.plumbline.align;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Reject;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Sorts one stream, and takes out its duplicate, late and stray rows. The stamps that come out rise
 * strictly, except where the stream's clock stepped back. The rows of one scan become one entry.
 */
final class Reorderer implements Persistent {
  private static final int WITNESSES = 5;
  private static final int MAX_HELD = 100_000;
  private static final int PERIOD_MEMORY = 32;

  /** Covers the rounding of stamps, so that a row exactly at the allowance is within it. */
  private static final double ROUNDING_S = 1e-5;

  private final StreamKind stream;
  private final double latenessS;
  private final double maxPauseS;

  /** In order of arrival: a row with a surprising stamp, waiting for the rows after it. */
  private final Deque<Entry> arrivals = new ArrayDeque<>();

  /** In time order: rows that a late one may still precede. */
  private final Deque<Entry> held = new ArrayDeque<>();

  /** In their final order. */
  final Deque<Entry> settled = new ArrayDeque<>();

  private double newest = Double.NaN;
  private double lastSettled = Double.NaN;
  private double periodS;
  private int periodSteps;

  Reorderer(StreamKind stream, double latenessS, double maxPauseS) {
    this.stream = stream;
    this.latenessS = latenessS + ROUNDING_S;
    this.maxPauseS = maxPauseS;
  }

  void add(Row row, Consumer<Reject> rejects) {
    if (stream.sharesTimes() && !arrivals.isEmpty() && arrivals.getLast().stamp == row.time()) {
      arrivals.getLast().join(row, rejects);
      return;
    }
    arrivals.add(new Entry(row));
    judgeArrivals(Double.NEGATIVE_INFINITY, rejects);
  }

  /** The newest stamp that it believes, or at its start the last that came; NaN before that. */
  double newest() {
    return Double.isNaN(newest) && !arrivals.isEmpty() ? arrivals.getLast().stamp : newest;
  }

  boolean hasBegun() {
    return !Double.isNaN(newest) || !arrivals.isEmpty();
  }

  /** Whether its settled rows were pushed out by a leap ahead, and not by the time passing. */
  boolean hasJustLeapt() {
    return !settled.isEmpty() && !held.isEmpty() && isLeap(held.getFirst().stamp - lastSettled);
  }

  private boolean isLeap(double stepS) {
    return stepS > Math.max(latenessS, 1.5 * periodS);
  }

  /** Whether it has rows that are not yet settled. */
  boolean holdsRows() {
    return !held.isEmpty() || !arrivals.isEmpty();
  }

  /** Whether it is waiting for the rows that tell a jump from a late or stray row. */
  boolean doubtsItsClock() {
    if (arrivals.isEmpty()) {
      return false;
    }
    double stamp = arrivals.getFirst().stamp;
    return stamp < newest || arrivals.getLast().stamp < stamp;
  }

  /** Stops waiting for anything that could change the rows stamped up to {@code stamp}. */
  void settleUpTo(double stamp, Consumer<Reject> rejects) {
    judgeArrivals(stamp, rejects);
    while (!held.isEmpty() && held.getFirst().stamp <= stamp) {
      settleOldest();
    }
  }

  private void judgeArrivals(double dueUpTo, Consumer<Reject> rejects) {
    while (!arrivals.isEmpty()) {
      double stamp = arrivals.getFirst().stamp;
      boolean due = stamp <= dueUpTo;
      if (Double.isNaN(newest) || isLeap(stamp - newest)) {
        if (!due && arrivals.size() <= WITNESSES) {
          return;
        }
        if (isStrayAhead(stamp)) {
          String reason = "the time is in the future: the rows after it are much older";
          arrivals.remove().reject("lone-stamp", reason, rejects);
          continue;
        }
      } else if (newest - stamp >= StepBack.LEAST_S) {
        StepBack step = StepBack.judge(arrivals, held, newest, periodS, latenessS, due);
        if (step == StepBack.TOO_EARLY_TO_SAY) {
          return;
        }
        if (step == StepBack.YES) {
          restart();
        }
      }
      hold(arrivals.remove(), rejects);
    }
  }

  /** Whether most of the next rows fall into the gap that this stamp would open. */
  private boolean isStrayAhead(double stamp) {
    int witnesses = Math.min(WITNESSES, arrivals.size() - 1);
    long inGap =
        arrivals.stream()
            .skip(1)
            .limit(witnesses)
            .filter(next -> next.stamp < stamp - latenessS)
            .filter(next -> Double.isNaN(newest) || next.stamp >= newest - latenessS)
            .count();
    return 2 * inGap > witnesses;
  }

  private void restart() {
    while (!held.isEmpty()) {
      settleOldest();
    }
    newest = Double.NaN;
    lastSettled = Double.NaN;
  }

  private void hold(Entry entry, Consumer<Reject> rejects) {
    double behindS = newest - entry.stamp;
    if (behindS > latenessS || entry.stamp <= lastSettled) {
      String reason =
          "the time is %s s older than a row before it, which is more than input.lateness allows"
              .formatted(Seconds.text(behindS));
      entry.reject(behindS > maxPauseS ? "lone-stamp" : "late", reason, rejects);
      return;
    }
    if (behindS >= 0) {
      insert(entry, rejects);
    } else {
      held.add(entry);
      newest = entry.stamp;
    }
    while (newest - held.getFirst().stamp > latenessS || Entry.exceed(held, MAX_HELD)) {
      settleOldest();
    }
  }

  /**
   * Of two rows with one stamp, the one that stands first in their source stays, unless they are
   * parts of a scan.
   */
  private void insert(Entry entry, Consumer<Reject> rejects) {
    Deque<Entry> later = new ArrayDeque<>();
    while (!held.isEmpty() && held.getLast().stamp > entry.stamp) {
      later.push(held.removeLast());
    }
    Entry kept = entry;
    boolean hasTwin = !held.isEmpty() && held.getLast().stamp == entry.stamp;
    if (hasTwin && stream.sharesTimes()) {
      kept = held.removeLast();
      kept.repeated |= !later.isEmpty();
      for (Row row : entry.rows()) {
        kept.join(row, rejects);
      }
    } else if (hasTwin) {
      Entry twin = held.removeLast();
      boolean overtaken =
          entry.row.position() < twin.row.position()
              && entry.row.source().equals(twin.row.source());
      kept = overtaken ? entry : twin;
      kept.repeated = true;
      Row dropped = overtaken ? twin.row : entry.row;
      rejects.accept(dropped.reject("duplicate", "duplicate time: an earlier row has the same"));
    }
    held.add(kept);
    held.addAll(later);
  }

  private void settleOldest() {
    Entry entry = held.remove();
    double beforeS = entry.stamp - lastSettled;
    double afterS = held.isEmpty() ? Double.NaN : held.getFirst().stamp - entry.stamp;
    boolean hasNeighbour = !Double.isNaN(beforeS) || !Double.isNaN(afterS);
    entry.lone = hasNeighbour && !(beforeS <= maxPauseS || afterS <= maxPauseS);
    entry.periodS = periodS;
    if (beforeS <= maxPauseS) {
      // A running mean, in which a gap counts as no more than two steps.
      periodSteps = Math.min(periodSteps + 1, PERIOD_MEMORY);
      periodS +=
          ((periodS == 0 ? beforeS : Math.min(beforeS, 2 * periodS)) - periodS) / periodSteps;
    }
    lastSettled = entry.stamp;
    settled.add(entry);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("arrivals", part -> Entry.persist(part, stream, arrivals));
    fields.part("held", part -> Entry.persist(part, stream, held));
    fields.part("settled", part -> Entry.persist(part, stream, settled));
    newest = fields.number("newest", newest);
    lastSettled = fields.number("lastSettled", lastSettled);
    periodS = fields.number("periodS", periodS);
    periodSteps = fields.integer("periodSteps", periodSteps);
  }
}
