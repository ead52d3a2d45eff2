package io.plumbline.setup;

import static io.plumbline.settings.SetupSettings.STANDARD_GRAVITY_MPS2;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;

/**
 * A vehicle's horizontal acceleration and its turning, as one sensor has them.
 *
 * @param x forward on the ground; in the air, east or any level direction that stays put
 * @param y to the left of x
 * @param turn the rate of turn times {@link #TURN_MPS}; all NaN where a sensor cannot tell
 */
record Manoeuvres(Series x, Series y, Series turn) {
  /** Makes a rate of turn comparable with accelerations. */
  static final double TURN_MPS = 5;

  /** Below this speed, fixes give no course. */
  private static final double COURSE_MPS = 1;

  /** Few vehicles reverse this fast. */
  static final double SURELY_FORWARD_MPS = 4;

  /** The time in which the mean force corrects the tilt that the gyros hold. */
  static final double LEVELLING_S = 30;

  /** What the fixes of a ground vehicle show, if it drives forward unless its wheels say not. */
  static Manoeuvres seenOnGround(Trace trace) {
    Series[] velocity = velocity(trace);
    Series east = velocity[0];
    Series north = velocity[1];
    Series wheels = trace.wheelSpeed();
    Series speed =
        Series.of(
            east.length(),
            k ->
                (wheels.at(k) < 0 && wheels.at(k) > -SURELY_FORWARD_MPS ? -1 : 1)
                    * size(east.at(k), north.at(k)));
    int half = Series.HALF_SPAN;
    Series turn =
        Series.of(
            east.length(),
            k -> {
              int a = k - half;
              int b = k + half;
              double cross = east.at(a) * north.at(b) - north.at(a) * east.at(b);
              double dot = east.at(a) * east.at(b) + north.at(a) * north.at(b);
              return Math.min(Math.abs(speed.at(a)), Math.abs(speed.at(b))) > COURSE_MPS
                  ? Math.atan2(cross, dot) / (2 * half * Trace.STEP_S)
                  : Double.NaN;
            });
    Series left =
        Series.of(
            east.length(),
            k ->
                Double.isNaN(turn.at(k)) && Math.abs(speed.at(k)) < 2 * COURSE_MPS
                    ? 0
                    : speed.at(k) * turn.at(k));
    return new Manoeuvres(speed.rate().changes(), left.changes(), turn.times(TURN_MPS));
  }

  static Manoeuvres seenInAir(Trace trace) {
    Series[] velocity = velocity(trace);
    return new Manoeuvres(
        velocity[0].rate().changes(), velocity[1].rate().changes(), unknown(velocity[0].length()));
  }

  /** What a ground vehicle's IMU feels, with the gyros' readings taken as rad/s. */
  static Manoeuvres feltOnGround(Trace trace, Axes axes, double accelFactor) {
    Vec3[] force = trace.forces(axes, accelFactor);
    Vec3[] rate = trace.rates(axes, TURN_MPS);
    return new Manoeuvres(
        felt(Series.of(force.length, k -> force[k].x())),
        felt(Series.of(force.length, k -> force[k].y())),
        Series.of(rate.length, k -> rate[k].z()).smoothed().spanned());
  }

  /** An aircraft tilts to accelerate, so the gyros must hold a level frame for its force. */
  static Manoeuvres feltInAir(Trace trace, Axes axes, double accelFactor, double gyroFactor) {
    Vec3[] force = trace.forces(axes, accelFactor);
    Vec3[] rate = trace.rates(axes, gyroFactor);
    Vec3[] level = new Vec3[force.length];
    Rotation levelFromBody = Rotation.IDENTITY;
    double seconds = 0;
    for (int k = 0; k < level.length; k++) {

      level[k] = Vec3.ABSENT;
      if (force[k].isFinite()) {
        Rotation half = Rotation.about(rate[k].times(Trace.STEP_S / 2));
        level[k] = levelFromBody.times(half).apply(force[k]);
        seconds = Math.min(seconds + Trace.STEP_S, LEVELLING_S);
        Vec3 tilt = level[k].cross(Vec3.UNIT_Z).times(1 / STANDARD_GRAVITY_MPS2);
        levelFromBody =
            Rotation.about(tilt.times(Trace.STEP_S / seconds))
                .times(levelFromBody)
                .times(half)
                .times(half);
      }
    }
    return new Manoeuvres(
        felt(Series.of(level.length, k -> level[k].x())),
        felt(Series.of(level.length, k -> level[k].y())),
        unknown(force.length));
  }

  /** The force in the vehicle frame, less a gravity that the gyros carry along. */
  static Vec3[] lessGravity(Vec3[] force, Vec3[] rate) {
    Vec3[] acceleration = new Vec3[force.length];
    Vec3 gravity = Vec3.ZERO;
    double seconds = 0;
    for (int k = 0; k < force.length; k++) {
      acceleration[k] = Vec3.ABSENT;
      if (force[k].isFinite()) {
        Rotation half = Rotation.about(rate[k].times(-Trace.STEP_S / 2));
        seconds = Math.min(seconds + Trace.STEP_S, LEVELLING_S);
        gravity = half.apply(gravity).toward(force[k], Trace.STEP_S / seconds);
        acceleration[k] = force[k].minus(gravity);
        gravity = half.apply(gravity);
      }
    }
    return acceleration;
  }

  /** The fixes' velocity east and north, less the stretches in which they jump about. */
  private static Series[] velocity(Trace trace) {
    Series east = trace.velocity(0);
    Series north = trace.velocity(1);
    Series smoothEast = east.smoothed();
    Series smoothNorth = north.smoothed();
    Series wobble =
        Series.of(
            east.length(),
            k -> size(east.at(k) - smoothEast.at(k), north.at(k) - smoothNorth.at(k)));
    double limitMps = Math.max(0.4, 4 * wobble.quantile(0.5));
    Series calm =
        Series.of(east.length(), k -> wobble.at(k) > limitMps ? Double.NaN : 0).smoothed();
    return new Series[] {smoothEast.where(calm, 0), smoothNorth.where(calm, 0)};
  }

  /** Filters an acceleration as a velocity's is by being smoothed and differenced. */
  static Series felt(Series acceleration) {
    return acceleration.smoothed().spanned().changes();
  }

  private static Series unknown(int steps) {
    return Series.of(steps, k -> Double.NaN);
  }

  private static double size(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }
}
