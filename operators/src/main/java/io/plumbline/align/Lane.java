package io.plumbline.align;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.schema.Reject;
import io.plumbline.settings.SetupSettings.Clock;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Deque;
import java.util.function.Consumer;

/** One stream's place in the merge. A stamp is on its own clock, a time on the segment's. */
final class Lane implements Persistent {
  /** Whether more rows will come. */
  enum Supply {
    UNKNOWN,
    PROMISED,
    ENDED
  }

  final StreamKind stream;

  /** As declared. It is allowed for as rows come in, so a stamp is meant to be UTC. */
  final Clock clock;

  final Reorderer reorderer;
  final Deque<Entry> queue;
  Supply supply = Supply.UNKNOWN;

  /**
   * time = stamp + offset. Zero unless this clock jumped and the fixes' did not, or the reverse.
   */
  double offsetS;

  /** The stamp on which the stream will end; NaN if the sender has not said. */
  double finalStamp = Double.NaN;

  /** The last stamp taken; NaN at the start and after a jump. */
  double lastStamp = Double.NaN;

  /** The last stamp that came twice or out of step. */
  double lastUnevenStamp = Double.NEGATIVE_INFINITY;

  /** The last gap, which may yet turn out to have been a jump. */
  double lastGapS;

  /** The time of its first row that was used; NaN before that. */
  double firstTime = Double.NaN;

  /** Whether its date has been compared with the other streams'. */
  boolean dated;

  /** Whether it is waited for, because it has been behind the others from its start. */
  boolean trailing;

  /** How many rows in a row were late by more than any offset that is searched. */
  int farBehind;

  Lane(StreamKind stream, Clock clock, double latenessS, double maxPauseS) {
    this.stream = stream;
    this.clock = clock;
    this.reorderer = new Reorderer(stream, latenessS, maxPauseS);
    this.queue = reorderer.settled;
  }

  void add(Row row, Consumer<Reject> rejects) {
    double stamp = clock.toUtc(row.time());
    if (stamp == row.time()) {
      reorderer.add(row, rejects);
      return;
    }
    double[] values = row.values().clone();
    values[0] = stamp;
    reorderer.add(new Row(stream, values, row.source(), row.position(), row.cloud()), rejects);
  }

  /** About where it has got to; NaN if it has not begun. */
  double presentTime() {
    return hasNext() ? nextTime() : timeOf(reorderer.newest());
  }

  boolean hasNext() {
    return !queue.isEmpty();
  }

  /** Whether it can wait for no other lane any longer. */
  boolean isFull() {
    return Entry.exceed(queue, Aligner.MAX_QUEUED);
  }

  /** About how long the queued rows took, whatever their clock did meanwhile. */
  double queuedS() {
    return hasNext() ? queue.size() * queue.getLast().periodS : 0;
  }

  double nextTime() {
    return timeOf(queue.getFirst().stamp);
  }

  double timeOf(double stamp) {
    return stamp + offsetS;
  }

  /** How far the next stamp lies from where it was expected. */
  double nextLeapS() {
    return leapS(lastStamp, queue.getFirst());
  }

  boolean isNextUneven() {
    Entry next = queue.getFirst();
    return next.repeated || !(Math.abs(nextLeapS()) < 0.4 * next.periodS);
  }

  Entry take() {
    firstTime = Double.isNaN(firstTime) ? nextTime() : firstTime;
    farBehind = 0;
    if (isNextUneven()) {
      lastUnevenStamp = queue.getFirst().stamp;
    }
    if (nextLeapS() >= StepBack.LEAST_S) {
      lastGapS = nextLeapS();
    }
    lastStamp = queue.getFirst().stamp;
    return queue.remove();
  }

  static double leapS(double previousStamp, Entry entry) {
    return entry.stamp - previousStamp - entry.periodS;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("reorderer", reorderer);
    supply = fields.choice("supply", supply);
    offsetS = fields.number("offsetS", offsetS);
    finalStamp = fields.number("finalStamp", finalStamp);
    lastStamp = fields.number("lastStamp", lastStamp);
    lastUnevenStamp = fields.number("lastUnevenStamp", lastUnevenStamp);
    lastGapS = fields.number("lastGapS", lastGapS);
    firstTime = fields.number("firstTime", firstTime);
    dated = fields.flag("dated", dated);
    trailing = fields.flag("trailing", trailing);
    farBehind = fields.integer("farBehind", farBehind);
  }
}
