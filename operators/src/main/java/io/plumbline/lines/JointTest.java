package io.plumbline.lines;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Thresholds;
import io.plumbline.mixture.SquaresTail;
import java.util.Arrays;
import java.util.List;

/**
 * The published test of all lines of one stamp together: t = (r - m)' S^-1 (r - m), with the
 * residual's total mean and covariance (49 to 54). Its baseline takes the noise to have no mean.
 */
final class JointTest {
  private final Noise noise;
  private final double falseAlarm;
  private final boolean calibrated;

  JointTest(Noise noise, double falseAlarm, boolean calibrated) {
    this.noise = noise;
    this.falseAlarm = falseAlarm;
    this.calibrated = calibrated;
  }

  /**
   * The outcomes of gmm and of its baseline. {@code suspect} is the scanner that they are filed
   * under.
   */
  List<Outcome> test(
      String suspect, List<Residual> all, PoseError prior, List<Noise.ProcessTerm> process) {
    if (all.isEmpty()) {
      return List.of(
          outcome(Detector.GMM, suspect, Double.NaN, Double.NaN),
          outcome(Detector.GMM_GAUSSIAN, suspect, Double.NaN, Double.NaN));
    }
    PoseError after = prior.given(all);
    double chiSquared = Thresholds.chiSquared(all.size(), falseAlarm);
    double threshold = chiSquared;
    if (calibrated) {
      SquaresTail tail = tail(all, prior, after, process);
      threshold = tail.isChiSquared() ? chiSquared : tail.threshold(falseAlarm);
    }
    return List.of(
        outcome(Detector.GMM, suspect, after.chiSquared(), threshold),
        outcome(
            Detector.GMM_GAUSSIAN, suspect, prior.given(uncentred(all)).chiSquared(), chiSquared));
  }

  /** The residuals as one who knows of no mean has them. */
  List<Residual> uncentred(List<Residual> residuals) {
    return residuals.stream().map(r -> r.plus(noise.of(r).mean())).toList();
  }

  /**
   * Whitening leaves a line's noise the share v (S^-1)ii of its own element, and the pose's error,
   * which is a sum of many terms and so near Gaussian, the rest. Those shares give t its variance.
   */
  private SquaresTail tail(
      List<Residual> all, PoseError prior, PoseError after, List<Noise.ProcessTerm> process) {
    SquaresTail tail = new SquaresTail(all.size());
    for (Noise.Quantity quantity : List.of(noise.range, noise.bearing)) {
      double[] shares =
          all.stream()
              .filter(r -> r.isRange() == quantity.equals(noise.range))
              // (S^-1)ii = (1 - h P+ h' / R) / R
              .mapToDouble(
                  r ->
                      quantity.variance()
                          * (1 - after.variance(r.row()) / r.variance())
                          / r.variance())
              .toArray();
      double typical =
          Math.sqrt(Arrays.stream(shares).map(share -> share * share).average().orElse(0));
      tail.mix(quantity.centred().standardised(), shares.length, typical);
    }
    for (Noise.ProcessTerm term : process) {
      double[] shares = new double[3];
      for (int axis = 0; axis < 3; axis++) {
        double before = prior.variance(term.firstState() + axis);
        shares[axis] =
            Math.min(1, term.variance() / before)
                * (1 - after.variance(term.firstState() + axis) / before);
      }
      tail.mix(term.shape(), 1, shares);
    }
    return tail;
  }

  private static Outcome outcome(
      Detector detector, String subject, double statistic, double threshold) {
    return new Outcome(detector, Sensor.LIDAR, subject, statistic, threshold);
  }
}
