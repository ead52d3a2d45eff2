package io.plumbline.navigation;

import static io.plumbline.navigation.States.ACCEL_BIAS;
import static io.plumbline.navigation.States.ACCEL_SCALE;
import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.GYRO_BIAS;
import static io.plumbline.navigation.States.GYRO_SCALE;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;

/** The inertial equations of motion, and how errors travel through them. */
final class Strapdown {
  static final Vec3[] AXES = {Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z};

  private static final double ACCELERATION_MEMORY_S = 0.15;
  static final double RATE_MEMORY_S = 0.05;

  private Strapdown() {}

  /** Moves the estimate on by {@code dt}, given the mean readings over it in body axes. */
  static void integrate(NavState s, double dt, Vec3 readForceMps2, Vec3 readRateRadps) {
    Vec3 force = corrected(s, readForceMps2, ACCEL_BIAS, ACCEL_SCALE);
    Vec3 earthRate = s.earthRateEnuRadps();
    Vec3 rate =
        corrected(s, readRateRadps, GYRO_BIAS, GYRO_SCALE)
            .minus(s.enuFromBody.inverse().apply(earthRate));
    Vec3 turn = rate.times(dt);
    Vec3 velocity = s.vector(VELOCITY);

    // a = R f + g - 2 W x v, with R taken half way through the turn
    Vec3 acceleration =
        s.enuFromBody
            .apply(force.plus(turn.cross(force).times(0.5)))
            .plus(s.gravityEnuMps2())
            .minus(earthRate.cross(velocity).times(2));
    Vec3 next = velocity.plus(acceleration.times(dt));
    s.set(POSITION, s.vector(POSITION).plus(velocity.plus(next).times(dt / 2)));
    s.set(VELOCITY, next);
    s.enuFromBody = s.enuFromBody.times(Rotation.about(turn));

    s.accelerationEnuMps2 =
        s.accelerationEnuMps2.toward(acceleration, dt / (dt + ACCELERATION_MEMORY_S));
    s.rateBodyRadps = s.rateBodyRadps.toward(rate, dt / (dt + RATE_MEMORY_S));
    double pastS = Math.max(ACCELERATION_MEMORY_S, -s.get(States.WHEEL_CLOCK) / 2);
    s.pastAccelerationBodyMps2 =
        s.pastAccelerationBodyMps2.toward(
            s.enuFromBody.inverse().apply(acceleration), dt / (dt + pastS));
  }

  /**
   * Phi over the last {@code dt}. The Earth's rotation is left out of it: these sensors' own errors
   * are far larger.
   */
  static Transition transition(NavState s, double dt, Vec3 readForceMps2, Vec3 readRateRadps) {
    Vec3 force = readForceMps2.minus(s.vector(ACCEL_BIAS));
    Vec3 rate = readRateRadps.minus(s.vector(GYRO_BIAS));
    Rotation midway = s.enuFromBody.times(Rotation.about(rate.times(-dt / 2)));
    Vec3 forceEnu = midway.apply(corrected(s, readForceMps2, ACCEL_BIAS, ACCEL_SCALE));
    Transition phi = new Transition();
    for (int i = 0; i < 3; i++) {
      Vec3 rowOfR = midway.inverse().apply(AXES[i]);
      Vec3 tilt = forceEnu.cross(AXES[i]);
      // dp' = dv
      phi.change(POSITION + i).with(VELOCITY + i, dt).with(ATTITUDE, tilt.times(dt * dt / 2));
      // dv' = phi x f - R db_a + R diag(f) ds_a
      phi.change(VELOCITY + i)
          .with(ATTITUDE, tilt.times(dt))
          .with(ACCEL_BIAS, rowOfR.times(-dt))
          .with(ACCEL_SCALE, rowOfR.times(force).times(dt));
      // phi' = -R db_g + R diag(w) ds_g
      phi.change(ATTITUDE + i)
          .with(GYRO_BIAS, rowOfR.times(-dt))
          .with(GYRO_SCALE, rowOfR.times(rate).times(dt));
    }
    return phi;
  }

  /** (reading - bias) (1 + scale) */
  private static Vec3 corrected(NavState s, Vec3 reading, int bias, int scale) {
    Vec3 unbiased = reading.minus(s.vector(bias));
    return unbiased.plus(unbiased.times(s.vector(scale)));
  }
}
