package io.plumbline.navigation;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Sums up a short run of IMU samples, in body axes: their means and vibration. */
public final class ImuBlock implements Persistent {
  private double seconds;
  private Vec3 forceSum = Vec3.ZERO;
  private Vec3 rateSum = Vec3.ZERO;
  private Vec3 forceNoiseSum = Vec3.ZERO;
  private Vec3 rateNoiseSum = Vec3.ZERO;

  /** Adds an interval with these mean readings. */
  public void add(double dt, Vec3 forceMps2, Vec3 rateRadps) {
    seconds += dt;
    forceSum = forceSum.plus(forceMps2.times(dt));
    rateSum = rateSum.plus(rateRadps.times(dt));
  }

  /** Adds the vibration that shows in the change between two samples {@code dt} apart. */
  public void addVibration(double dt, Vec3 forceStep, Vec3 rateStep) {
    // White noise of variance v gives differences of variance 2 v, and an integral of v dt^2.
    forceNoiseSum = forceNoiseSum.plus(forceStep.squared().times(dt * dt / 2));
    rateNoiseSum = rateNoiseSum.plus(rateStep.squared().times(dt * dt / 2));
  }

  public double seconds() {
    return seconds;
  }

  public Vec3 meanForceMps2() {
    return forceSum.times(1 / seconds);
  }

  public Vec3 meanRateRadps() {
    return rateSum.times(1 / seconds);
  }

  /** The spectral density, in (m/s)^2 a second, that the vibration would have if it were white. */
  public Vec3 forceDensity() {
    return forceNoiseSum.times(1 / seconds);
  }

  /** The same for the gyros, in rad^2 a second. */
  public Vec3 rateDensity() {
    return rateNoiseSum.times(1 / seconds);
  }

  @Override
  public void persist(Fields fields) {
    seconds = fields.number("seconds", seconds);
    forceSum = fields.vector("force", forceSum);
    rateSum = fields.vector("rate", rateSum);
    forceNoiseSum = fields.vector("force-noise", forceNoiseSum);
    rateNoiseSum = fields.vector("rate-noise", rateNoiseSum);
  }
}
