package io.plumbline.raim;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Vec3;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares fit of y = A x + e with some measurements left out, and all that its residuals
 * say about each measurement. A set of measurements is a bit mask.
 *
 * <p>Leaving one out is the same as estimating its bias. So this holds B' R^-1 B for B = [A, I, y],
 * with the columns of x and of each such bias swept (Gauss-Jordan). What remains between the
 * unswept measurements is M = R^-1 V R^-1, where V = R - A K A' (12), and beside it R^-1 v.
 */
final class Parity {
  static final int MAX_MEASUREMENTS = Long.SIZE - 1;

  /** A pivot that has shrunk to this share of its first value is rounding error. */
  private static final double SINGULAR = 1e-9;

  private final int unknowns;
  private final int last;
  private final double[] firstPivots;
  private final double[][] g;
  private final long excluded;
  private final int degrees;

  private Parity(int unknowns, double[] firstPivots, double[][] g, long excluded, int degrees) {
    this.unknowns = unknowns;
    this.last = g.length - 1;
    this.firstPivots = firstPivots;
    this.g = g;
    this.excluded = excluded;
    this.degrees = degrees;
  }

  /**
   * The fit of all the measurements; null if they do not determine the unknowns.
   *
   * @param information of each unknown, the inverse of its prior variance about zero; 0 if free
   */
  static @Nullable Parity of(double[] y, DMatrixRMaj r, DMatrixRMaj a, double[] information) {
    int n = y.length;
    int m = a.numCols;
    DMatrixRMaj weights = new DMatrixRMaj(n, n);
    if (n == 0 || !CommonOps_DDRM.invertSPD(r, weights)) {
      return null;
    }
    DMatrixRMaj b = new DMatrixRMaj(n, m + n + 1);
    CommonOps_DDRM.insert(a, b, 0, 0);
    for (int i = 0; i < n; i++) {
      b.set(i, m + i, 1);
      b.set(i, m + n, y[i]);
    }
    double[][] g =
        CommonOps_DDRM.multTransA(b, CommonOps_DDRM.mult(weights, b, null), null).get2DData();
    int degrees = n - m;
    for (int k = 0; k < m; k++) {
      g[k][k] += information[k];
      degrees += information[k] > 0 ? 1 : 0;
    }
    double[] firstPivots = new double[m + n];
    for (int k = 0; k < m + n; k++) {
      firstPivots[k] = g[k][k];
    }
    for (int k = 0; k < m; k++) {
      if (!(g[k][k] > SINGULAR * firstPivots[k])) {
        return null;
      }
      g = swept(g, k);
    }
    return degrees < 0 ? null : new Parity(m, firstPivots, g, 0, degrees);
  }

  private static double[][] swept(double[][] g, int k) {
    double[] pivotRow = g[k];
    double[][] next = new double[g.length][g.length];
    for (int i = 0; i < g.length; i++) {
      double factor = pivotRow[i] / pivotRow[k];
      for (int j = 0; j < g.length; j++) {
        next[i][j] = g[i][j] - factor * pivotRow[j];
      }
    }
    for (int i = 0; i < g.length; i++) {
      next[i][k] = pivotRow[i] / pivotRow[k];
      next[k][i] = next[i][k];
    }
    next[k][k] = -1 / pivotRow[k];
    return next;
  }

  /** The fit without one more measurement, which must be {@link #isTestable}. */
  Parity without(int i) {
    return new Parity(
        unknowns, firstPivots, swept(g, unknowns + i), excluded | 1L << i, degrees - 1);
  }

  int count() {
    return last - unknowns;
  }

  long excluded() {
    return excluded;
  }

  static boolean has(long set, int i) {
    return (set >>> i & 1) != 0;
  }

  /** n - m */
  int degrees() {
    return degrees;
  }

  /** v' R^-1 v */
  double chiSquared() {
    return Math.max(0, g[last][last]);
  }

  /** (8); NaN with no redundancy. */
  double unitVariance() {
    return degrees > 0 ? chiSquared() / degrees : Double.NaN;
  }

  /** Whether it is in the fit, and the others would determine the unknowns without it. */
  boolean isTestable(int i) {
    int k = unknowns + i;
    return degrees > 0 && !has(excluded, i) && g[k][k] > SINGULAR * firstPivots[k];
  }

  /** How far a measurement lies from what the others that are in the fit make of it. */
  double bias(int i) {
    int k = unknowns + i;
    return has(excluded, i) ? g[k][last] : isTestable(i) ? g[k][last] / g[k][k] : Double.NaN;
  }

  /** The bias of excluded measurement {@code i} if {@code also} were left out too. */
  double biasWithout(int i, int also) {
    return bias(i) - g[unknowns + i][unknowns + also] * bias(also);
  }

  /** 1 / sqrt(M_ii). The minimal detectable bias (15) is this many times the non-centrality. */
  double biasSd(int i) {
    double pivot = g[unknowns + i][unknowns + i];
    if (has(excluded, i)) {
      return Math.sqrt(-pivot);
    }
    return isTestable(i) ? 1 / Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
  }

  /** (13), with its sign: positive for a measurement that is too large. NaN if untestable. */
  double w(int i) {
    return bias(i) / biasSd(i);
  }

  /** (16) for two testable measurements: 1 if a fault of one looks just like one of the other. */
  double separability(int i, int j) {
    return Math.min(1, Math.abs(g[unknowns + i][unknowns + j]) * biasSd(i) * biasSd(j));
  }

  double estimate(int unknown) {
    return g[unknown][last];
  }

  double variance(int unknown) {
    return -g[unknown][unknown];
  }

  /** The first three unknowns. */
  Vec3 position() {
    return new Vec3(estimate(0), estimate(1), estimate(2));
  }

  Covariance positionCovariance() {
    return new Covariance(g[0][0], g[1][1], g[2][2], g[0][1], g[0][2], g[1][2]).times(-1);
  }

  /** How far a unit bias of a measurement in the fit moves the first three unknowns. */
  Vec3 slope(int i) {
    return new Vec3(g[0][unknowns + i], g[1][unknowns + i], g[2][unknowns + i]);
  }
}
