package io.plumbline.navigation;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * Finds the attitude while the filter follows the fixes without one.
 *
 * <p>The gyros hold a "free" frame that is level but has an arbitrary heading. Its angle to east
 * comes from two comparisons with the track: of the direction of travel with the nose, which a
 * ground vehicle shows within a few metres but only up to forward or reverse; and of accelerations,
 * which tells the two apart and is all that an aerial vehicle has.
 */
final class Alignment implements Persistent {
  private static final double SHORT_MEMORY_S = 1.5;
  private static final double LONG_MEMORY_S = 6;
  private static final double COURSE_MEMORY_S = 8;
  private static final double MANOEUVRE_MEMORY_S = 30;
  static final double TILT_SD_RAD = 0.06;
  private static final double GRAVITY_MPS2 = 9.81;

  /** Few vehicles reverse this fast or this far. */
  private static final double SURELY_FORWARD_MPS = 3;

  private static final double SURELY_FORWARD_M = 60;

  /** An attitude, and whether it only presumes that the vehicle is not reversing. */
  record Result(Rotation enuFromBody, double headingSdRad, boolean presumed) {}

  /**
   * How long an alignment that follows a failed one waits for accelerations to settle the matter.
   */
  private static final double CAUTION_S = 20;

  private boolean cautious;
  private double imuSeconds;
  private double restSeconds;
  private Rotation freeFromBody = Rotation.IDENTITY;
  private Vec3 restRateRadps = Vec3.ZERO;
  private Vec3 shortForce = Vec3.ZERO;
  private Vec3 longForce = Vec3.ZERO;

  private double trackSeconds;
  private Vec3 lastVelocity = Vec3.ABSENT;
  private Vec3 shortAcceleration = Vec3.ZERO;
  private Vec3 longAcceleration = Vec3.ZERO;
  private double travelledM;
  private double lastNoseRad;

  /** Sums of complex products, track times conjugate of IMU, in x and y. */
  private Vec3 course = Vec3.ZERO;

  private Vec3 manoeuvre = Vec3.ZERO;
  private double imuEnergy;
  private double trackEnergy;

  Alignment(boolean cautious) {
    this.cautious = cautious;
  }

  void addImu(ImuBlock block, Vec3 gyroBiasRadps, boolean atRest) {
    double dt = block.seconds();
    if (atRest) {
      restSeconds += dt;
      restRateRadps = restRateRadps.toward(block.meanRateRadps(), dt / Math.min(restSeconds, 30));
    }
    Vec3 bias = restSeconds > 1 ? restRateRadps : gyroBiasRadps;
    freeFromBody = freeFromBody.times(Rotation.about(block.meanRateRadps().minus(bias).times(dt)));
    imuSeconds += dt;
    Vec3 force = freeFromBody.apply(block.meanForceMps2());
    shortForce = shortForce.toward(force, share(dt, imuSeconds, SHORT_MEMORY_S));
    longForce = longForce.toward(force, share(dt, imuSeconds, LONG_MEMORY_S));

    Rotation level = between(longForce, Vec3.UNIT_Z);
    freeFromBody = level.times(freeFromBody);
    shortForce = level.apply(shortForce);
    longForce = level.apply(longForce);
  }

  /** Takes the track's displacement over the {@code dt} up to a fix, and its velocity then. */
  void addTrack(double dt, Vec3 stepEnuM, Vec3 velocityEnuMps) {
    double noseRad = freeFromBody.yawRad();
    if (lastVelocity.isFinite() && imuSeconds > 0) {
      trackSeconds += dt;
      Vec3 acceleration = velocityEnuMps.minus(lastVelocity).times(1 / dt);
      shortAcceleration =
          shortAcceleration.toward(acceleration, share(dt, trackSeconds, SHORT_MEMORY_S));
      longAcceleration =
          longAcceleration.toward(acceleration, share(dt, trackSeconds, LONG_MEMORY_S));

      double midway = lastNoseRad + Math.IEEEremainder(noseRad - lastNoseRad, 2 * Math.PI) / 2;
      Vec3 along = timesConjugate(stepEnuM, new Vec3(Math.cos(midway), Math.sin(midway), 0));
      course = course.times(Math.exp(-dt / COURSE_MEMORY_S)).plus(along);
      travelledM += course.norm() > 0 ? along.dot(course) / course.norm() : 0;

      // Short mean less long mean: what tilt and gyro bias leak into the force drops out.
      Vec3 felt = shortForce.minus(longForce);
      Vec3 seen = shortAcceleration.minus(longAcceleration);
      double kept = Math.exp(-dt / MANOEUVRE_MEMORY_S);
      manoeuvre = manoeuvre.times(kept).plus(timesConjugate(seen, felt).times(dt));
      imuEnergy = kept * imuEnergy + dt * timesConjugate(felt, felt).x();
      trackEnergy = kept * trackEnergy + dt * timesConjugate(seen, seen).x();
    }
    lastVelocity = velocityEnuMps;
    lastNoseRad = noseRad;
  }

  /** The attitude, once the evidence suffices; {@code stepSdM} is the noise of a displacement. */
  @Nullable Result solve(boolean ground, double stepSdM) {
    if (trackSeconds < 2) {
      return null;
    }
    double coherence = manoeuvre.norm() / Math.sqrt(imuEnergy * trackEnergy + 1e-9);
    if (!ground) {
      boolean clear = trackSeconds > LONG_MEMORY_S && imuEnergy > 1 && coherence > 0.7;
      return clear ? result(manoeuvre, 0.3, false) : null;
    }
    double distance = course.norm();
    if (distance < Math.max(3, 8 * stepSdM) || lastVelocity.horizontalNorm() < 0.7) {
      return null;
    }
    double headingSd = 0.12 + 1.5 * stepSdM / distance;
    boolean presume = !cautious || trackSeconds > CAUTION_S;
    if (presume && lastVelocity.horizontalNorm() > SURELY_FORWARD_MPS) {
      return result(course, headingSd, true);
    }
    double agreement = coherence * manoeuvre.dot(course) / (manoeuvre.norm() * distance + 1e-9);
    if (trackSeconds > 4 && imuEnergy > 0.1 && Math.abs(agreement) > 0.6) {
      return result(course.times(Math.signum(agreement)), headingSd, false);
    }
    return presume && travelledM > SURELY_FORWARD_M && distance > 8
        ? result(course, headingSd, true)
        : null;
  }

  /** The horizontal acceleration that the IMU feels, as far as it is known without an attitude. */
  double feltAccelerationMps2(ImuBlock block) {
    return freeFromBody.apply(block.meanForceMps2()).horizontalNorm();
  }

  double restSeconds() {
    return restSeconds;
  }

  Vec3 restRateRadps() {
    return restRateRadps;
  }

  private Result result(Vec3 direction, double headingSdRad, boolean presumed) {
    Rotation enuFromFree = Rotation.about(new Vec3(0, 0, Math.atan2(direction.y(), direction.x())));
    // The mean force must equal the track's mean acceleration less gravity.
    Rotation tilt =
        between(enuFromFree.apply(longForce), longAcceleration.plus(new Vec3(0, 0, GRAVITY_MPS2)));
    return new Result(tilt.times(enuFromFree).times(freeFromBody), headingSdRad, presumed);
  }

  /** The weight of a new value in a fading mean that starts as a plain one. */
  private static double share(double dt, double seconds, double memoryS) {
    return Math.max(dt / seconds, 1 - Math.exp(-dt / memoryS));
  }

  private static Vec3 timesConjugate(Vec3 a, Vec3 b) {
    return new Vec3(a.x() * b.x() + a.y() * b.y(), a.y() * b.x() - a.x() * b.y(), 0);
  }

  /** The shortest rotation that makes {@code from} point along {@code to}. */
  private static Rotation between(Vec3 from, Vec3 to) {
    Vec3 axis = from.cross(to);
    double angle = Math.atan2(axis.norm(), from.dot(to));
    return Rotation.about(
        axis.norm() > 1e-12 ? axis.times(angle / axis.norm()) : Vec3.UNIT_X.times(angle));
  }

  @Override
  public void persist(Fields fields) {
    cautious = fields.flag("cautious", cautious);
    imuSeconds = fields.number("imu-seconds", imuSeconds);
    restSeconds = fields.number("rest-seconds", restSeconds);
    freeFromBody = fields.rotation("free-frame", freeFromBody);
    restRateRadps = fields.vector("rest-rate", restRateRadps);
    shortForce = fields.vector("short-force", shortForce);
    longForce = fields.vector("long-force", longForce);
    trackSeconds = fields.number("track-seconds", trackSeconds);
    lastVelocity = fields.vector("velocity", lastVelocity);
    shortAcceleration = fields.vector("short-acceleration", shortAcceleration);
    longAcceleration = fields.vector("long-acceleration", longAcceleration);
    travelledM = fields.number("travelled", travelledM);
    lastNoseRad = fields.number("nose", lastNoseRad);
    course = fields.vector("course", course);
    manoeuvre = fields.vector("manoeuvre", manoeuvre);
    imuEnergy = fields.number("imu-energy", imuEnergy);
    trackEnergy = fields.number("track-energy", trackEnergy);
  }
}
