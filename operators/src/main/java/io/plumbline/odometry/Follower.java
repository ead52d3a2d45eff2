package io.plumbline.odometry;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Thresholds;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.registration.Match;
import io.plumbline.registration.Odometer;
import io.plumbline.sample.ThinCloud;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches each scan, and chooses between the match and the step that was expected. A match that
 * fails stays out of the map, so that the next scan can show whether it was a stray or the scanner
 * has been knocked.
 */
public final class Follower implements Persistent {
  /** After this many scans in a row that could not be used, it is the map that is given up. */
  private static final int MOST_MISSES = 3;

  private static final double HEIGHT_M = 0.1;
  private static final double HEIGHT_SHARE = 0.05;
  private static final double ROLL_RAD = Math.toRadians(1);

  public static final double LEAST_KNOCK_RAD = Math.toRadians(1.5);
  private static final double SAME_KNOCK_RAD = Math.toRadians(0.4);

  private final boolean testing;
  private final double threshold;
  private final Odometer odometer;
  private final Repair height = new Repair("height", HEIGHT_M);
  private final Repair roll = new Repair("roll", ROLL_RAD);
  private int misses;

  /** The turn that the last scan made and the gyros did not; zero if there was none. */
  private Vec3 suspectRad = Vec3.ZERO;

  public Follower(Settings settings) {
    testing = settings.get(LidarSettings.SOLUTION) != LidarSettings.Solution.PLAIN;
    threshold = Thresholds.chiSquared(4, settings.get(MonitorSettings.FALSE_ALARM));
    odometer = new Odometer(testing);
  }

  /** Follows the scans with no other sensor. */
  public Step follow(double time, ThinCloud cloud, LidarSettings.Matching method) {
    return follow(time, cloud, null, method);
  }

  Step follow(
      double time, ThinCloud cloud, @Nullable Expectation felt, LidarSettings.Matching method) {
    double seconds = odometer.stepS(time);
    Pose sensed = felt == null ? null : felt.step();
    if (Double.isNaN(seconds)) {
      odometer.restart(time, cloud, sensed);
      misses = 0;
      return unused(Double.NaN, Pose.IDENTITY, null, List.of(choice(Double.NaN)));
    }
    Pose steady = odometer.steadyStep(seconds);
    Expectation expected =
        felt != null || steady == null ? felt : Expectation.steady(steady, seconds);
    Match match = odometer.match(cloud, seconds, sensed, method);
    Vec3 lastSuspectRad = suspectRad;
    suspectRad = Vec3.ZERO;
    if (match == null) {
      return miss(time, cloud, seconds, expected, null, choice(Double.NaN));
    }
    if (expected == null || !testing) {
      return accept(
          time,
          cloud,
          sensed,
          new Step(seconds, match.step(), match, true, List.of(choice(Double.NaN)), Vec3.ZERO));
    }
    Outcome choice = choice(expected.after(misses).chiSquared(match));
    Vec3 excessRad = expected.excessRad(match);
    if (expected.sensed() && excessRad.norm() > LEAST_KNOCK_RAD) {
      if (excessRad.minus(lastSuspectRad).norm() < SAME_KNOCK_RAD) {
        odometer.restart(time, cloud, sensed);
        misses = 0;
        return new Step(seconds, expected.step(), match, false, List.of(choice), excessRad);
      }
      // Were it a gyro that had jumped, its step would be the abrupt one and not the scan's.
      if (steady != null
          && abruptRad(match.step(), steady) > 2 * abruptRad(expected.step(), steady)) {
        suspectRad = excessRad;
        return miss(time, cloud, seconds, expected, match, choice);
      }
    }
    if (choice.alarm()) {
      return miss(time, cloud, seconds, expected, match, choice);
    }
    return accept(time, cloud, sensed, repaired(seconds, match, expected, choice));
  }

  private Step repaired(double seconds, Match match, Expectation expected, Outcome choice) {
    List<Outcome> outcomes = new ArrayList<>(List.of(choice));
    Pose step = match.step();
    if (expected.sensed()) {
      Vec3 shiftM = step.translationM();
      Vec3 turnRad = step.rotation().toAngleRad();
      Repair.Result up =
          height.test(shiftM.z(), expected.step().translationM().z(), HEIGHT_SHARE * shiftM.norm());
      Repair.Result lean = roll.test(turnRad.x(), expected.step().rotation().toAngleRad().x(), 0);
      step =
          new Pose(
              Rotation.about(new Vec3(lean.value(), turnRad.y(), turnRad.z())),
              new Vec3(shiftM.x(), shiftM.y(), up.value()));
      outcomes.addAll(List.of(up.outcome(), lean.outcome()));
    }
    for (Vec3 free : match.freeShifts()) {
      boolean along = Math.abs(free.x()) > Math.abs(free.y());
      outcomes.add(
          unjudged(
              Math.abs(free.z()) > free.horizontalNorm()
                  ? "vertical"
                  : along ? "along-track" : "cross-track"));
    }
    if (match.freeTurns().stream().anyMatch(free -> Math.abs(free.z()) > free.horizontalNorm())) {
      outcomes.add(unjudged("heading"));
    }
    return new Step(seconds, step, match, true, outcomes.stream().distinct().toList(), Vec3.ZERO);
  }

  private Step accept(double time, ThinCloud cloud, @Nullable Pose sensed, Step step) {
    odometer.place(time, cloud, step.chosen(), sensed);

    misses = 0;
    return step;
  }

  private Step miss(
      double time,
      ThinCloud cloud,
      double seconds,
      @Nullable Expectation expected,
      @Nullable Match match,
      Outcome choice) {
    if (expected == null) {
      if (!Odometer.isTiny(cloud)) {
        odometer.restart(time, cloud, null);
      }
      return unused(Double.NaN, Pose.IDENTITY, match, List.of(choice));
    }
    if (++misses > MOST_MISSES && !Odometer.isTiny(cloud)) {
      // With no IMU, scans that keep disagreeing with the last motion have refuted it.
      odometer.restart(time, cloud, expected.sensed() || match == null ? expected.step() : null);
      misses = 0;
    } else {
      odometer.skip(time, expected.step());
    }
    return unused(seconds, expected.step(), match, List.of(choice));
  }

  /** Whether the last scan was left out of the map, so that the next step will make up for it. */
  boolean hasMissed() {
    return misses > 0;
  }

  private static Step unused(
      double seconds, Pose chosen, @Nullable Match match, List<Outcome> outcomes) {
    return new Step(seconds, chosen, match, false, outcomes, Vec3.ZERO);
  }

  private static double abruptRad(Pose step, Pose steady) {
    return steady.rotation().inverse().times(step.rotation()).toAngleRad().norm();
  }

  private Outcome choice(double statistic) {
    return new Outcome(Detector.NDT, Sensor.LIDAR, "", statistic, threshold);
  }

  private static Outcome unjudged(String direction) {
    return new Outcome(Detector.NDT, Sensor.LIDAR, direction, Double.NaN, Double.NaN);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("odometer", odometer);
    fields.part("height", height);
    fields.part("roll", roll);
    misses = fields.integer("misses", misses);
    suspectRad = fields.vector("suspect", suspectRad);
  }
}
