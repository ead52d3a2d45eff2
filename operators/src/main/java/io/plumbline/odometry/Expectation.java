package io.plumbline.odometry;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Ellipsoid;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Vec3;
import io.plumbline.registration.Match;

/**
 * The step that a scan should have made, and how far a healthy match may be from it.
 *
 * @param sensed whether it is the IMU's word, and not merely the last motion continued
 * @param shiftM2 the covariance of its translation
 * @param yawRad2 the variance of its turn about the vertical
 */
record Expectation(Pose step, boolean sensed, Covariance shiftM2, double yawRad2) {
  /** However sure both are, this much is no misregistration. */
  private static final double FLOOR_M = 0.04;

  private static final double FLOOR_RAD = 0.003;

  /** As shares of the step. The scanner's pitch on the vehicle is not learned. */
  private static final Vec3 FLOOR_SHARE = new Vec3(0.015, 0.015, 0.04);

  /** How hard a vehicle with no IMU may be leaving its steady motion, which lags by a few steps. */
  private static final double ACCELERATION_MPS2 = 3;

  private static final double TURNING_RADPS2 = 1;

  static Expectation steady(Pose step, double seconds) {
    double reachS2 = seconds * Math.max(0.2, seconds);
    return new Expectation(
        step,
        false,
        Covariance.diagonal(Vec3.all(ACCELERATION_MPS2 * reachS2).squared()),
        Math.pow(TURNING_RADPS2 * reachS2, 2));
  }

  /** The same, from a place that was itself only expected, so many scans in a row. */
  Expectation after(int misses) {
    double growth = (1 + misses) * (1 + misses);
    return new Expectation(step, sensed, shiftM2.times(growth), yawRad2 * growth);
  }

  /** The turn that is left of a match once the expected one is taken out. */
  Vec3 excessRad(Match match) {
    return step.rotation().inverse().times(match.step().rotation()).toAngleRad();
  }

  /** r' S^-1 r of the translation, plus that of the yaw: four degrees of freedom. */
  double chiSquared(Match match) {
    Vec3 floorM2 =
        FLOOR_SHARE.times(step.translationM().norm()).squared().plus(Vec3.all(FLOOR_M * FLOOR_M));
    Ellipsoid s = Ellipsoid.of(shiftM2.plus(match.shiftM2()).plus(Covariance.diagonal(floorM2)));
    Vec3 residualM = match.step().translationM().minus(step.translationM());
    double sum =
        Math.pow(excessRad(match).z(), 2)
            / (yawRad2 + match.turnRad2().zz() + FLOOR_RAD * FLOOR_RAD);
    for (int rank = 0; rank < 3; rank++) {
      sum += Math.pow(s.axis(rank).dot(residualM), 2) / s.variances().get(rank);
    }
    return sum;
  }
}
