package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Adaptive input and state estimation of one derivative. A Kalman filter follows an integrator,
 * whose unknown input d is learned by recursive least squares with variable-rate forgetting and
 * exponential resetting (Lai and Bernstein).
 *
 * <p>The state is x = (y, y'), with A = [[1, h], [0, 1]] and C = [1, 0]. For the first derivative
 * only y is used, and all that concerns y' stays zero.
 */
final class Aise implements Persistent {
  /** {@code past} is the order of both the input estimator and its filter. */
  private record Tuning(
      int past, double h, double rD, double rTheta, double etaLow, double beta, double q0) {}

  private static final Tuning FIRST = new Tuning(2, 1, 1e-3, 1e6, 0.005, 0.1, -0.06);
  private static final Tuning SECOND = new Tuning(1, 0.14, 2e-4, 2e4, 0.01, 0.15, -0.025);
  private static final double ETA_HIGH = 1e12;

  private final Tuning tuning;
  private final boolean second;
  private final double sigma;
  private final double outputScale;
  private final int n;
  private final Forgetting forgetting = new Forgetting();
  private final DMatrixRMaj information;
  private double[] theta;

  /** The regressors phi, inputs d and gains K of the last steps, the newest first. */
  private double[] regressors;

  private double[] inputs;
  private double[] gains;
  private double[] x = new double[2];

  /** P00, P01 and P11. */
  private double[] p = new double[3];

  private long step;
  private double origin;
  private double meanZ;
  private double squaresZ;

  /** {@code sigma} is the signal's noise; too small a figure does far more harm than too large. */
  Aise(int order, double periodS, double sigma) {
    second = order == 2;
    tuning = second ? SECOND : FIRST;
    this.sigma = sigma;
    outputScale = sigma * Math.pow(tuning.h() / periodS, order);
    n = 2 * tuning.past() + 1;
    information = CommonOps_DDRM.identity(n);
    CommonOps_DDRM.scale(tuning.rTheta(), information);
    theta = new double[n];
    theta[0] = 1;
    theta[tuning.past()] = tuning.q0();
    regressors = new double[n * tuning.past()];
    inputs = new double[tuning.past()];
    gains = new double[2 * tuning.past()];
  }

  /** The last estimate of the derivative. */
  double derivative() {
    return inputs[0] * outputScale;
  }

  /** Takes the next sample, and returns false if the numbers have broken down. */
  boolean add(double y) {
    origin = step == 0 ? y : origin;
    int past = tuning.past();
    double z = x[0] - (y - origin) / sigma;
    // phi = (d_(k-1) .. d_(k-ne), z_k .. z_(k-ne))
    double[] phi = new double[n];
    System.arraycopy(inputs, 0, phi, 0, past);
    phi[past] = z;
    System.arraycopy(regressors, past, phi, past + 1, past);
    double d = dot(phi, theta);
    double[] gain = assimilate(z);
    boolean solved = adapt(z, phi, d);
    push(regressors, phi);
    push(inputs, d);
    push(gains, gain);
    // x = A x + B d
    x[0] += coupling() * x[1] + b0() * d;
    x[1] += coupling() * d;
    step++;
    return solved && Double.isFinite(d);
  }

  /** The Kalman update, with covariances chosen to explain the innovations' sample variance. */
  private double[] assimilate(double z) {
    double deviation = z - meanZ;
    meanZ += deviation / (double) (step + 1);
    squaresZ += deviation * (z - meanZ);
    if (step == 0) {
      return new double[2];
    }
    // F = A P A'
    double h = coupling();
    double f00 = p[0] + 2 * h * p[1] + h * h * p[2];
    double f01 = p[1] + h * p[2];
    double unexplained = squaresZ / (double) step - f00;
    double v = 0;
    double eta = tuning.etaLow();
    if (unexplained > tuning.etaLow()) {
      v =
          tuning.beta() * Math.max(unexplained - ETA_HIGH, 0)
              + (1 - tuning.beta()) * (unexplained - tuning.etaLow());
      eta = unexplained - v;
    }
    // F += eta I;  K = -F C' / (F00 + V);  x += K z;  P = (I + K C) F
    f00 += eta;
    double f11 = second ? p[2] + eta : 0;
    double[] gain = {-f00 / (f00 + v), -f01 / (f00 + v)};
    x[0] += gain[0] * z;
    x[1] += gain[1] * z;
    p = new double[] {(1 + gain[0]) * f00, (1 + gain[0]) * f01, f11 + gain[1] * f01};
    return gain;
  }

  /** One step of least squares on the retrospective cost. */
  private boolean adapt(double z, double[] phi, double d) {
    double[] filtered = new double[n];
    double filteredD = 0;
    double row0 = 1;
    double row1 = 0;
    for (int i = 0; i < Math.min(tuning.past(), step); i++) {
      // H = row B;  row = row A (I + K C)
      double markov = row0 * b0() + row1 * coupling();
      for (int j = 0; j < n; j++) {
        filtered[j] += markov * regressors[i * n + j];
      }
      filteredD += markov * inputs[i];
      row1 += row0 * coupling();
      row0 += row0 * gains[2 * i] + row1 * gains[2 * i + 1];
    }
    double error = z - filteredD + dot(filtered, theta);
    double lambda = forgetting.next(error, d);
    // M = lambda M + (1 - lambda) R I + phif phif' + Rd phi phi';  M v = phif e + Rd phi d
    DMatrixRMaj slope = new DMatrixRMaj(n, 1);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        information.set(
            i,
            j,
            lambda * information.get(i, j)
                + (i == j ? (1 - lambda) * tuning.rTheta() : 0)
                + filtered[i] * filtered[j]
                + tuning.rD() * phi[i] * phi[j]);
      }
      slope.set(i, filtered[i] * error + tuning.rD() * phi[i] * d);
    }
    DMatrixRMaj change = new DMatrixRMaj(n, 1);
    if (!CommonOps_DDRM.solveSPD(information, slope, change)) {
      return false;
    }
    for (int i = 0; i < n; i++) {
      theta[i] -= change.get(i);
    }
    return true;
  }

  /** A01, which is also B1. */
  private double coupling() {
    return second ? tuning.h() : 0;
  }

  private double b0() {
    return second ? tuning.h() * tuning.h() / 2 : tuning.h();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void push(double[] history, double... newest) {
    System.arraycopy(history, 0, history, newest.length, history.length - newest.length);
    System.arraycopy(newest, 0, history, 0, newest.length);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("forgetting", forgetting);
    information.setData(fields.numbers("information", information.getData()));
    theta = fields.numbers("theta", theta);
    regressors = fields.numbers("regressors", regressors);
    inputs = fields.numbers("inputs", inputs);
    gains = fields.numbers("gains", gains);
    x = fields.numbers("x", x);
    p = fields.numbers("p", p);
    step = fields.count("step", step);
    origin = fields.number("origin", origin);
    meanZ = fields.number("mean", meanZ);
    squaresZ = fields.number("squares", squaresZ);
  }
}
