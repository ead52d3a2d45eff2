package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.AXLE;
import static io.plumbline.navigation.States.GYRO_BIAS;
import static io.plumbline.navigation.States.MOUNT_PITCH;
import static io.plumbline.navigation.States.MOUNT_YAW;
import static io.plumbline.navigation.States.VELOCITY;
import static io.plumbline.navigation.States.WHEEL_CLOCK;
import static io.plumbline.navigation.States.WHEEL_SCALE;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.SpeedSample;

/**
 * The measurements that come from rolling on wheels. Their errors last for about a second but they
 * are applied ten times in one, so their standard deviations are wider than the errors themselves.
 */
public final class GroundAids {
  private static final double SLIP_SD_MPS = 0.1;
  private static final double SLIP_ANGLE_SD_RAD = 0.005;

  /** Tyres slip and the body pitches in proportion to the acceleration. */
  private static final double SLIP_ANGLE_PER_MPS2 = 0.01;

  private static final double WHEEL_SLIP_PER_MPS2 = 0.005;

  /** The body moves more on its springs than the tyres do sideways, as a factor on the variance. */
  private static final double BOUNCE_FACTOR = 2;

  /** The IMU may sit this far to the side of the wheel that is measured, or above the roll axis. */
  private static final double UNKNOWN_ARM_M = 0.5;

  private GroundAids() {}

  /** z = (1 + k) |forward speed + a t|. A reading without a sign takes the estimate's. */
  public static Measurement wheelSpeed(NavState s, SpeedSample sample, double varianceM2ps2) {
    double gain = 1 + s.get(WHEEL_SCALE);
    if (!s.inertial) {
      Vec3 velocity = s.vector(VELOCITY);
      double speed = velocity.norm();
      Vec3 along = speed > 0 ? velocity.times(1 / speed) : Vec3.UNIT_X;
      return new Measurement(
          Math.abs(sample.speedMps()) - gain * speed,
          new StateRow().with(VELOCITY, along.times(gain)).with(WHEEL_SCALE, speed),
          varianceM2ps2);
    }
    double lead = sample.time() - s.time + s.get(WHEEL_CLOCK);
    double acceleration = s.vehicleFromBody().apply(s.pastAccelerationBodyMps2).x();
    double forward = toVehicle(s, s.vector(VELOCITY)).x() + acceleration * lead;
    double sign = sample.speedMps() >= 0 && forward < 0 ? -1 : 1;
    double armSd = UNKNOWN_ARM_M * s.rateBodyRadps.z();
    double slipSd = WHEEL_SLIP_PER_MPS2 * forward * acceleration;
    return new Measurement(
        Measurement.Stream.WHEEL,
        0,
        sample.speedMps() - sign * gain * forward,
        vehicleVelocityRow(s, Vec3.UNIT_X.times(sign * gain))
            .with(WHEEL_SCALE, sign * forward)
            .with(WHEEL_CLOCK, sign * gain * acceleration),
        varianceM2ps2 + armSd * armSd + slipSd * slipSd);
  }

  /** The axle that does not steer moves neither sideways nor up: 0 = v_y - w_z axle, 0 = v_z. */
  static Measurement[] nonHolonomic(NavState s) {
    Vec3 velocity = toVehicle(s, s.vector(VELOCITY));
    Vec3 acceleration = toVehicle(s, s.accelerationEnuMps2);
    Vec3 rate = s.rateBodyRadps;
    return new Measurement[] {
      new Measurement(
          rate.z() * s.get(AXLE) - velocity.y(),
          vehicleVelocityRow(s, Vec3.UNIT_Y).with(AXLE, -rate.z()),
          slipVariance(velocity.x(), acceleration.y(), rate.x())),
      new Measurement(
          -velocity.z(),
          vehicleVelocityRow(s, Vec3.UNIT_Z),
          slipVariance(velocity.x(), acceleration.x(), rate.y()) * BOUNCE_FACTOR)
    };
  }

  static Measurement[] zeroVelocity(NavState s, double sdMps) {
    Measurement[] axes = new Measurement[3];
    for (int i = 0; i < 3; i++) {
      axes[i] =
          new Measurement(
              -s.get(VELOCITY + i), new StateRow().with(VELOCITY + i, 1), sdMps * sdMps);
    }
    return axes;
  }

  /** At rest the gyros read their bias and the Earth's rotation: z = up' (b + R' W). */
  static Measurement zeroHeadingRate(NavState s, Vec3 readRateRadps, double varianceRad2ps2) {
    Vec3 upBody = s.enuFromBody.inverse().apply(Vec3.UNIT_Z);
    return new Measurement(
        upBody.dot(readRateRadps.minus(s.vector(GYRO_BIAS))) - s.earthRateEnuRadps().z(),
        new StateRow().with(GYRO_BIAS, upBody),
        varianceRad2ps2);
  }

  private static double slipVariance(double speedMps, double accelMps2, double rockRadps) {
    double angle = SLIP_ANGLE_SD_RAD + SLIP_ANGLE_PER_MPS2 * Math.abs(accelMps2);
    double slip = speedMps * angle;
    double rock = UNKNOWN_ARM_M * rockRadps;
    return SLIP_SD_MPS * SLIP_SD_MPS + slip * slip + rock * rock;
  }

  private static Vec3 toVehicle(NavState s, Vec3 enu) {
    return s.vehicleFromBody().apply(s.enuFromBody.inverse().apply(enu));
  }

  /** The Jacobian of axis' M R' v, where M = Rz(mount yaw) Ry(mount pitch). */
  private static StateRow vehicleVelocityRow(NavState s, Vec3 axis) {
    Rotation vehicleFromBody = s.vehicleFromBody();
    Vec3 velocityEnu = s.vector(VELOCITY);
    Vec3 velocity = toVehicle(s, velocityEnu);
    Vec3 axisEnu = s.enuFromBody.apply(vehicleFromBody.inverse().apply(axis));
    return new StateRow()
        .with(VELOCITY, axisEnu)
        .with(ATTITUDE, axisEnu.cross(velocityEnu))
        .with(MOUNT_PITCH, axis.dot(vehicleFromBody.apply(Vec3.UNIT_Y).cross(velocity)))
        .with(MOUNT_YAW, axis.dot(Vec3.UNIT_Z.cross(velocity)));
  }
}
