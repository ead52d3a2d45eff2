package io.plumbline.align;

import static java.util.stream.Collectors.joining;

import io.plumbline.geo.TimeScale;
import io.plumbline.packet.StreamKind;
import java.util.List;

/** Tells a jump of a stream's clock from a gap, and joins the streams again after one. */
final class Clocks {
  /** A step of fewer periods than this shows in a stream only as repeated or uneven stamps. */
  private static final int VISIBLE_PERIODS = 4;

  private final List<Lane> lanes;
  private final double maxPauseS;

  Clocks(List<Lane> lanes, double maxPauseS) {
    this.lanes = lanes;
    this.maxPauseS = maxPauseS;
  }

  /** Whether the lane's clock jumped between a stamp and the entry after it. */
  boolean jumps(Lane lane, double previousStamp, Entry entry) {
    if (entry.stamp < previousStamp) {
      return true;
    }
    double leapS = Lane.leapS(previousStamp, entry);
    if (!(leapS >= StepBack.LEAST_S) || entry.lone) {
      return false;
    }
    if (cancels(leapS, lane.offsetS, entry.periodS)) {
      return true;
    }
    for (Lane other : lanes) {
      boolean catchesUp = cancels(leapS, lane.offsetS - other.offsetS, entry.periodS);
      if (catchesUp || (leapS > maxPauseS && overshoots(lane, other, previousStamp, leapS))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A stream that had a gap ends when the others do. One whose clock leapt ends later by the leap,
   * or has leapt past the end of the recording and must come back.
   */
  private boolean overshoots(Lane lane, Lane other, double previousStamp, double leapS) {
    double from = lane.timeOf(previousStamp);
    double end = lane.timeOf(lane.finalStamp);
    double otherEnd = other.timeOf(other.finalStamp);
    return other.stream != lane.stream
        && from < otherEnd
        && (Math.abs(end - otherEnd - leapS) < maxPauseS / 2
            || from + leapS > Math.max(end, otherEnd) + maxPauseS);
  }

  private static boolean cancels(double leapS, double earlierS, double periodS) {
    return earlierS >= StepBack.LEAST_S
        && Math.abs(leapS - earlierS) < Math.max(periodS / 2, leapS / 10);
  }

  /**
   * Passes the jump that each of {@code jumped} has at its head. The fixes keep their stamps, and a
   * stream whose clock parted from theirs is shifted by as much, so that it still lines up.
   */
  ClockJump rejoin(List<Lane> jumped) {
    List<Lane> running = lanes.stream().filter(Lane::hasNext).toList();
    Lane reference = running.get(running.size() - 1);
    // A stream that had a gap there overstates the jump by the gap.
    double sizeS = jumped.stream().mapToDouble(Lane::nextLeapS).min().orElseThrow();
    double rolledS = TimeScale.ROLLOVER_S * Beginnings.rollovers(sizeS);
    // A receiver that began with the wrong week may learn the right one.
    boolean redated = rolledS != 0 && jumped.stream().allMatch(lane -> lane.offsetS == rolledS);
    List<Lane> steady =
        running.stream().filter(lane -> !jumped.contains(lane) && isSteady(lane, sizeS)).toList();
    for (Lane lane : running) {
      if (redated) {
        lane.offsetS -= jumped.contains(lane) ? rolledS : 0;
        continue;
      }
      if (steady.contains(reference) && jumped.contains(lane)) {
        shift(lane, -partingS(lane));
      } else if (jumped.contains(reference) && steady.contains(lane)) {
        shift(lane, partingS(reference));
      }
      // Clocks that were far apart, and now agree.
      double apartS = lane.queue.getFirst().stamp - reference.nextTime();
      if (Math.abs(lane.offsetS) > 2 * maxPauseS && Math.abs(apartS) < maxPauseS) {
        lane.offsetS = 0;
      }
    }
    for (Lane lane : jumped) {
      lane.lastStamp = Double.NaN;
      lane.lastGapS = 0;
    }
    double time = running.stream().mapToDouble(Lane::nextTime).min().orElseThrow();
    String streams = steady.isEmpty() ? "" : labels(jumped);
    return new ClockJump(time, sizeS, streams, describe(streams, sizeS, running));
  }

  /** Whether a stream shows that its clock did not share a jump of this size. */
  private boolean isSteady(Lane lane, double sizeS) {
    if (Math.abs(sizeS) > maxPauseS) {
      return true;
    }
    double blindS = VISIBLE_PERIODS * lane.queue.getFirst().periodS;
    return Math.abs(sizeS) < blindS
        ? !lane.isNextUneven() && lane.lastStamp - lane.lastUnevenStamp > blindS
        : lane.nextLeapS() < Math.max(blindS, StepBack.LEAST_S);
  }

  /** A step back that undoes an earlier gap shows that the clock is right again. */
  private static double partingS(Lane lane) {
    double leapS = lane.nextLeapS();
    return cancels(-leapS, lane.lastGapS, lane.queue.getFirst().periodS) ? 0 : leapS;
  }

  /** A jump that takes away most of an offset is taken to end it. */
  private static void shift(Lane lane, double byS) {
    double offsetS = lane.offsetS + byS;
    lane.offsetS = Math.abs(offsetS) < Math.abs(byS) / 2 ? 0 : offsetS;
  }

  private static String describe(String streams, double sizeS, List<Lane> running) {
    String shifted = labels(running.stream().filter(lane -> lane.offsetS != 0).toList());
    return "The clock of %s jumped %s by %s s, so monitoring started afresh.%s%s Check how the recorder sets its time."
        .formatted(
            streams.isEmpty() ? "all streams" : streams.replace(",", " and "),
            sizeS < 0 ? "back" : "forward",
            Seconds.text(sizeS),
            Beginnings.rollovers(sizeS) == 0 ? "" : " That is a GPS week rollover.",
            shifted.isEmpty()
                ? ""
                : " From here the stamps of %s are shifted to line up with the rest."
                    .formatted(shifted.replace(",", " and ")));
  }

  private static String labels(List<Lane> some) {
    return some.stream().map(lane -> lane.stream).map(StreamKind::label).collect(joining(","));
  }
}
