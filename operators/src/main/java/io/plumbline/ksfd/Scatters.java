package io.plumbline.ksfd;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Vec3;

/**
 * Watches each sensor's scatter from sample to sample, which smoothing hides from the residuals.
 */
final class Scatters {
  private static final double USUAL_HEADING_RAD = 0.004;
  private static final double USUAL_TARGET_M = 0.02;
  private static final double USUAL_POLE_M = 0.1;

  private Scatters() {}

  /** Fills the noise metrics, and returns the block that the other residuals work from. */
  static Block measure(double time, Smoother signals, Streams streams, Metrics metrics) {
    Vec3 periodsS = signals.mean(Signal.PERIODS);
    Gravity gravity = streams.gravity;
    Vec3 feltMps2 =
        signals.mean(Signal.FORCE).minus(signals.mean(Signal.GRAVITY)).minus(gravity.correction());
    Vec3 heading = signals.mean(Signal.HEADING_SCATTER);
    Vec3 target = signals.mean(Signal.TARGET_SCATTER);
    double usualM = streams.target.source() == Sensor.LIDAR ? USUAL_POLE_M : USUAL_TARGET_M;
    // A jolt bends the track between slow samples, which looks like scatter.
    double jolt2 = Math.pow(signals.peak(Signal.JOLT, 0), 2);
    double range2 = signals.mean(Signal.RANGE).squared().dot(Vec3.all(1));
    return new Block(
        time,
        signals,
        streams.gyros.straightened(feltMps2),
        new Vec3(gravity.variance(0), gravity.variance(1), gravity.variance(2)),
        streams.gyros.corrected(signals.mean(Signal.RATE)),
        triad(metrics, Relation.FORCE_NOISE, signals.mean(Signal.FORCE_SCATTER))
            .times(periodsS.x()),
        triad(metrics, Relation.RATE_NOISE, signals.mean(Signal.RATE_SCATTER)).times(periodsS.x()),
        periodsS.y()
            * healthy(
                metrics,
                Relation.HEADING_NOISE,
                0,
                largest(heading),
                USUAL_HEADING_RAD * USUAL_HEADING_RAD,
                jolt2 * Math.pow(periodsS.y(), 4)),
        periodsS.z()
            * healthy(
                metrics,
                Relation.TARGET_NOISE,
                0,
                largest(target),
                usualM * usualM,
                jolt2 * range2 * Math.pow(periodsS.z(), 4)));
  }

  /** A rough road shakes all three axes; a failing sensor is noisy alone. */
  private static Vec3 triad(Metrics metrics, Relation relation, Vec3 variance) {
    double[] healthy = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double others = Math.max(variance.get((axis + 1) % 3), variance.get((axis + 2) % 3));
      healthy[axis] = healthy(metrics, relation, axis, variance.get(axis), others, 0);
    }
    return Vec3.of(healthy, 0);
  }

  /** The variance, but no more than a healthy sensor's, so that noise cannot excuse itself. */
  private static double healthy(
      Metrics metrics,
      Relation relation,
      int axis,
      double variance,
      double usual,
      double manoeuvre) {
    Metric metric = metrics.put(relation, axis, Math.sqrt(variance), usual, manoeuvre, 0);
    return metric == null ? Double.NaN : Math.min(variance, 2 * metric.variance());
  }

  private static double largest(Vec3 v) {
    return Math.max(v.x(), Math.max(v.y(), v.z()));
  }
}
