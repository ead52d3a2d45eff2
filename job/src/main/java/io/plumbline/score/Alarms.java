package io.plumbline.score;

import static io.plumbline.score.TrueTrack.SAME_TIME_S;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;

/** What one detector, or the monitor as a whole, said of each fix of a drive. */
final class Alarms {
  private final NavigableMap<Double, Boolean> alarmByTime;
  private final NavigableSet<Double> fixTimes;
  private final boolean thinned;
  private final double graceS;

  /** Takes an entry for each time at which a fix was judged. */
  Alarms(
      Map<Double, Boolean> alarms, NavigableSet<Double> fixTimes, boolean thinned, double graceS) {
    alarmByTime = new TreeMap<>(alarms);
    this.fixTimes = fixTimes;
    this.thinned = thinned;
    this.graceS = graceS;
  }

  boolean judged(double time) {
    return !verdicts(time).isEmpty();
  }

  boolean flagged(double time) {
    return verdicts(time).contains(true);
  }

  /** The share of the fixes during a fault that were flagged. */
  Share during(KnownFault fault) {
    Share flagged = Share.NONE;
    for (double time : fixTimes.subSet(fault.start(), fault.end())) {
      flagged = flagged.with(flagged(time));
    }
    return flagged;
  }

  /**
   * From a fault's end to the first accepted fix that no flagged fix follows within the grace time.
   */
  double clearingS(KnownFault fault, double driveEnd) {
    double since = Double.POSITIVE_INFINITY;
    for (double time : fixTimes.tailSet(fault.end())) {
      if (time > since + graceS) {
        break;
      }
      if (flagged(time)) {
        since = Double.POSITIVE_INFINITY;
      } else if (judged(time)) {
        since = Math.min(since, time);
      }
    }
    return fault.sinceEnd(since, driveEnd, graceS);
  }

  DetectorScore score(Set<Double> scoredTimes, List<KnownFault> gnssFaults, double driveEnd) {
    Share missed = Share.NONE;
    Share falseAlarms = Share.NONE;
    Share unjudged = Share.NONE;
    for (double time : scoredTimes) {
      unjudged = unjudged.with(!judged(time));
      if (gnssFaults.stream().anyMatch(fault -> fault.covers(time, 0))) {
        missed = missed.with(!flagged(time));
      } else {
        falseAlarms = falseAlarms.with(flagged(time));
      }
    }
    Share noticed = Share.NONE;
    Spread onsetS = Spread.NONE;
    Spread clearingS = Spread.NONE;
    long neverCleared = 0;
    for (KnownFault fault : gnssFaults) {
      Set<Double> times = fixTimes.subSet(fault.start(), fault.end());
      double first = times.stream().filter(this::flagged).findFirst().orElse(Double.NaN);
      noticed = times.isEmpty() ? noticed : noticed.with(!Double.isNaN(first));
      if (!Double.isNaN(first)) {
        double clearS = clearingS(fault, driveEnd);
        onsetS = onsetS.with(first - fault.start());
        clearingS = clearingS.with(clearS);
        neverCleared += Double.isInfinite(clearS) ? 1 : 0;
      }
    }
    return new DetectorScore(
        missed, falseAlarms, unjudged, noticed, onsetS, clearingS, neverCleared);
  }

  /** In thinned results the one row of a second has to speak for all its fixes. */
  private Collection<Boolean> verdicts(double time) {
    double from = thinned ? Math.floor(time) : time - SAME_TIME_S;
    return alarmByTime.subMap(from, thinned ? from + 1 : time + SAME_TIME_S).values();
  }
}
