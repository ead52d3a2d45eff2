package io.plumbline.align;

import static io.plumbline.geo.TimeScale.ROLLOVER_S;
import static io.plumbline.settings.Mistake.plain;
import static io.plumbline.settings.Mistake.quote;
import static java.util.stream.Collectors.joining;

import io.plumbline.packet.StreamKind;
import io.plumbline.settings.Mistake;
import io.plumbline.settings.SetupSettings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sees from where the streams begin that they are on clocks too far apart for motion to tell. */
final class Beginnings {
  /** As far as the set-up's inquiry searches for an offset. */
  static final double FAR_S = 45;

  /** The start of 2016. A receiver that misses a rollover dates today's fixes before it. */
  private static final double ROLLED_BEFORE_S = 1_451_606_400;

  private static final double DAY_S = 86_400;
  private static final double ZONE_STEP_S = 1800;
  private static final double YOUNG_S = 5;

  /** A stream's packets may be this far behind another's without any offset. */
  private static final double SLACK_S = 1.5;

  private final List<Lane> lanes;
  private final double latenessS;

  Beginnings(List<Lane> lanes, double latenessS) {
    this.lanes = lanes;
    this.latenessS = latenessS;
  }

  /** The whole number of week rollovers that {@code seconds} comes to; 0 if it is none. */
  static double rollovers(double seconds) {
    double count = Math.rint(seconds / ROLLOVER_S);
    return Math.abs(seconds - count * ROLLOVER_S) < DAY_S ? count : 0;
  }

  /** Brings streams that are a multiple of 1024 weeks apart to one date. */
  void undoRollovers(Consumer<Mistake> mistakes) {
    List<Lane> heard = lanes.stream().filter(lane -> Double.isFinite(lane.presentTime())).toList();
    Lane right =
        heard.stream()
            .filter(lane -> isReceiver(lane) && lane.presentTime() > ROLLED_BEFORE_S)
            .findFirst()
            .or(() -> heard.stream().max(Comparator.comparingDouble(Lane::presentTime)))
            .orElse(null);
    if (right == null) {
      return;
    }
    double time = right.presentTime();
    for (Lane lane : heard) {
      double lateS = ROLLOVER_S * rollovers(lane.presentTime() - time);
      if (lateS != 0) {
        lane.offsetS -= lateS;
        lane.firstTime -= lateS;
        Map<String, String> mend = mend(List.of(lane), lateS, time);
        String message =
            "The stamps of %s are %s weeks %s: a GPS week rollover was missed. This is corrected; set %s to mend it, or update the firmware."
                .formatted(
                    lane.stream.label(),
                    plain(1024 * Math.abs(lateS) / ROLLOVER_S),
                    lateS > 0 ? "late" : "early",
                    quote(mend));
        mistakes.accept(
            new Mistake(time, "time-offset", lane.stream.label(), lateS, message, mend));
      }
    }
  }

  /**
   * Whether a live stream has been behind the others from its start. Its clock may be, so it is
   * waited for: rejecting its rows as late would leave nothing to find the offset from.
   */
  boolean trails(Lane lane) {
    if (!lane.reorderer.hasBegun() || !isTimed(lane)) {
      return false;
    }
    double newest = lane.timeOf(lane.reorderer.newest());
    if (!lane.trailing && newest - lane.firstTime > YOUNG_S) {
      return false;
    }
    double behindS = 0;
    for (Lane other : lanes) {
      double aheadS = other.timeOf(other.reorderer.newest()) - newest;
      behindS = aheadS > behindS ? aheadS : behindS;
    }
    lane.trailing = behindS < FAR_S && behindS > (lane.trailing ? latenessS : latenessS + SLACK_S);
    return lane.trailing;
  }

  /** A mistake, if every stream so far has ended before the first row of {@code late}. */
  @Nullable Mistake beginsAfterTheRest(Lane late) {
    List<Lane> ended = new ArrayList<>();
    List<Lane> coming = new ArrayList<>();
    for (Lane lane : lanes) {
      if (!isSensor(lane)) {
        continue;
      }
      if (!Double.isNaN(lane.firstTime)) {
        if (lane.hasNext() || lane.supply != Lane.Supply.ENDED) {
          return null;
        }
        ended.add(lane);
      } else if (lane.hasNext()) {
        coming.add(lane);
      }
    }
    if (ended.isEmpty() || !isSensor(late)) {
      return null;
    }
    double earlyStart = ended.stream().mapToDouble(lane -> lane.firstTime).min().orElseThrow();
    double apartS = late.nextTime() - earlyStart;
    return ended.stream().anyMatch(Beginnings::isReceiver)
        ? noOverlap(coming, ended, apartS, earlyStart)
        : noOverlap(ended, coming, -apartS, late.nextTime());
  }

  /** A live stream stays too far behind the others for any of its rows to be used. */
  Mistake staysBehind(Lane behind) {
    List<Lane> ahead =
        lanes.stream().filter(lane -> lane.presentTime() - behind.presentTime() > FAR_S).toList();
    double time = ahead.stream().mapToDouble(Lane::presentTime).min().orElse(behind.presentTime());
    double apartS = time - behind.presentTime();
    return isReceiver(behind)
        ? noOverlap(ahead, List.of(behind), apartS, behind.presentTime())
        : noOverlap(List.of(behind), ahead, -apartS, time);
  }

  private static Mistake noOverlap(List<Lane> odd, List<Lane> rest, double lateS, double time) {
    double zoneS = ZONE_STEP_S * Math.rint(lateS / ZONE_STEP_S);
    boolean zone = zoneS != 0 && Math.abs(zoneS) < 15 * 3600 && Math.abs(lateS - zoneS) < FAR_S;
    Map<String, String> mend = mend(odd, zone ? zoneS : lateS, time);
    String cause =
        zone
            ? "That is about %s h, so they are probably in local time. If so"
                .formatted(plain(Math.abs(zoneS) / 3600))
            : time + lateS < ROLLED_BEFORE_S / 2
                ? "They probably count from when the sensor was switched on. If all began together"
                : "If all began together";
    String message =
        "The stamps of %s begin %s s %s those of %s, and the two do not overlap, so neither can check the other. %s, set %s."
            .formatted(
                labels(odd, " and "),
                plain(Math.abs(lateS)),
                lateS > 0 ? "after" : "before",
                labels(rest, " and "),
                cause,
                quote(mend));
    return new Mistake(time, "no-overlap", labels(odd, ","), lateS, message, mend);
  }

  private static Map<String, String> mend(List<Lane> odd, double lateS, double time) {
    Map<String, String> mend = new TreeMap<>();
    for (Lane lane : odd) {
      double declaredS = time - lane.clock.toUtc(time);
      mend.put(SetupSettings.clockOf(lane.stream.label()).key(), plain(declaredS + lateS));
    }
    return mend;
  }

  private static String labels(List<Lane> some, String between) {
    return some.stream().map(lane -> lane.stream.label()).collect(joining(between));
  }

  private static boolean isReceiver(Lane lane) {
    return lane.stream == StreamKind.GNSS || lane.stream == StreamKind.PSEUDORANGES;
  }

  /** A map and a starting pose come once, before all else. */
  private static boolean isSensor(Lane lane) {
    return lane.stream != StreamKind.PLANES && lane.stream != StreamKind.START;
  }

  /** The streams whose offset can be found from the motion. */
  private static boolean isTimed(Lane lane) {
    return isReceiver(lane) || lane.stream == StreamKind.IMU || lane.stream == StreamKind.SPEED;
  }
}
