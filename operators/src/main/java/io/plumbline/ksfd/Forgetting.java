package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.apache.commons.math3.distribution.FDistribution;

/**
 * Variable-rate forgetting (Mohseni and Bernstein): an F-test of whether the last few errors vary
 * more than those before them.
 */
final class Forgetting implements Persistent {
  private static final int SHORT = 5;
  private static final int LONG = 25;
  private static final double ALPHA = 0.2;
  private static final double GAIN = 0.2;

  private static final double U = (SHORT + LONG - 3.0) * (LONG - 1) / ((LONG - 5.0) * (LONG - 2));
  private static final double B = 4 + 2 * (SHORT + 1) / (U - 1);
  static final double C = 2 * SHORT * (B - 2) / (B * (LONG - 3));
  static final double ROOT_F =
      Math.sqrt(
          new FDistribution(null, 2 * SHORT, B, 1e-12).inverseCumulativeProbability(1 - ALPHA));

  /** Pairs, the newest first. */
  private double[] pairs = new double[2 * LONG];

  private int count;

  /** Takes the next pair of error and estimate, and returns the forgetting factor. */
  double next(double error, double estimate) {
    System.arraycopy(pairs, 0, pairs, 2, pairs.length - 2);
    pairs[0] = error;
    pairs[1] = estimate;
    count = Math.min(count + 1, LONG);
    if (count < LONG) {
      return 1;
    }
    double[] n = covariance(SHORT);
    double[] d = covariance(LONG);
    double determinant = d[0] * d[2] - d[1] * d[1];
    if (!(determinant > 1e-12 * d[0] * d[2] && determinant > 0)) {
      return 1;
    }
    // g = sqrt((tn / td) trace(Sn Sd^-1) / c) - sqrt(F)
    double trace = (n[0] * d[2] - 2 * n[1] * d[1] + n[2] * d[0]) / determinant;
    double g = Math.sqrt(SHORT * Math.max(0, trace) / (LONG * C)) - ROOT_F;
    return 1 / (1 + GAIN * Math.max(g, 0));
  }

  /** xx, xy and yy of the last pairs. */
  private double[] covariance(int last) {
    double meanX = 0;
    double meanY = 0;
    for (int i = 0; i < last; i++) {
      meanX += pairs[2 * i] / last;
      meanY += pairs[2 * i + 1] / last;
    }
    double[] c = new double[3];
    for (int i = 0; i < last; i++) {
      double x = pairs[2 * i] - meanX;
      double y = pairs[2 * i + 1] - meanY;
      c[0] += x * x / last;
      c[1] += x * y / last;
      c[2] += y * y / last;
    }
    return c;
  }

  @Override
  public void persist(Fields fields) {
    pairs = fields.numbers("pairs", pairs);
    count = fields.integer("count", count);
  }
}
