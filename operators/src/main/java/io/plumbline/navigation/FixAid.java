package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.FIX_CLOCK;
import static io.plumbline.navigation.States.FIX_DRIFT;
import static io.plumbline.navigation.States.FIX_ERROR;
import static io.plumbline.navigation.States.FIX_OFFSET;
import static io.plumbline.navigation.States.LEVER_ARM;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;

/** A GNSS position as a measurement: z = p + R l + v t + a t^2 / 2 + error + offset. */
public final class FixAid {
  /** Which of its errors a fix is taken to have. */
  public enum Errors {
    NONE,
    HEALTHY,
    HEALTHY_AND_OFFSET
  }

  private final Vec3 leverArmM;

  public FixAid(Vec3 leverArmM) {
    this.leverArmM = leverArmM;
  }

  /** Where the antenna is at a time on the fixes' clock. */
  public Vec3 antennaEnuM(NavState s, double time) {
    double lead = leadS(s, time);
    return s.vector(POSITION)
        .plus(leverEnuM(s))
        .plus(s.vector(VELOCITY).times(lead))
        .plus(s.accelerationEnuMps2.times(lead * lead / 2));
  }

  /** The covariance of that place, with no residual. */
  public Innovation uncertainty(Filter filter, double time) {
    return filter.innovation(observe(filter.state(), time, Vec3.ZERO, Errors.NONE, Vec3.ZERO));
  }

  public Measurement[] observe(NavState s, Fix fix, Errors errors, Vec3 varianceM2) {
    Vec3 residual = s.toEnu(fix.position()).minus(antennaEnuM(s, fix.time()));
    return observe(s, fix.time(), residual, errors, varianceM2);
  }

  private Measurement[] observe(
      NavState s, double time, Vec3 residual, Errors errors, Vec3 varianceM2) {
    double lead = leadS(s, time);
    Vec3 velocity = s.vector(VELOCITY).plus(s.accelerationEnuMps2.times(lead));
    Vec3 lever = leverEnuM(s);
    Measurement[] axes = new Measurement[3];
    for (int i = 0; i < 3; i++) {
      double r = residual.get(i);
      StateRow h = new StateRow().with(POSITION + i, 1).with(VELOCITY + i, lead);
      if (s.inertial) {
        h.with(ATTITUDE, lever.cross(Strapdown.AXES[i]))
            .with(FIX_CLOCK, velocity.get(i))
            .with(LEVER_ARM, s.enuFromBody.inverse().apply(Strapdown.AXES[i]));
      }
      if (errors != Errors.NONE) {
        h.with(FIX_ERROR + i, 1);
        r -= s.get(FIX_ERROR + i);
      }
      if (errors == Errors.HEALTHY_AND_OFFSET) {
        h.with(FIX_OFFSET + i, 1);
        r -= s.get(FIX_OFFSET + i);
      }
      axes[i] = new Measurement(Measurement.Stream.FIX, i, r, h, varianceM2.get(i));
    }
    return axes;
  }

  /**
   * Moves the fixes' errors on by {@code dt}. The healthy error is a Gauss-Markov process that
   * gains {@code wanderM2ps} of variance a second, up to {@code varianceM2}.
   */
  public static void ageErrors(Filter filter, double dt, Vec3 varianceM2, Vec3 wanderM2ps) {
    NavState s = filter.state();
    Transition phi = new Transition();
    double[] gained = new double[3];
    for (int i = 0; i < 3; i++) {
      // e = k e + w, with k = exp(-dt / tau) and tau = 2 variance / wander
      double kept = Math.exp(-dt * wanderM2ps.get(i) / (2 * varianceM2.get(i)));
      s.set(FIX_ERROR + i, kept * s.get(FIX_ERROR + i));
      phi.change(FIX_ERROR + i).with(FIX_ERROR + i, kept - 1);
      gained[i] = varianceM2.get(i) * (1 - kept * kept);
      if (filter.covariance(FIX_DRIFT + i, FIX_DRIFT + i) > 0) {
        s.set(FIX_OFFSET + i, s.get(FIX_OFFSET + i) + dt * s.get(FIX_DRIFT + i));
        phi.change(FIX_OFFSET + i).with(FIX_DRIFT + i, dt);
      }
    }
    filter.propagate(phi);
    filter.addNoise(FIX_ERROR, Vec3.of(gained, 0));
  }

  /** Moves the estimate from the antenna and the fixes' clock to the IMU and its clock, or back. */
  void shift(Filter filter, boolean toImu) {
    NavState s = filter.state();
    double sign = toImu ? -1 : 1;
    Vec3 lever = leverEnuM(s).times(sign);
    Vec3 velocity = s.vector(VELOCITY).times(sign);
    Transition phi = new Transition();
    for (int i = 0; i < 3; i++) {
      phi.change(POSITION + i)
          .with(ATTITUDE, lever.cross(Strapdown.AXES[i]))
          .with(FIX_CLOCK, velocity.get(i))
          .with(LEVER_ARM, s.enuFromBody.inverse().apply(Strapdown.AXES[i]).times(sign));
    }
    s.set(POSITION, s.vector(POSITION).plus(lever).plus(velocity.times(s.get(FIX_CLOCK))));
    filter.propagate(phi);
  }

  private Vec3 leverEnuM(NavState s) {
    return s.inertial ? s.enuFromBody.apply(leverArmM.plus(s.vector(LEVER_ARM))) : Vec3.ZERO;
  }

  private static double leadS(NavState s, double time) {
    return time - s.time + (s.inertial ? s.get(FIX_CLOCK) : 0);
  }
}
