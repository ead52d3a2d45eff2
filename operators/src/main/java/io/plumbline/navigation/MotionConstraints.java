package io.plumbline.navigation;

/** Holds a ground vehicle's estimate to what its wheels allow. */
final class MotionConstraints {
  /** A skid or a kerb breaks the constraints, so nothing counts as more than this: 3 sigma. */
  private static final double OUTLIER = 9;

  /** Without the wheels' word for it, a vehicle at rest may be creeping. */
  private static final double REST_SD_MPS = 0.02;

  private static final double CREEP_SD_MPS = 0.1;
  private static final double LEAST_RATE_VARIANCE = 1e-6;

  private MotionConstraints() {}

  static void standing(Filter filter, ImuBlock block, boolean wheelsAgree) {
    NavState s = filter.state();
    filter.fuse(GroundAids.zeroVelocity(s, wheelsAgree ? REST_SD_MPS : CREEP_SD_MPS));
    if (s.inertial) {
      double variance = block.rateDensity().z() / block.seconds() + LEAST_RATE_VARIANCE;
      Measurement still = GroundAids.zeroHeadingRate(s, block.meanRateRadps(), variance);
      // A vehicle that creeps round a corner must not teach the gyro a bias.
      if (still.residual() * still.residual() < OUTLIER * filter.innovationVariance(still)) {
        filter.fuse(still);
      }
    }
  }

  /** Returns how far the motion was from rolling: chi-squared, with two degrees of freedom. */
  static double rolling(Filter filter) {
    Measurement[] constraints = GroundAids.nonHolonomic(filter.state());
    double chiSquared = 0;
    for (int i = 0; i < constraints.length; i++) {
      double square = constraints[i].residual() * constraints[i].residual();
      double variance = filter.innovationVariance(constraints[i]);
      chiSquared += square / variance;
      constraints[i] = constraints[i].loosened(Math.max(0, square / OUTLIER - variance));
    }
    filter.fuse(constraints);
    return chiSquared;
  }
}
