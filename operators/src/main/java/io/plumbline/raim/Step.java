package io.plumbline.raim;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Covariance;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.OdometrySample;
import java.util.function.Function;

/**
 * The odometry since it was last fused, as a measurement of the state (5).
 *
 * @param motionM in the vehicle's axes at the step's start
 * @param model the motion that a state implies
 */
record Step(Sensor sensor, Vec3 motionM, Covariance covarianceM2, Function<double[], Vec3> model) {
  /** (14) is singular at a standstill. */
  private static final double LEAST_DISTANCE_M = 0.1;

  /** Whether it leaves a horizontal direction free. */
  boolean isBlind() {
    return covarianceM2.xx() + covarianceM2.yy() >= OdometrySample.FREE_M2;
  }

  /** (14): the covariance's shape, at a size that grows with the distance. */
  Covariance scaledM2() {
    double distanceM = Math.max(LEAST_DISTANCE_M, motionM.norm());
    return covarianceM2.times(distanceM / Math.cbrt(covarianceM2.determinant()));
  }
}
