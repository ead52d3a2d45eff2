package io.plumbline.lines;

import static io.plumbline.navigation.LineAid.POSE;

import java.util.Arrays;
import java.util.List;

/**
 * What is known of the error of the predicted pose: a Kalman filter of six states, for one scan.
 */
final class PoseError {
  private final double[] mean = new double[POSE];
  private final double[][] p = new double[POSE][];
  private double chiSquared;

  PoseError(double[][] covariance) {
    Arrays.setAll(p, i -> covariance[i].clone());
  }

  /** A pose that is known no better than this. */
  static PoseError vague(double sdM, double sdRad) {
    double[][] covariance = new double[POSE][POSE];
    for (int i = 0; i < POSE; i++) {
      covariance[i][i] = i < 3 ? sdM * sdM : sdRad * sdRad;
    }
    return new PoseError(covariance);
  }

  /** What is known once these have been seen too. */
  PoseError given(List<Residual> residuals) {
    PoseError next = new PoseError(p);
    System.arraycopy(mean, 0, next.mean, 0, POSE);
    next.chiSquared = chiSquared;
    residuals.forEach(next::update);
    return next;
  }

  private void update(Residual r) {
    double[] u = spread(r.row());
    double s = dot(r.row(), u) + r.variance();
    double innovation = unexplained(r);
    chiSquared += innovation * innovation / s;
    for (int i = 0; i < POSE; i++) {
      mean[i] += u[i] * innovation / s;
      for (int j = 0; j < POSE; j++) {
        p[i][j] -= u[i] * u[j] / s;
      }
    }
  }

  /**
   * r' (H P H' + R)^-1 r over all that it was given, which is the sum of the squared innovations.
   */
  double chiSquared() {
    return chiSquared;
  }

  double unexplained(Residual r) {
    return r.value() - dot(r.row(), mean);
  }

  /** h P h' */
  double variance(double[] row) {
    return Math.max(0, dot(row, spread(row)));
  }

  double variance(int state) {
    return p[state][state];
  }

  double[] mean() {
    return mean.clone();
  }

  /** P h' */
  double[] spread(double[] row) {
    double[] u = new double[POSE];
    for (int i = 0; i < POSE; i++) {
      u[i] = dot(p[i], row);
    }
    return u;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < POSE; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
