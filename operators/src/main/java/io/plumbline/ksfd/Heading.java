package io.plumbline.ksfd;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/** Roll, pitch and yaw without wraps, from an attitude unit or else from a magnetometer. */
final class Heading implements Persistent {
  private static final double WILD_RAD = 0.05;

  private final boolean ground;
  private final Despiker despiker = new Despiker();
  private Sensor source = Sensor.UNKNOWN;
  private boolean tilts;
  private Vec3 anglesRad = Vec3.ZERO;

  Heading(boolean ground) {
    this.ground = ground;
  }

  /** Unknown until one has been heard. */
  Sensor source() {
    return source;
  }

  /** Whether the roll and pitch are the source's own, and owe nothing to the IMU. */
  boolean tilts() {
    return tilts;
  }

  double jumpNear(double time) {
    return despiker.jumpNear(time);
  }

  /** Null for a sample that is not to be used. {@code up} is the IMU's idea of it. */
  @Nullable Vec3 of(double time, AttitudeSample sample, Vec3 up, double swerveRad) {
    source = Sensor.ATTITUDE;
    tilts |= !ground && sample.hasTilt();
    return unwrapped(
        time,
        swerveRad,
        tilts
            ? new Vec3(sample.rollRad(), sample.pitchRad(), sample.yawRad())
            : tilted(sample.yawRad(), up));
  }

  @Nullable Vec3 of(double time, Vec3 field, Vec3 up, double swerveRad) {
    if (source == Sensor.ATTITUDE || !up.isFinite()) {
      return null;
    }
    source = Sensor.MAG;
    // Tilt compensation: east = field x up, north = up x east.
    Vec3 east = field.cross(up);
    return unwrapped(time, swerveRad, tilted(Math.atan2(up.cross(east).x(), east.x()), up));
  }

  /** The published model of a ground vehicle is planar. */
  private Vec3 tilted(double yawRad, Vec3 up) {
    return ground
        ? new Vec3(0, 0, yawRad)
        : new Vec3(Math.atan2(up.y(), up.z()), -Math.asin(up.x()), yawRad);
  }

  private @Nullable Vec3 unwrapped(double time, double swerveRad, Vec3 rad) {
    if (!rad.isFinite()) {
      return rad;
    }
    Vec3 next =
        new Vec3(
            near(anglesRad.x(), rad.x()),
            near(anglesRad.y(), rad.y()),
            near(anglesRad.z(), rad.z()));
    if (!despiker.admits(time, next, WILD_RAD + swerveRad)) {
      return null;
    }
    anglesRad = next;
    return next;
  }

  private static double near(double lastRad, double rad) {
    return lastRad + Math.IEEEremainder(rad - lastRad, 2 * Math.PI);
  }

  static Rotation enuFromVehicle(Vec3 anglesRad) {
    return Rotation.fromEuler(anglesRad.x(), anglesRad.y(), anglesRad.z());
  }

  @Override
  public void persist(Fields fields) {
    source = fields.choice("source", source);
    if (source != Sensor.UNKNOWN) {
      fields.part("despiker", despiker);
      tilts = fields.flag("tilts", tilts);
      anglesRad = fields.vector("angles", anglesRad);
    }
  }
}
