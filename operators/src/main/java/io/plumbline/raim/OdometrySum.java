package io.plumbline.raim;

import static io.plumbline.raim.States.MOUNT_PITCH;
import static io.plumbline.raim.States.MOUNT_YAW;
import static io.plumbline.raim.States.ODOMETRY_LATE;
import static io.plumbline.raim.States.POSITION;
import static io.plumbline.raim.States.STEP_END;
import static io.plumbline.raim.States.STEP_START;
import static io.plumbline.raim.States.VELOCITY;
import static io.plumbline.raim.States.WHEEL_SCALE;
import static io.plumbline.sample.OdometrySample.FREE_M2;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Covariance;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.OdometrySample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the odometry between two epochs: the LiDAR's, or else the wheels'. With neither, a ground
 * vehicle is still known not to move sideways or up.
 *
 * <p>Turns are those of the <i>dead-reckoned axes</i>, which the gyros carry along with no
 * correction.
 */
final class OdometrySum implements Persistent {
  /** What the sum is of. */
  enum Source {
    LIDAR,
    WHEELS,
    NONE
  }

  private static final double FRESH_S = 1.5;
  private static final double MOVING_OFF_S = 2;
  private static final double STANDING_MPS = 0.05;

  /** The wheels' error, and that of taking the vehicle to move along its x axis, in m/s. */
  private static final double WHEEL_SD_MPS = 0.1;

  private static final double WHEEL_SHARE = 0.015;

  /** How far the IMU may sit from the axle that the vehicle turns about. */
  private static final double AXLE_M = 1.5;

  /** Scan matching understates its error. */
  private static final double LIDAR_SD_MPS = 0.02;

  private static final double LIDAR_SHARE = 0.01;

  private final Track track;
  private Source source = Source.NONE;
  private double startTime = Double.NaN;
  private double endTime = Double.NaN;
  private Rotation startAxes = Rotation.IDENTITY;
  private Rotation endAxes = Rotation.IDENTITY;
  private double startGainedMps;
  private double endGainedMps;
  private Vec3 motionM = Vec3.ZERO;
  private Covariance statedM2 = Covariance.ZERO;
  private double lidarUntil = Double.NEGATIVE_INFINITY;
  private double wheelTime = Double.NEGATIVE_INFINITY;
  private double wheelMps;

  /** When the wheels last stood, and what the IMU had gained about a second before. */
  private double stoodTime = Double.NEGATIVE_INFINITY;

  private double stoodGainedMps;

  /** The speed of the last step that was taken; NaN if there is no odometry. */
  private double speedMps = Double.NaN;

  OdometrySum(Track track) {
    this.track = track;
  }

  Source source() {
    return source;
  }

  boolean isStanding() {
    return speedMps < STANDING_MPS;
  }

  void wheels(double time, double readMps) {
    if (readMps == 0) {
      stoodTime = time;
      stoodGainedMps +=
          (track.gainedMps() - stoodGainedMps)
              * (wheelMps == 0 ? Math.min(1, time - wheelTime) : 1);
    }
    wheelTime = time;
    wheelMps = readMps > 0 && isReversing(time, readMps) ? -readMps : readMps;
  }

  /** Many sensors give no sign. Moving off, only the IMU knows it: the track follows the wheels. */
  private boolean isReversing(double time, double readMps) {
    double forwardMps =
        time - stoodTime < MOVING_OFF_S ? track.gainedMps() - stoodGainedMps : track.forwardMps();
    return track.hasAttitude() && forwardMps < -readMps / 2;
  }

  /** Time has moved on by {@code dt}. Returns the wheels' motion in the dead-reckoned axes. */
  Vec3 roll(double time, double dt, Rotation midwayAxes, Rotation axes) {
    Source due = time <= lidarUntil ? Source.LIDAR : hasWheels(time) ? Source.WHEELS : Source.NONE;
    if (due != source || Double.isNaN(startTime)) {
      source = due;
      speedMps = Double.NaN;
      begin(time, axes);
      return Vec3.ZERO;
    }
    if (source != Source.WHEELS) {
      return Vec3.ZERO;
    }
    Vec3 rolledM = midwayAxes.apply(Vec3.UNIT_X.times(wheelMps * dt));
    motionM = motionM.plus(startAxes.inverse().apply(rolledM));
    return rolledM;
  }

  private boolean hasWheels(double time) {
    return track.ground && time - wheelTime < FRESH_S;
  }

  /** Takes a step that ends now. Returns its motion in the dead-reckoned axes. */
  Vec3 lidar(double time, OdometrySample step, Rotation axes) {
    Covariance stated = step.covarianceM2();
    if (!step.motionM().isFinite()
        || !stated.isPositiveDefinite()
        || (hasWheels(time) && stated.horizontalSd() * stated.horizontalSd() >= FREE_M2)) {
      return Vec3.ZERO;
    }
    double seconds = step.time() - step.fromTime();
    boolean follows = source == Source.LIDAR && Math.abs(time - seconds - endTime) < seconds / 10;
    source = Source.LIDAR;
    lidarUntil = time + Math.max(FRESH_S, 2.5 * seconds);
    if (!follows) {
      begin(time, axes);
      return Vec3.ZERO;
    }
    Vec3 movedM = endAxes.apply(step.motionM());
    motionM = motionM.plus(startAxes.inverse().apply(movedM));
    statedM2 = statedM2.plus(stated.rotated(startAxes.inverse().times(endAxes)));
    markEnd(time, axes);
    return movedM;
  }

  /** Drops what has been added up, and starts again from now. */
  void begin(double time, Rotation axes) {
    markEnd(time, axes);
    next();
  }

  private void markEnd(double time, Rotation axes) {
    endTime = time;
    endAxes = axes;
    endGainedMps = track.gainedMps();
    track.ukf.copy(POSITION, STEP_END);
  }

  /** The step has been used; the next starts where it ended. */
  void next() {
    startTime = endTime;
    startAxes = endAxes;
    startGainedMps = endGainedMps;
    motionM = Vec3.ZERO;
    statedM2 = Covariance.ZERO;
    track.ukf.copy(STEP_END, STEP_START);
  }

  /** The sum so far; null if there is none, or the track can make nothing of it. */
  @Nullable Step step(double time, Rotation axes) {
    if (source != Source.LIDAR) {
      markEnd(time, axes);
    }
    double seconds = endTime - startTime;
    boolean constrained = track.ground && track.mode() == Track.Mode.INERTIAL;
    if (!(seconds > 0) || (source == Source.NONE && !constrained)) {
      return null;
    }
    Covariance covarianceM2 = covarianceM2(time, seconds);
    boolean blind = covarianceM2.xx() + covarianceM2.yy() >= FREE_M2;
    speedMps = blind ? Double.NaN : motionM.norm() / seconds;
    Sensor sensor =
        source == Source.LIDAR ? Sensor.LIDAR : source == Source.WHEELS ? Sensor.SPEED : Sensor.IMU;
    if (track.hasAttitude()) {
      Rotation nowFromStart = axes.inverse().times(startAxes);
      return new Step(sensor, motionM, covarianceM2, x -> expectedM(x, nowFromStart));
    }
    return blind ? null : lengthOnly(sensor, covarianceM2);
  }

  private Covariance covarianceM2(double time, double seconds) {
    if (source == Source.LIDAR) {
      double sdM = LIDAR_SD_MPS * seconds + LIDAR_SHARE * motionM.norm();
      return statedM2.plus(Covariance.diagonal(Vec3.all(sdM * sdM)));
    }
    double sdM = (WHEEL_SD_MPS + WHEEL_SHARE * track.ukf.vector(VELOCITY).norm()) * seconds;
    double swingM = AXLE_M * startAxes.inverse().times(endAxes).toAngleRad().norm();
    // A reading that is held goes stale at about 1 m/s a second.
    double forwardM = source == Source.WHEELS ? sdM + (time - wheelTime) * seconds : 1e3;
    return Covariance.diagonal(new Vec3(forwardM, sdM + swingM, sdM + swingM / 3).squared());
  }

  private Vec3 expectedM(double[] x, Rotation nowFromStart) {
    Rotation mount = Rotation.about(new Vec3(0, x[MOUNT_PITCH], x[MOUNT_YAW]));
    Vec3 m = mount.apply(track.attitude(x).times(nowFromStart).inverse().apply(movedM(x)));
    double scale = source == Source.WHEELS ? 1 + x[WHEEL_SCALE] : 1;
    // Stamps that are late report the speed of a moment ago.
    double lagM = x[ODOMETRY_LATE] * (endGainedMps - startGainedMps);
    return new Vec3(scale * m.x() - lagM, m.y(), m.z());
  }

  /** With no attitude the odometry gives a standstill, or a distance along the track's velocity. */
  private @Nullable Step lengthOnly(Sensor sensor, Covariance covarianceM2) {
    double varianceM2 = covarianceM2.xx() + covarianceM2.yy() + covarianceM2.zz();
    Vec3 velocity = track.ukf.vector(VELOCITY);
    double doubt = track.sd(VELOCITY) / velocity.norm();
    if (isStanding()) {
      Covariance still = Covariance.diagonal(Vec3.all(varianceM2));
      return new Step(sensor, Vec3.ZERO, still, OdometrySum::movedM);
    }
    if (!(doubt < 0.5)) {
      return null;
    }
    double distanceM = motionM.norm();
    varianceM2 += Math.pow(distanceM * (0.05 + doubt * doubt), 2);
    return new Step(
        sensor,
        Vec3.UNIT_X.times(distanceM),
        Covariance.diagonal(new Vec3(varianceM2, FREE_M2, FREE_M2)),
        x -> Vec3.UNIT_X.times(movedM(x).dot(velocity) / velocity.norm()));
  }

  private static Vec3 movedM(double[] x) {
    return Vec3.of(x, STEP_END).minus(Vec3.of(x, STEP_START));
  }

  @Override
  public void persist(Fields fields) {
    source = fields.choice("source", source);
    startTime = fields.number("start-time", startTime);
    endTime = fields.number("end-time", endTime);
    startAxes = fields.rotation("start-axes", startAxes);
    endAxes = fields.rotation("end-axes", endAxes);
    startGainedMps = fields.number("start-gained", startGainedMps);
    endGainedMps = fields.number("end-gained", endGainedMps);
    motionM = fields.vector("motion", motionM);
    statedM2 = Covariance.of(fields.numbers("stated", statedM2.toArray()), 0);
    lidarUntil = fields.number("lidar-until", lidarUntil);
    wheelTime = fields.number("wheel-time", wheelTime);
    wheelMps = fields.number("wheel-speed", wheelMps);
    stoodTime = fields.number("stood-time", stoodTime);
    stoodGainedMps = fields.number("stood-gained", stoodGainedMps);
    speedMps = fields.number("speed", speedMps);
  }
}
