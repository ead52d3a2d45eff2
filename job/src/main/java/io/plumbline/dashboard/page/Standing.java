package io.plumbline.dashboard.page;

import com.fasterxml.jackson.annotation.JsonValue;
import io.plumbline.dashboard.page.Drive.Durations;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How much attention one vehicle needs.
 *
 * @param reason why, for a status that no incident explains; otherwise empty
 */
record Standing(
    String vehicle,
    Status status,
    String reason,
    int drives,
    Durations durations,
    Faults faults,
    Drive latest,
    LastEpoch last) {

  /** From the most urgent to the least. */
  enum Status {
    OPEN,
    VEHICLE,
    INCIDENTS,
    UNJUDGED,
    DEGRADED,
    PLACE,
    CLEAR;

    @JsonValue
    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A vehicle's incidents, counted. Its own are those not put down to the place or the map.
   *
   * @param blamed those whose verdict is the vehicle
   */
  record Faults(long total, long own, long open, long blamed, double ownSeconds) {
    static final Faults NONE = new Faults(0, 0, 0, 0, 0);
  }

  record LastEpoch(@Nullable Double lat, @Nullable Double lon, @Nullable String state) {
    static final LastEpoch NONE = new LastEpoch(null, null, null);
  }

  static final Comparator<Standing> MOST_URGENT_FIRST =
      Comparator.comparing(Standing::status)
          .thenComparingDouble(one -> -one.durations.shareOf(one.faults.ownSeconds))
          .thenComparingDouble(one -> one.durations.shareOf(one.durations.trusted()))
          .thenComparing(Standing::vehicle);

  /** A drive's first seconds are always spent initialising, so not all of it can be asked for. */
  private static final double ENOUGH_JUDGED = 0.8;

  private static final double MUCH_DEGRADED = 0.05;

  /**
   * Weighs a vehicle.
   *
   * @param drives its drives, newest first
   * @param doubt what else keeps it from being called healthy; empty if nothing does
   */
  static Standing of(List<Drive> drives, Faults faults, LastEpoch last, String doubt) {
    Drive latest = drives.get(0);
    Durations time = drives.stream().map(Drive::durations).reduce(Durations.NONE, Durations::plus);
    String unjudged = doubt.isEmpty() ? whyUnjudged(time, latest, last) : doubt;
    String reason = "";
    Status status;
    if (faults.open > 0) {
      status = Status.OPEN;
    } else if (faults.blamed > 0) {
      status = Status.VEHICLE;
    } else if (faults.own > 0) {
      status = Status.INCIDENTS;
    } else if (!unjudged.isEmpty()) {
      status = Status.UNJUDGED;
      reason = unjudged;
    } else if (faults.total > 0) {
      status = Status.PLACE;
    } else if (time.shareOf(time.degraded()) > MUCH_DEGRADED) {
      status = Status.DEGRADED;
      reason = "Its position was degraded for " + percent(time.shareOf(time.degraded()));
    } else if ("degraded".equals(last.state) && !latest.complete()) {
      status = Status.DEGRADED;
      reason = "Its latest position is degraded.";
    } else {
      status = Status.CLEAR;
    }
    return new Standing(
        latest.vehicle(), status, reason, drives.size(), time, faults, latest, last);
  }

  private static String whyUnjudged(Durations time, Drive latest, LastEpoch last) {
    if (time.total() == 0) {
      return "It has sent too little usable data to be judged.";
    }
    if (time.judgedShare() < ENOUGH_JUDGED) {
      return "Its position could not be judged for " + percent(1 - time.judgedShare());
    }
    if (latest.durations().judgedShare() < ENOUGH_JUDGED) {
      return "In its latest drive, its position could not be judged for "
          + percent(1 - latest.durations().judgedShare());
    }
    boolean judged = last.state == null || List.of("trusted", "degraded").contains(last.state);
    return judged ? "" : "Its latest position is " + last.state + ".";
  }

  private static String percent(double share) {
    return Math.round(100 * share) + " % of the time.";
  }
}
