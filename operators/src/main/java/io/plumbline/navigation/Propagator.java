package io.plumbline.navigation;

import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** The filter's prediction: from IMU readings, from a guess at them, or at a steady velocity. */
final class Propagator implements Persistent {
  private static final double BRIDGE_STEP_S = 0.095;

  private final Filter filter;
  private final ImuNoise noise;

  /** What the estimate has integrated, and the covariance not yet. */
  private ImuBlock pending = new ImuBlock();

  private Vec3 meanForce = Vec3.ZERO;
  private Vec3 meanRate = Vec3.ZERO;

  Propagator(Filter filter, ImuNoise noise) {
    this.filter = filter;
    this.noise = noise;
  }

  /** Moves the estimate on with these mean readings. The covariance waits for {@link #settle}. */
  void integrate(double until, Vec3 forceMps2, Vec3 rateRadps) {
    NavState s = filter.state();
    double dt = until - s.time;
    if (dt > 0) {
      Strapdown.integrate(s, dt, forceMps2, rateRadps);
      s.time = until;
      pending.add(dt, forceMps2, rateRadps);
    }
  }

  void addVibration(double dt, Vec3 forceStep, Vec3 rateStep) {
    pending.addVibration(
        dt,
        ImuNoise.step(forceStep, noise.accelMps2()),
        ImuNoise.step(rateStep, noise.gyroRadps()));
  }

  /** Brings the covariance up to the estimate. */
  void settle() {
    if (pending.seconds() > 0) {
      filter.propagate(
          Strapdown.transition(
              filter.state(), pending.seconds(), pending.meanForceMps2(), pending.meanRateRadps()));
      ProcessNoise.addInertial(filter, pending, noise);
      pending = new ImuBlock();
    }
  }

  /** Keeps the recent mean readings, in case of a gap. */
  void remember(ImuBlock block) {
    meanForce = meanForce.toward(block.meanForceMps2(), 0.5);
    meanRate = meanRate.toward(block.meanRateRadps(), 0.5);
  }

  /** Crosses a gap that began at {@code imuTime} on those means. */
  void bridge(double until, double imuTime, boolean ground) {
    NavState s = filter.state();
    while (s.inertial && s.time < until) {
      double from = s.time;
      integrate(Math.min(until, from + BRIDGE_STEP_S), meanForce, meanRate);
      settle();
      ProcessNoise.addBridging(filter, s.time - from, s.time - imuTime, ground);
    }
  }

  /** Holds the velocity, under white acceleration of a density in (m/s)^2 a second. */
  void coast(double until, Vec3 density) {
    NavState s = filter.state();
    double dt = until - s.time;
    if (dt <= 0) {
      return;
    }
    s.set(POSITION, s.vector(POSITION).plus(s.vector(VELOCITY).times(dt)));
    s.time = until;
    Transition phi = new Transition();
    for (int i = 0; i < 3; i++) {
      phi.change(POSITION + i).with(VELOCITY + i, dt);
    }
    filter.propagate(phi);
    ProcessNoise.addKinematic(filter, dt, density);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("pending", pending);
    meanForce = fields.vector("mean-force", meanForce);
    meanRate = fields.vector("mean-rate", meanRate);
  }
}
