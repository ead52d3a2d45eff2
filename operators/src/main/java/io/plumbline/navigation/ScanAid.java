package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.FIX_CLOCK;
import static io.plumbline.navigation.States.LIDAR_YAW;
import static io.plumbline.navigation.States.MOUNT_PITCH;
import static io.plumbline.navigation.States.MOUNT_YAW;
import static io.plumbline.navigation.States.SCAN_CLOCK;
import static io.plumbline.navigation.States.SCAN_HEADING;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * The scanner's step between two scans as a measurement, in its own axes at the first: t = S' d +
 * (dS - I) l, where d is the IMU's way, S = R M' Rz(yaw) and dS is the gyros' turn. A step is too
 * short for the velocity's error to change, so of the earlier pose only the heading is a state.
 */
public final class ScanAid implements Persistent {
  /** A stamp may name any moment of its sweep. */
  private static final double CLOCK_SD_S = 0.05;

  /** What the gyros have turned through, at the last scan. */
  private Rotation freeFromBody = Rotation.IDENTITY;

  private Vec3 rateRadps = Vec3.ZERO;
  private double clockS;
  private double correctedYawRad;
  private double markedTime = Double.NaN;

  /**
   * A predicted step.
   *
   * @param wayEnuM the IMU's displacement
   * @param swingRadps by how much the rate of turn changed during it
   */
  public record Prediction(
      Pose step,
      double seconds,
      Rotation enuFromScanner,
      Rotation bodyFromScanner,
      Vec3 wayEnuM,
      Vec3 armEnuM,
      Vec3 swingRadps) {}

  /** Notes the attitude at a scan, from which the next step is predicted. */
  public void mark(Filter filter, double time) {
    NavState s = filter.state();
    freeFromBody = freeAt(s, time);
    rateRadps = s.rateBodyRadps;
    clockS = clockS(s);
    correctedYawRad = s.correctedYawRad;
    markedTime = time;
    if (filter.sd(SCAN_CLOCK) == 0) {
      filter.addNoise(SCAN_CLOCK, CLOCK_SD_S * CLOCK_SD_S);
    }
    filter.reset(SCAN_HEADING, 0, 0);
    Transition copy = new Transition();
    copy.change(SCAN_HEADING).with(ATTITUDE + 2, 1);
    filter.propagate(copy);
  }

  public double markedTime() {
    return markedTime;
  }

  /** {@code tilt} is what the scanner has been knocked by, other than in yaw. */
  public Prediction predict(NavState s, double time, Vec3 leverArmM, Rotation tilt) {
    double seconds = time - markedTime;
    double leadS = leadS(s, time);
    // What has since been learned of the clocks moves the earlier scan too.
    Rotation before = freeFromBody.times(Rotation.about(rateRadps.times(clockS(s) - clockS)));
    // Updates since then have turned the earlier attitude as they have this one, but for its
    // heading.
    double apartRad = s.get(SCAN_HEADING) - (s.correctedYawRad - correctedYawRad);
    before =
        Rotation.about(s.correctedTurn.inverse().apply(Vec3.UNIT_Z).times(apartRad)).times(before);
    Rotation bodyFromScanner =
        s.vehicleFromBody().inverse().times(vehicleFromScanner(s)).times(tilt);
    Rotation turn =
        before.times(bodyFromScanner).inverse().times(freeAt(s, time).times(bodyFromScanner));
    Rotation enuFromScanner = s.correctedTurn.times(before).times(bodyFromScanner);
    Vec3 wayEnuM =
        s.vector(VELOCITY).plus(s.accelerationEnuMps2.times(leadS - seconds / 2)).times(seconds);
    Vec3 armM = vehicleFromScanner(s).times(tilt).inverse().apply(leverArmM);
    Vec3 shiftM = enuFromScanner.inverse().apply(wayEnuM).plus(turn.apply(armM)).minus(armM);
    return new Prediction(
        new Pose(turn, shiftM),
        seconds,
        enuFromScanner,
        bodyFromScanner,
        wayEnuM,
        enuFromScanner.times(turn).apply(armM),
        s.rateBodyRadps.minus(rateRadps));
  }

  /** The step's translation along a unit vector. */
  public static Measurement shift(
      NavState s, Prediction p, Pose measured, Vec3 axis, double varianceM2) {
    Vec3 axisEnu = p.enuFromScanner().apply(axis);
    Vec3 axisVehicle = s.vehicleFromBody().apply(p.bodyFromScanner().apply(axis));
    Vec3 wayVehicleM =
        s.vehicleFromBody()
            .apply(p.bodyFromScanner().apply(p.enuFromScanner().inverse().apply(p.wayEnuM())));
    // Later, the scanner is faster, and has turned with its way.
    Vec3 turnEnuRad = s.enuFromBody.apply(s.rateBodyRadps.minus(p.swingRadps())).times(p.seconds());
    double hasteMps =
        axisEnu.dot(
            s.accelerationEnuMps2.times(p.seconds()).minus(turnEnuRad.cross(s.vector(VELOCITY))));
    double swing = axisVehicle.dot(Vec3.UNIT_Z.cross(wayVehicleM));
    Vec3 tilt = axisEnu.cross(p.wayEnuM());
    // The way is seen from the earlier heading; the scanner swings on its arm from that to this
    // one.
    double arm = axisEnu.dot(Vec3.UNIT_Z.cross(p.armEnuM()));
    StateRow h =
        new StateRow()
            .with(VELOCITY, axisEnu.times(p.seconds()))
            .with(ATTITUDE, tilt.level().plus(Vec3.UNIT_Z.times(arm)))
            .with(SCAN_HEADING, tilt.z() - arm)
            .with(
                MOUNT_PITCH,
                axisVehicle.dot(s.vehicleFromBody().apply(Vec3.UNIT_Y).cross(wayVehicleM)))
            .with(MOUNT_YAW, swing)
            .with(LIDAR_YAW, -swing)
            .with(FIX_CLOCK, hasteMps)
            .with(SCAN_CLOCK, hasteMps);
    return new Measurement(
        axis.dot(measured.translationM().minus(p.step().translationM())), h, varianceM2);
  }

  /** The step's turn about the scanner's vertical. */
  public static Measurement turn(Prediction p, Pose measured, double varianceRad2) {
    double upright = p.enuFromScanner().apply(Vec3.UNIT_Z).z();
    double swingRadps = p.bodyFromScanner().apply(Vec3.UNIT_Z).dot(p.swingRadps());
    StateRow h =
        new StateRow()
            .with(ATTITUDE + 2, upright)
            .with(SCAN_HEADING, -upright)
            .with(FIX_CLOCK, swingRadps)
            .with(SCAN_CLOCK, swingRadps);
    return new Measurement(
        measured.rotation().times(p.step().rotation().inverse()).toAngleRad().z(), h, varianceRad2);
  }

  /** The scanner is found to be turned by a further angle, known to within {@code sdRad}. */
  public static void turnScanner(Filter filter, double turnRad, double sdRad) {
    filter.state().set(LIDAR_YAW, filter.state().get(LIDAR_YAW) + turnRad);
    filter.addNoise(LIDAR_YAW, sdRad * sdRad);
  }

  private static Rotation vehicleFromScanner(NavState s) {
    return Rotation.about(new Vec3(0, 0, s.get(LIDAR_YAW)));
  }

  private static double clockS(NavState s) {
    return s.get(FIX_CLOCK) + s.get(SCAN_CLOCK);
  }

  private static double leadS(NavState s, double time) {
    return time - s.time + clockS(s);
  }

  private static Rotation freeAt(NavState s, double time) {
    Rotation lead = Rotation.about(s.rateBodyRadps.times(leadS(s, time)));
    return s.correctedTurn.inverse().times(s.enuFromBody).times(lead);
  }

  @Override
  public void persist(Fields fields) {
    freeFromBody = fields.rotation("attitude", freeFromBody);
    rateRadps = fields.vector("rate", rateRadps);
    clockS = fields.number("clock", clockS);
    correctedYawRad = fields.number("corrected-yaw", correctedYawRad);
    markedTime = fields.number("time", markedTime);
  }
}
