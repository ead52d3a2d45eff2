package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Innovation;

/** The chi-squared test of one fix's innovation. */
final class SnapshotTest {
  /** Heights are noisier and matter less. */
  static final Vec3 SHAPE = new Vec3(1, 1, 9);

  /** However good the receiver, a few decimetres are not a fault. */
  private static final Vec3 FLOOR_M2 = SHAPE.times(Math.pow(0.3, 2));

  /** Learned noise is itself an estimate. */
  private static final double VARIANCE_MARGIN = 1.2;

  /** How much worse than its usual a receiver may get, as a standard deviation. */
  private static final double TOLERANCE_SD_M = 0.6;

  /** The normal quantile for missing one fault in twenty. */
  private static final double POWER_SIGMAS = 1.645;

  /**
   * A chi-squared value, and the smallest horizontal and vertical jumps that would reliably fail
   * the test.
   */
  record Result(double statistic, double detectableM, double verticalM) {
    Result stricter(Result other) {
      return new Result(
          Math.max(statistic, other.statistic),
          Math.min(detectableM, other.detectableM),
          Math.min(verticalM, other.verticalM));
    }
  }

  private final double threshold;

  SnapshotTest(double falseAlarm) {
    threshold = Thresholds.chiSquared(3, falseAlarm);
  }

  double threshold() {
    return threshold;
  }

  /** {@code slackM} allows for what a fault may already have done to the track. */
  Result test(Innovation innovation, double slackM) {
    return result(innovation.widened(VARIANCE_MARGIN, FLOOR_M2.plus(Vec3.all(slackM * slackM))));
  }

  /** Whether a fix of this variance is so far below the receiver's usual that it needs the next. */
  boolean isUnusual(double varianceM2, double usualM2) {
    return varianceM2 > toleratedM2(usualM2);
  }

  /**
   * A fix that is far off is wrong even if it admits to being poor. So its distance from the track,
   * with no allowance for its own errors, is held to the receiver's usual accuracy.
   */
  Result testAgainstUsual(Innovation distance, double usualM2) {
    double tolerated = toleratedM2(usualM2);
    return result(distance.widened(VARIANCE_MARGIN, new Vec3(tolerated, tolerated, 1e6)));
  }

  private static double toleratedM2(double usualM2) {
    return VARIANCE_MARGIN * usualM2 + TOLERANCE_SD_M * TOLERANCE_SD_M;
  }

  private Result result(Innovation widened) {
    double sigmas = Math.sqrt(threshold) + POWER_SIGMAS;
    return new Result(
        widened.chiSquared(), sigmas * widened.horizontalSd(), sigmas * widened.verticalSd());
  }
}
