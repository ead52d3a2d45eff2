package io.plumbline.raim;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * An unscented Kalman filter. Its covariance may be singular, as it is when a state is switched off
 * or is a copy of another; such a state costs no sigma points.
 */
final class Ukf implements Persistent {
  /** Sigma points this many deviations out match a normal's fourth moment. */
  private static final double SPREAD = Math.sqrt(3);

  private static final double WEIGHT = 1 / (2 * SPREAD * SPREAD);

  /** A state of which the others leave less than this share unexplained is a copy. */
  private static final double COPY = 1e-12;

  /**
   * A function of the state, as the sigma points see it.
   *
   * @param cross the covariance between the state and the function
   */
  @SuppressWarnings("ArrayRecordComponent") // Short-lived, and never compared.
  record Moments(double[] mean, DMatrixRMaj covariance, DMatrixRMaj cross) {}

  private double[] x;
  private DMatrixRMaj p;

  Ukf(int size) {
    x = new double[size];
    p = new DMatrixRMaj(size, size);
  }

  int size() {
    return x.length;
  }

  double[] state() {
    return x.clone();
  }

  double get(int i) {
    return x[i];
  }

  Vec3 vector(int first) {
    return Vec3.of(x, first);
  }

  void set(int i, double value) {
    x[i] = value;
  }

  void set(int first, Vec3 value) {
    put(x, first, value);
  }

  static void put(double[] state, int first, Vec3 value) {
    state[first] = value.x();
    state[first + 1] = value.y();
    state[first + 2] = value.z();
  }

  double covariance(int i, int j) {
    return p.get(i, j);
  }

  /** Gives a state a value and a deviation that owe nothing to the other states. */
  void reset(int i, double value, double sd) {
    x[i] = value;
    for (int j = 0; j < x.length; j++) {
      p.set(i, j, 0);
      p.set(j, i, 0);
    }
    p.set(i, i, sd * sd);
  }

  void reset(int first, Vec3 value, Vec3 sd) {
    for (int axis = 0; axis < 3; axis++) {
      reset(first + axis, value.get(axis), sd.get(axis));
    }
  }

  /** Makes three states the same as three others, errors and all. */
  void copy(int from, int to) {
    for (int axis = 0; axis < 3; axis++) {
      x[to + axis] = x[from + axis];
      for (int j = 0; j < x.length; j++) {
        p.set(to + axis, j, p.get(from + axis, j));
      }
      for (int j = 0; j < x.length; j++) {
        p.set(j, to + axis, p.get(j, from + axis));
      }
    }
  }

  /** Adds a state that is known to be zero. */
  void grow() {
    DMatrixRMaj larger = new DMatrixRMaj(x.length + 1, x.length + 1);
    CommonOps_DDRM.insert(p, larger, 0, 0);
    p = larger;
    x = Arrays.copyOf(x, x.length + 1);
  }

  void addNoise(int i, double variance) {
    p.add(i, i, variance);
  }

  /** Q for white noise of this density on a rate, over {@code dt}: q [dt^3/3, dt^2/2; ., dt]. */
  void addRateNoise(int value, int rate, double density, double dt) {
    p.add(value, value, density * dt * dt * dt / 3);
    p.add(value, rate, density * dt * dt / 2);
    p.add(rate, value, density * dt * dt / 2);
    p.add(rate, rate, density * dt);
  }

  /** The linear step value += rate dt, which needs no sigma points. */
  void integrate(int value, int rate, double dt) {
    x[value] += x[rate] * dt;
    for (int j = 0; j < x.length; j++) {
      p.add(value, j, p.get(rate, j) * dt);
    }
    for (int j = 0; j < x.length; j++) {
      p.add(j, value, p.get(j, rate) * dt);
    }
  }

  /** Moves the state through {@code f}, which may change and return its argument. */
  void predict(UnaryOperator<double[]> f) {
    Moments next = transform(f, false);
    x = next.mean();
    p = next.covariance();
  }

  Moments expect(UnaryOperator<double[]> h) {
    return transform(h, true);
  }

  /**
   * The unscented transform. The covariance is taken about the central point, which keeps it
   * positive although that point's weight is negative.
   */
  private Moments transform(UnaryOperator<double[]> f, boolean withCross) {
    List<double[]> columns = root();
    double[] centre = f.apply(x.clone());
    double[] mean = centre.clone();
    DMatrixRMaj in = new DMatrixRMaj(2 * columns.size(), x.length);
    DMatrixRMaj out = new DMatrixRMaj(2 * columns.size(), centre.length);
    for (int k = 0; k < out.numRows; k++) {
      double[] column = columns.get(k / 2);
      double[] point = x.clone();
      for (int i = 0; i < x.length; i++) {
        in.unsafe_set(k, i, (k % 2 == 0 ? SPREAD : -SPREAD) * column[i]);
        point[i] += in.unsafe_get(k, i);
      }
      double[] image = f.apply(point);
      for (int i = 0; i < centre.length; i++) {
        out.unsafe_set(k, i, image[i] - centre[i]);
        mean[i] += WEIGHT * (image[i] - centre[i]);
      }
    }
    DMatrixRMaj covariance = new DMatrixRMaj(centre.length, centre.length);
    DMatrixRMaj cross = new DMatrixRMaj(withCross ? x.length : 0, centre.length);
    if (!columns.isEmpty()) {
      CommonOps_DDRM.multInner(out, covariance);
      CommonOps_DDRM.scale(WEIGHT, covariance);
      if (withCross) {
        CommonOps_DDRM.multTransA(WEIGHT, in, out, cross);
      }
    }
    return new Moments(mean, covariance, cross);
  }

  /** The columns of P's Cholesky factor that are not zero. EJML's refuses a singular matrix. */
  private List<double[]> root() {
    List<double[]> columns = new ArrayList<>();
    for (int j = 0; j < x.length; j++) {
      double[] column = new double[x.length];
      System.arraycopy(p.data, j * x.length + j, column, j, x.length - j);
      for (double[] earlier : columns) {
        for (int i = j; i < x.length; i++) {
          column[i] -= earlier[j] * earlier[i];
        }
      }
      if (column[j] > COPY * p.get(j, j) && column[j] > 0) {
        double scale = 1 / Math.sqrt(column[j]);
        for (int i = j; i < x.length; i++) {
          column[i] *= scale;
        }
        columns.add(column);
      }
    }
    return columns;
  }

  /** Fuses the given rows of a measurement whose moments were taken at the present state. */
  void update(Moments expected, double[] measured, DMatrixRMaj r, int[] rows) {
    int n = rows.length;
    DMatrixRMaj s = new DMatrixRMaj(n, n);
    DMatrixRMaj cross = new DMatrixRMaj(x.length, n);
    for (int a = 0; a < n; a++) {
      for (int b = 0; b < n; b++) {
        s.set(a, b, expected.covariance().get(rows[a], rows[b]) + r.get(rows[a], rows[b]));
      }
      for (int i = 0; i < x.length; i++) {
        cross.set(i, a, expected.cross().get(i, rows[a]));
      }
    }
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    if (n == 0 || !CommonOps_DDRM.invertSPD(s, inverse)) {
      return;
    }
    // K = Pxz S^-1; x += K (z - z^); P -= K Pxz'
    DMatrixRMaj gain = CommonOps_DDRM.mult(cross, inverse, null);
    for (int i = 0; i < x.length; i++) {
      for (int a = 0; a < n; a++) {
        x[i] += gain.get(i, a) * (measured[rows[a]] - expected.mean()[rows[a]]);
      }
    }
    CommonOps_DDRM.multAddTransB(-1, gain, cross, p);
    for (int i = 0; i < x.length; i++) {
      for (int j = 0; j < i; j++) {
        p.set(i, j, p.get(j, i));
      }
    }
  }

  /** Fuses a measurement of one state. */
  void observe(int state, double innovation, double variance) {
    double[] row = Arrays.copyOfRange(p.data, state * x.length, (state + 1) * x.length);
    double s = row[state] + variance;
    for (int i = 0; i < x.length; i++) {
      x[i] += row[i] / s * innovation;
      for (int j = 0; j < x.length; j++) {
        p.add(i, j, -row[i] * row[j] / s);
      }
    }
  }

  boolean isSound() {
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i] + p.get(i, i))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void persist(Fields fields) {
    x = fields.numbers("state", x);
    p = DMatrixRMaj.wrap(x.length, x.length, fields.numbers("covariance", p.data));
  }
}
