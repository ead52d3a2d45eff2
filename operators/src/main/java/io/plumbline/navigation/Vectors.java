package io.plumbline.navigation;

/**
 * The filter's innermost loops. The JIT vectorises a loop only if it has one index for all its
 * arrays, which is why matrices here are arrays of rows.
 */
final class Vectors {
  private Vectors() {}

  /** y += a u */
  static void add(double[] y, double a, double[] u) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a * u[i];
    }
  }

  /** y += a u + b v */
  static void add(double[] y, double a, double[] u, double b, double[] v) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a * u[i] + b * v[i];
    }
  }

  /** y += a u + b v + c w */
  static void add(double[] y, double a, double[] u, double b, double[] v, double c, double[] w) {
    for (int i = 0; i < y.length; i++) {
      y[i] += a * u[i] + b * v[i] + c * w[i];
    }
  }

  /** y *= a */
  static void scale(double[] y, double a) {
    for (int i = 0; i < y.length; i++) {
      y[i] *= a;
    }
  }
}
