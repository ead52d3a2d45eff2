package io.plumbline.registration;

import java.util.ArrayList;
import io.plumbline.state.Fields;
import io.plumbline.settings.LidarSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import io.plumbline.state.Persistent;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.sample.ThinCloud;
import io.plumbline.geo.Vec3;

/**
 * Follows a scanner from scan to scan. {@link #match} says where a scan fits and changes nothing,
 * so that the caller can choose the step by which to {@link #place} it, or {@link #skip} it.
 */
public final class Odometer implements Persistent {
  /** A scan with fewer points than this is not matched. */
  public static final int LEAST_POINTS = 100;

  /** After this long, too little of the map is still in sight and the motion is unknown. */
  private static final double LONGEST_STEP_S = 1.05;

  /** A scan with either of these needs no coarse levels (Chiu et al., 2.3.4). */
  private static final int ENOUGH_CLUSTERS = 15;

  private static final double ENOUGH_ALONG_SHARE = 0.4;

  /** Below the first fit a wider search is worth its time; below the second there is no match. */
  private static final double GOOD_FIT = 0.6;

  private static final double LEAST_FIT = 0.35;

  /** A guess may lie anywhere up to the top speed. Those tried are this far apart. */
  private static final double TOP_SPEED_MPS = 40;

  private static final double SEARCH_STEP_M = 1;
  private static final int MOST_SEARCH_STEPS = 8;

  private final SlidingMap map = new SlidingMap();
  private double time = Double.NaN;

  /** The last step and its length, which is NaN while nothing is known of the motion. */
  private Pose lastStep = Pose.IDENTITY;

  private double lastStepS = Double.NaN;

  /** The seconds since the last scan; NaN if there is nothing to match the next one to. */
  public double stepS(double scanTime) {
    double stepS = scanTime - time;
    return map.size() > 0 && stepS > 0 && stepS <= LONGEST_STEP_S ? stepS : Double.NaN;
  }

  /** The step that a steady motion would make; null while none is known. */
  public @Nullable Pose steadyStep(double stepS) {
    return Double.isNaN(lastStepS) ? null : lastStep.scaled(stepS / lastStepS);
  }

  /**
   * Null if the scan is too small or settles nowhere.
   *
   * @param sensed the step by the IMU, if there is one
   */
  public @Nullable Match match(ThinCloud cloud, double stepS, @Nullable Pose sensed, LidarSettings.Matching method) {
    if (cloud.size() < LEAST_POINTS) {
      return null;
    }
    Pose guess = sensed == null ? steadyStep(stepS) : sensed;
    // Until the motion is known, the map is as skewed as the scan.
    Solver solver = new Solver(map.target(method), (Double.isNaN(lastStepS) || guess == null ? cloud : cloud.deskewed(guess, stepS)).placed(Pose.IDENTITY));
    Match match;
    if (guess == null) {
      match = solver.match(solver.best(anyDirection(stepS)), 0);
      match = match == null || match.freeShifts().isEmpty() ? match : solver.match(Pose.IDENTITY, Target.LEVELS - 1);
    } else {
      ThinCloud.Census census = cloud.census();
      boolean rich = census.clusters() >= ENOUGH_CLUSTERS || census.alongShare() >= ENOUGH_ALONG_SHARE;
      match = rich ? solver.match(guess, 0) : null;
      if (match == null || match.fit() < GOOD_FIT) {
        match = better(match, solver.match(guess, Target.LEVELS - 1));
      }
    }
    return match == null || match.fit() < LEAST_FIT ? null : match;
  }

  /** Adds a scan to the map, a step on from the last. */
  public void place(double scanTime, ThinCloud cloud, Pose step, @Nullable Pose sensed) {
    double stepS = scanTime - time;
    Pose motion = sensed == null ? steadyStep(stepS) : sensed;
    if (Double.isNaN(lastStepS)) {
      motion = step;
      ThinCloud first = map.newest();
      map.clear();
      map.add(first.deskewed(step, stepS));
    }
    map.move(step);
    map.add(cloud.deskewed(motion == null ? step : motion, stepS));
    time = scanTime;
    // Half of each: a scan that is deskewed by the last step's noise would hand it on, enlarged.
Pose steady = steadyStep(stepS);
lastStep = steady == null ? step : steady.times(steady.inverse().times(step).scaled(Double.parseDouble(System.getProperty("blend","0.5"))));
    lastStepS = stepS;
  }

  /** Goes a step on, and leaves the scan out of the map. */
  public void skip(double scanTime, Pose step) {
    map.move(step);
    time = scanTime;
  }

  /** Forgets the map and the motion, and begins again with this scan. */
  public void restart(double scanTime, ThinCloud cloud) {
    map.clear();
    if (cloud.size() >= LEAST_POINTS) {
      map.add(cloud);
    }
    time = scanTime;
    lastStepS = Double.NaN;
  }

  private static List<Pose> anyDirection(double stepS) {
    List<Pose> guesses = new ArrayList<>(List.of(Pose.IDENTITY));
    for (int i = 1; i <= Math.min(MOST_SEARCH_STEPS, TOP_SPEED_MPS * stepS / SEARCH_STEP_M); i++) {
      for (Vec3 way : List.of(Vec3.UNIT_X, Vec3.UNIT_Y)) {
        guesses.add(new Pose(Rotation.IDENTITY, way.times(i * SEARCH_STEP_M)));
        guesses.add(new Pose(Rotation.IDENTITY, way.times(-i * SEARCH_STEP_M)));
      }
    }
    return guesses;
  }

  private static @Nullable Match better(@Nullable Match first, @Nullable Match second) {
    return first == null || (second != null && second.score() > first.score()) ? second : first;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("map", map);
    time = fields.number("time", time);
    lastStep = fields.pose("last-step", lastStep);
    lastStepS = fields.number("last-step-seconds", lastStepS);
  }
}
