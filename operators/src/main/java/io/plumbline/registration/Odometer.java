package io.plumbline.registration;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.ThinCloud;
import io.plumbline.settings.LidarSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows a scanner from scan to scan. {@link #match} says where a scan fits and changes nothing,
 * so that the caller can choose the step by which to {@link #place} it, or {@link #skip} it.
 */
public final class Odometer implements Persistent {
  /** A scan with fewer points than this is not matched. */
  private static final int LEAST_POINTS = 100;

  /** After this long, too little of the map is still in sight and the motion is unknown. */
  private static final double LONGEST_STEP_S = 1.05;

  /** A scan with either of these needs no coarse levels (Chiu et al., 2.3.4). */
  private static final int ENOUGH_CLUSTERS = 15;

  private static final double ENOUGH_ALONG_SHARE = 0.4;

  /** Below this fit, a wider search is worth its time. */
  private static final double GOOD_FIT = 0.55;

  /** An unknown motion may have any speed up to this. The guesses at it are a metre apart. */
  private static final double TOP_SPEED_MPS = 40;

  private static final int FURTHEST_GUESS_M = 8;

  /** Guesses at a scanner that has been knocked, to either side. */
  private static final double[] KNOCKS_RAD = {0.15, 0.3, 0.45};

  /** The last step's weight. Its noise would come back enlarged through the next deskewing. */
  private static final double STEADY_GAIN = 0.4;

  private final boolean guarded;
  private final SlidingMap map = new SlidingMap();
  private double time = Double.NaN;
  private double placedTime = Double.NaN;

  /** The recent motion, as a step and its length; NaN while nothing is known of it. */
  private Pose steadyStep = Pose.IDENTITY;

  private double steadyS = Double.NaN;

  /** Unless it is {@code guarded}, it finds no direction free. */
  public Odometer(boolean guarded) {
    this.guarded = guarded;
  }

  public static boolean isTiny(ThinCloud cloud) {
    return cloud.size() < LEAST_POINTS;
  }

  /** The seconds since the last scan; NaN if there is nothing to match one at this time to. */
  public double stepS(double scanTime) {
    boolean inSight = map.size() > 0 && scanTime - placedTime <= LONGEST_STEP_S;
    return inSight && scanTime > time ? scanTime - time : Double.NaN;
  }

  /** The step that a steady motion would make; null while none is known. */
  public @Nullable Pose steadyStep(double stepS) {
    return Double.isNaN(steadyS) ? null : steadyStep.scaled(stepS / steadyS);
  }

  /**
   * Null if the scan is too small or settles nowhere.
   *
   * @param sensed the step by the IMU, if there is one
   */
  public @Nullable Match match(
      ThinCloud cloud, double stepS, @Nullable Pose sensed, LidarSettings.Matching method) {
    if (isTiny(cloud)) {
      return null;
    }
    Pose known = sensed == null ? steadyStep(stepS) : sensed;
    Pose guess = known == null ? Pose.IDENTITY : known;
    // Until the motion is known, the map is as skewed as the scan.
    ThinCloud straight = Double.isNaN(steadyS) ? cloud : cloud.deskewed(guess, stepS);
    Solver solver = new Solver(map.target(method), straight.placed(Pose.IDENTITY), guarded);
    ThinCloud.Census census = cloud.census();
    boolean rich =
        census.clusters() >= ENOUGH_CLUSTERS || census.alongShare() >= ENOUGH_ALONG_SHARE;
    Match match = rich && known != null ? solver.match(guess, guess, 0) : null;
    if (match == null || match.fit() < GOOD_FIT) {
      match = better(match, solver.match(guess, guess, Target.LEVELS - 1));
    }
    if (match == null
        || known == null
        || (match.fit() < GOOD_FIT && match.freeShifts().size() > 1)) {
      List<Pose> guesses = sensed == null ? anySpeed(stepS) : knocked(guess);
      match = better(match, solver.match(solver.best(guesses), guess, 0));
    }
    return match;
  }

  /** Adds a scan to the map, a step on from the last. */
  public void place(double scanTime, ThinCloud cloud, Pose step, @Nullable Pose sensed) {
    double stepS = scanTime - time;
    Pose steady = steadyStep(stepS);
    if (steady == null) {
      ThinCloud first = map.newest();
      map.clear();
      map.add(first.deskewed(step, stepS));
    }
    map.move(step);
    map.add(cloud.deskewed(sensed != null ? sensed : steady != null ? steady : step, stepS));
    time = scanTime;
    placedTime = scanTime;
    steadyStep =
        steady == null ? step : steady.times(steady.inverse().times(step).scaled(STEADY_GAIN));
    steadyS = stepS;
  }

  /** Goes a step on, and leaves the scan out of the map. */
  public void skip(double scanTime, Pose step) {
    map.move(step);
    time = scanTime;
  }

  /**
   * Begins the map again with this scan. {@code step} is the motion that it had, if that is known.
   */
  public void restart(double scanTime, ThinCloud cloud, @Nullable Pose step) {
    steadyStep = step == null ? Pose.IDENTITY : step;
    steadyS = step == null ? Double.NaN : scanTime - time;
    map.clear();
    if (!isTiny(cloud)) {
      map.add(step == null ? cloud : cloud.deskewed(step, steadyS));
    }
    time = scanTime;
    placedTime = scanTime;
  }

  /** Along either level axis, since a bare folder of scans does not say which is forward. */
  private static List<Pose> anySpeed(double stepS) {
    List<Pose> guesses = new ArrayList<>(List.of(Pose.IDENTITY));
    for (int metres = 1;
        metres <= Math.min(FURTHEST_GUESS_M, Math.ceil(TOP_SPEED_MPS * stepS));
        metres++) {
      for (Vec3 way : List.of(Vec3.UNIT_X, Vec3.UNIT_Y)) {
        guesses.add(new Pose(Rotation.IDENTITY, way.times(metres)));
        guesses.add(new Pose(Rotation.IDENTITY, way.times(-metres)));
      }
    }
    return guesses;
  }

  private static List<Pose> knocked(Pose guess) {
    return Arrays.stream(KNOCKS_RAD)
        .flatMap(rad -> DoubleStream.of(rad, -rad))
        .mapToObj(rad -> guess.times(new Pose(Rotation.about(Vec3.UNIT_Z.times(rad)), Vec3.ZERO)))
        .toList();
  }

  private static @Nullable Match better(@Nullable Match first, @Nullable Match second) {
    return first == null || (second != null && second.score() > first.score()) ? second : first;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("map", map);
    time = fields.number("time", time);
    placedTime = fields.number("placed-time", placedTime);
    steadyStep = fields.pose("steady-step", steadyStep);
    steadyS = fields.number("steady-seconds", steadyS);
  }
}
