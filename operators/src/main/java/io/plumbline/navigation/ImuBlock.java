package io.plumbline.navigation;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Sums up a short run of IMU samples, in body axes: their means and vibration. */
public final class ImuBlock implements Persistent {
  private static final int FORCE = 0;
  private static final int RATE = 3;
  private static final int FORCE_NOISE = 6;
  private static final int RATE_NOISE = 9;

  private double seconds;

  /** The integral of each of those four vectors. */
  private double[] sums = new double[12];

  /** Adds an interval with these mean readings. */
  public void add(double dt, Vec3 forceMps2, Vec3 rateRadps) {
    seconds += dt;
    sum(FORCE, forceMps2, dt);
    sum(RATE, rateRadps, dt);
  }

  /** Adds the vibration that shows in the change between two samples {@code dt} apart. */
  public void addVibration(double dt, Vec3 forceStep, Vec3 rateStep) {
    // White noise of variance v gives differences of variance 2 v, and an integral of v dt^2.
    sum(FORCE_NOISE, forceStep.squared(), dt * dt / 2);
    sum(RATE_NOISE, rateStep.squared(), dt * dt / 2);
  }

  public double seconds() {
    return seconds;
  }

  public Vec3 meanForceMps2() {
    return mean(FORCE);
  }

  public Vec3 meanRateRadps() {
    return mean(RATE);
  }

  /** The spectral density, in (m/s)^2 a second, that the vibration would have if it were white. */
  public Vec3 forceDensity() {
    return mean(FORCE_NOISE);
  }

  /** The same for the gyros, in rad^2 a second. */
  public Vec3 rateDensity() {
    return mean(RATE_NOISE);
  }

  private void sum(int first, Vec3 value, double weight) {
    sums[first] += weight * value.x();
    sums[first + 1] += weight * value.y();
    sums[first + 2] += weight * value.z();
  }

  private Vec3 mean(int first) {
    return Vec3.of(sums, first).times(1 / seconds);
  }

  @Override
  public void persist(Fields fields) {
    seconds = fields.number("seconds", seconds);
    sums = fields.numbers("sums", sums);
  }
}
