package io.plumbline.navigation;

import static io.plumbline.navigation.States.ACCEL_BIAS;
import static io.plumbline.navigation.States.ACCEL_SCALE;
import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.AXLE;
import static io.plumbline.navigation.States.FIX_CLOCK;
import static io.plumbline.navigation.States.GYRO_BIAS;
import static io.plumbline.navigation.States.GYRO_SCALE;
import static io.plumbline.navigation.States.LEVER_ARM;
import static io.plumbline.navigation.States.MOUNT_PITCH;
import static io.plumbline.navigation.States.MOUNT_YAW;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;
import static io.plumbline.navigation.States.VELOCITY_CLOCK;
import static io.plumbline.navigation.States.WHEEL_CLOCK;
import static io.plumbline.navigation.States.WHEEL_SCALE;

import io.plumbline.geo.Vec3;

/** What the filter assumes before it has learned anything, and how fast knowledge goes stale. */
final class ProcessNoise {
  /** A group of slow states: their prior, and their random walk in one second. */
  private record Slow(int first, int count, double priorSd, double walkSd) {}

  private static final Slow[] SLOW = {
    new Slow(GYRO_BIAS, 3, 0.01, 5e-5),
    new Slow(ACCEL_BIAS, 3, 0.2, 2e-3),
    new Slow(GYRO_SCALE, 3, 0.015, 2e-5),
    new Slow(ACCEL_SCALE, 3, 0.015, 2e-5),
    new Slow(MOUNT_PITCH, 1, 0.1, 2e-4),
    new Slow(MOUNT_YAW, 1, 0.1, 1e-4),
    new Slow(AXLE, 1, 1.0, 1e-3),
    new Slow(LEVER_ARM, 3, 0.1, 1e-4),
    new Slow(States.LIDAR_YAW, 1, 0.02, 1e-4),
    new Slow(WHEEL_SCALE, 1, 0.03, 2e-4),
    new Slow(FIX_CLOCK, 1, 0.25, 1.5e-3),
    new Slow(VELOCITY_CLOCK, 1, 0.3, 1.5e-3),
    new Slow(WHEEL_CLOCK, 1, 0.3, 1.5e-3),
  };

  /** Noise densities that a smooth signal cannot reveal, in m/s and rad over one second. */
  private static final double ACCEL_FLOOR = 0.02;

  private static final double GYRO_FLOOR = 3e-4;

  /** Vibration is not white: most of it cancels when it is integrated. */
  private static final double ACCEL_VIBRATION_SHARE = 0.4;

  private static final double GYRO_VIBRATION_SHARE = 0.25;

  /** Errors of scale and between axes, as a share of the rate of turn. */
  private static final double GYRO_CROSS_AXIS = 0.01;

  /** Flex, sway and stamp jitter, in square metres for each metre driven. */
  private static final double POSITION_PER_METRE = 1e-4;

  private ProcessNoise() {}

  /** Forgets all that was learned about the sensors and the installation. */
  static void applyPriors(Filter filter, boolean scaleFactors) {
    for (Slow slow : SLOW) {
      boolean off = !scaleFactors && (slow.first() == GYRO_SCALE || slow.first() == ACCEL_SCALE);
      for (int i = slow.first(); i < slow.first() + slow.count(); i++) {
        filter.reset(i, 0, off ? 0 : slow.priorSd());
      }
    }
  }

  /** Q for a block of inertial navigation. */
  static void addInertial(Filter filter, ImuBlock block, ImuNoise stated) {
    double dt = block.seconds();
    Vec3 forceDensity = block.forceDensity();
    Vec3 rateDensity = block.rateDensity();
    NavState s = filter.state();
    Vec3 turning = s.enuFromBody.apply(s.rateBodyRadps).times(GYRO_CROSS_AXIS);
    double travel = POSITION_PER_METRE * s.vector(VELOCITY).norm();
    for (int i = 0; i < 3; i++) {
      Vec3 rowOfR = s.enuFromBody.inverse().apply(Strapdown.AXES[i]);
      Vec3 weights = rowOfR.times(rowOfR);
      double accel = ACCEL_FLOOR * ACCEL_FLOOR + ACCEL_VIBRATION_SHARE * weights.dot(forceDensity);
      double gyro =
          GYRO_FLOOR * GYRO_FLOOR
              + turning.dot(turning)
              + GYRO_VIBRATION_SHARE * weights.dot(rateDensity);
      boolean learned = stated.accelMps2() == null;
      filter.addNoise(POSITION + i, learned ? travel * dt : 0);
      filter.addNoise(VELOCITY + i, (learned ? accel : forceDensity.x()) * dt);
      filter.addNoise(ATTITUDE + i, (stated.gyroRadps() == null ? gyro : rateDensity.x()) * dt);
    }
    for (Slow slow : SLOW) {
      for (int i = slow.first(); i < slow.first() + slow.count(); i++) {
        double variance = filter.covariance(i, i);
        // A state that is switched off stays off, and none gets vaguer than its prior.
        if (variance > 0 && variance < slow.priorSd() * slow.priorSd()) {
          filter.addNoise(i, slow.walkSd() * slow.walkSd() * dt);
        }
      }
    }
  }

  /** The extra Q for {@code dt} of guessed IMU readings, {@code age} seconds after a real one. */
  static void addBridging(Filter filter, double dt, double age, boolean ground) {
    // A guess that is off by a steady e builds a variance of (e age)^2, at a rate of 2 e^2 age.
    double growth = 2 * age * dt;
    double accel = 1.0 + age;
    double tilt = ground ? 0.05 : 0.5;
    double turn = ground ? 0.1 + 0.1 * age : 0.5;
    filter.addNoise(VELOCITY, new Vec3(accel * accel, accel * accel, 1).times(growth));
    filter.addNoise(ATTITUDE, new Vec3(tilt * tilt, tilt * tilt, turn * turn).times(growth));
  }

  /** Q for white acceleration of the given density, in (m/s)^2 a second. */
  static void addKinematic(Filter filter, double dt, Vec3 density) {
    // q [dt^3/3, dt^2/2; dt^2/2, dt] = q dt u u' + q dt^3/12 on the position, with u = (dt/2, 1)
    for (int i = 0; i < 3; i++) {
      double[] u = new double[States.COUNT];
      u[POSITION + i] = dt / 2;
      u[VELOCITY + i] = 1;
      filter.addNoise(u, density.get(i) * dt);
      filter.addNoise(POSITION + i, density.get(i) * dt * dt * dt / 12);
    }
  }
}
