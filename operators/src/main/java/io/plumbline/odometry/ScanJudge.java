package io.plumbline.odometry;

import io.plumbline.detect.LearnedVariance;
import io.plumbline.detect.ScanWitness;
import io.plumbline.geo.Covariance;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.Measurement;
import io.plumbline.navigation.NavState;
import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.ScanAid;
import io.plumbline.navigation.States;
import io.plumbline.registration.Match;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.ThinCloud;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests each scan's match against the IMU's prediction, and fuses it if it passes. */
public final class ScanJudge implements Persistent {
  /**
   * How much scans' stamps jitter, and how roughly the filter's rates are those of that instant.
   */
  private static final double TIMING_SD_S = 0.02;

  /** The scanner may sit this far from its declared place. */
  private static final double UNKNOWN_ARM_M = 0.3;

  /** The error of a step that no averaging removes, as a share of it, counted afresh each scan. */
  private static final double SCALE_SD = 0.005;

  private static final double KNOCK_SD_RAD = 0.003;
  private static final double MOUNTING_SD_RAD = 0.03;
  private static final double OUTLIER = 9;
  private static final double FREE_RAD2 = 1;

  /** A step over this speed that agrees with the filter's shows that its heading is right. */
  private static final double TELLING_MPS = 1.5;

  private static final double TELLING_S = 1;

  /**
   * What a scan showed.
   *
   * @param mountingRad the yaw by which the declared mounting has just been found wrong; or zero
   * @param confirmsHeading whether the scans have been going where the filter's heading says
   */
  public record Result(Step step, double mountingRad, boolean confirmsHeading) {}

  private final Navigator navigator;
  private final Filter filter;
  private final ScanWitness witness;
  private final LidarSettings.Solution solution;
  private final boolean fusing;
  private final Vec3 leverArmM;
  private final Follower follower;
  private final Mounting mounting;
  private final ScanAid aid = new ScanAid();
  private final ScanTrack track = new ScanTrack();

  /** What the matches' own covariance leaves out, with the IMU's noise within a step. */
  private final LearnedVariance shiftNoiseM2 =
      new LearnedVariance(0.02 * 0.02, 0.003 * 0.003, 0.05 * 0.05);

  private final LearnedVariance turnNoiseRad2 = new LearnedVariance(1e-6, 1e-9, 2.5e-5);

  /** What knocks have done to the scanner, but for their yaw, which is the filter's. */
  private Rotation tilt = Rotation.IDENTITY;

  private double agreedS;

  public ScanJudge(Navigator navigator, ScanWitness witness, Settings settings) {
    this.navigator = navigator;
    this.witness = witness;
    filter = navigator.filter();
    solution = settings.get(LidarSettings.SOLUTION);
    fusing =
        solution == LidarSettings.Solution.FEEDBACK
            && settings.get(MonitorSettings.FILTER_METHOD) == MonitorSettings.Method.PLUMBLINE;
    leverArmM = settings.get(LidarSettings.LEVER_ARM);
    follower = new Follower(settings);
    mounting = new Mounting(navigator.isGround());
  }

  /** From the filter's position to the one to report; zero but for the published baselines. */
  public Vec3 offsetEnuM() {
    return track.offsetEnuM(filter.state());
  }

  /** The navigator, if it has started, must have been advanced to the scan. */
  public Result judge(
      double time, ThinCloud cloud, LidarSettings.Matching method, boolean positionsFaulty) {
    NavState s = filter.state();
    ScanAid.Prediction predicted =
        navigator.hasFeltSince(aid.markedTime()) ? aid.predict(s, time, leverArmM, tilt) : null;
    boolean aided = predicted != null && mounting.isChecked();
    boolean afterMiss = follower.hasMissed();
    Step step =
        follower.follow(
            time, cloud, predicted != null && aided ? expectation(predicted) : null, method);
    double mountingRad = mounting.isChecked() ? 0 : checkMounting(step, predicted);
    Match match = step.match();
    if (fusing && aided && predicted != null && match != null && step.accepted() && !afterMiss) {
      fuse(predicted, match, positionsFaulty);
    }
    if (step.knockRad().norm() > 0) {
      ScanAid.turnScanner(filter, step.knockRad().z(), KNOCK_SD_RAD);
      tilt = tilt.times(Rotation.about(step.knockRad().level()));
    }
    if (fusing) {
      testify(time, step, aided);
    } else if (solution != LidarSettings.Solution.FEEDBACK) {
      track.follow(
          filter,
          time,
          aided ? predicted : null,
          step,
          solution == LidarSettings.Solution.EXCLUSION);
    }
    if (s.isInertial()) {
      aid.mark(filter, time);
    }
    boolean telling =
        aided
            && step.isMeasured()
            && step.chosen().translationM().norm() > TELLING_MPS * step.seconds();
    agreedS = telling ? agreedS + step.seconds() : 0;
    return new Result(step, mountingRad, fusing && agreedS > TELLING_S);
  }

  /** A step as the vehicle's own motion; null unless the scans gave it. */
  public @Nullable OdometrySample odometry(double time, Step step) {
    Match match = step.match();
    if (match == null || !step.accepted()) {
      return null;
    }
    Pose mount = new Pose(vehicleFromScanner(), leverArmM);
    Pose motion = mount.times(step.chosen()).times(mount.inverse());
    double scaleM = SCALE_SD * motion.translationM().norm();
    Covariance shiftM2 =
        match.shiftM2(OdometrySample.FREE_M2).plus(Covariance.diagonal(Vec3.all(scaleM * scaleM)));
    return new OdometrySample(
        time - step.seconds(),
        time,
        motion.translationM(),
        match.freeTurns().isEmpty() ? motion.rotation() : null,
        shiftM2.rotated(mount.rotation()));
  }

  private Rotation vehicleFromScanner() {
    return Rotation.about(new Vec3(0, 0, filter.state().get(States.LIDAR_YAW))).times(tilt);
  }

  private double checkMounting(Step step, ScanAid.@Nullable Prediction predicted) {
    if (step.isMeasured()) {
      mounting.add(step.chosen());
    }
    if (predicted == null || !navigator.isMoving()) {
      return 0;
    }
    double yawRad = mounting.check(predicted.step().translationM().x() > 0);
    if (Math.abs(yawRad) > 0) {
      ScanAid.turnScanner(filter, yawRad - filter.state().get(States.LIDAR_YAW), MOUNTING_SD_RAD);
      witness.clear();
      return yawRad;
    }
    return 0;
  }

  private Expectation expectation(ScanAid.Prediction predicted) {
    NavState s = filter.state();
    Measurement[] axes = new Measurement[3];
    for (int i = 0; i < 3; i++) {
      Vec3 axis = i == 0 ? Vec3.UNIT_X : i == 1 ? Vec3.UNIT_Y : Vec3.UNIT_Z;
      axes[i] = ScanAid.shift(s, predicted, predicted.step(), axis, shiftAllowanceM2(predicted));
    }
    Measurement turn = ScanAid.turn(predicted, predicted.step(), turnAllowanceRad2(predicted));
    return new Expectation(
        predicted.step(),
        true,
        filter.innovation(axes).covariance(),
        filter.innovationVariance(turn));
  }

  /**
   * Only the level part: the height of a step shows the scanner's pitch more than the vehicle's.
   */
  private void fuse(ScanAid.Prediction predicted, Match match, boolean positionsFaulty) {
    Covariance c = match.shiftM2(OdometrySample.FREE_M2);
    double angleRad = Math.atan2(2 * c.xy(), c.xx() - c.yy()) / 2;
    Vec3 weakest = new Vec3(Math.cos(angleRad), Math.sin(angleRad), 0);
    List<Measurement> measurements = new ArrayList<>();
    for (Vec3 axis : List.of(weakest, Vec3.UNIT_Z.cross(weakest))) {
      double ownM2 = axis.dot(c.times(axis));
      if (ownM2 < OdometrySample.FREE_M2 / 100) {
        Measurement shift =
            ScanAid.shift(
                filter.state(), predicted, match.step(), axis, ownM2 + shiftAllowanceM2(predicted));
        measurements.add(weighed(shift, shiftNoiseM2, predicted.seconds(), positionsFaulty));
      }
    }
    double ownRad2 = match.turnRad2(FREE_RAD2).zz();
    if (ownRad2 < FREE_RAD2 / 100) {
      Measurement turn =
          ScanAid.turn(predicted, match.step(), ownRad2 + turnAllowanceRad2(predicted));
      measurements.add(weighed(turn, turnNoiseRad2, predicted.seconds(), positionsFaulty));
    }
    filter.fuse(measurements.toArray(new Measurement[0]));
  }

  /** Learns from a measurement, and lets it count for no more than 3 sigma. */
  private Measurement weighed(
      Measurement m, LearnedVariance noise, double seconds, boolean positionsFaulty) {
    double expected = filter.innovationVariance(m);
    double surprise = m.residual() * m.residual() / expected;
    if (!positionsFaulty) {
      noise.learn(surprise - 1, seconds);
    }
    return m.loosened(expected * Math.max(0, surprise / OUTLIER - 1));
  }

  private double shiftAllowanceM2(ScanAid.Prediction predicted) {
    double timingM = TIMING_SD_S * navigator.accelerationMps2() * predicted.seconds();
    double armM = UNKNOWN_ARM_M * predicted.step().rotation().toAngleRad().norm();
    double scaleM = SCALE_SD * predicted.wayEnuM().norm();
    return shiftNoiseM2.value() + timingM * timingM + armM * armM + scaleM * scaleM;
  }

  private double turnAllowanceRad2(ScanAid.Prediction predicted) {
    return turnNoiseRad2.value() + Math.pow(TIMING_SD_S * predicted.swingRadps().z(), 2);
  }

  /** The witness works on the level, which the scanner of an aerial vehicle is not. */
  private void testify(double time, Step step, boolean aided) {
    if (Double.isNaN(step.seconds()) || !navigator.isGround()) {
      witness.clear();
    } else {
      Pose mount = new Pose(vehicleFromScanner(), leverArmM);
      witness.step(
          time,
          step.seconds(),
          mount.times(step.chosen()).times(mount.inverse()),
          step.isMeasured(),
          aided);
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("follower", follower);
    fields.part("mounting", mounting);
    fields.part("aid", aid);
    fields.part("track", track);
    fields.part("shift-noise", shiftNoiseM2);
    fields.part("turn-noise", turnNoiseRad2);
    tilt = fields.rotation("tilt", tilt);
    agreedS = fields.number("agreed-seconds", agreedS);
  }
}
