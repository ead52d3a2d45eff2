package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;

/**
 * What the IMU says of one smoothed half second, for the residuals to compare with.
 *
 * @param time its middle
 * @param accelerationMps2 without gravity
 * @param gravityVariance of the gravity that was taken out
 * @param forceDensity of the accelerometers' noise; the other densities likewise
 */
record Block(
    double time,
    Smoother signals,
    Vec3 accelerationMps2,
    Vec3 gravityVariance,
    Vec3 rateRadps,
    Vec3 forceDensity,
    Vec3 rateDensity,
    double headingDensity,
    double targetDensity) {

  /** The smaller of two witnesses' squares: one faulty sensor cannot raise its own cutoff. */
  static double manoeuvre(Vec3 one, Vec3 other) {
    return Math.min(one.dot(one), other.dot(other));
  }

  Vec3 mean(Signal signal) {
    return signals.mean(signal);
  }

  /** The residual of one accelerometer against a witness. */
  void compare(
      Metrics metrics,
      Relation relation,
      int axis,
      double witnessMps2,
      double noise,
      double manoeuvre) {
    metrics.put(
        relation,
        axis,
        accelerationMps2.get(axis) - witnessMps2,
        noise + Smoother.NOISE * forceDensity.get(axis),
        manoeuvre,
        gravityVariance.get(axis));
  }
}
