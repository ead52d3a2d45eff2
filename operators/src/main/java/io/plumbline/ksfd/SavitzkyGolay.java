package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Fits a quintic to the last samples and differentiates it at the middle one, which leaves no lag
 * but a known delay.
 */
final class SavitzkyGolay implements Differentiator {
  private static final int DEGREE = 5;
  private static final double HALF_WINDOW_S = 0.25;
  private static final int LEAST_HALF = 4;

  /** For each half-width, the rows that give the polynomial's coefficients. */
  private static final Map<Integer, DMatrixRMaj> FITS = new ConcurrentHashMap<>();

  private final int half;
  private final double halfS;
  private final DMatrixRMaj fit;
  private double[] window;

  SavitzkyGolay(double periodS) {
    half = Math.max(LEAST_HALF, (int) Math.round(HALF_WINDOW_S / periodS));
    halfS = half * periodS;
    fit = FITS.computeIfAbsent(half, SavitzkyGolay::fit);
    window = new double[2 * half + 1];
  }

  /** c = pinv(V) y, where V[i][p] = u_i^p and u runs from -1 to 1. */
  private static DMatrixRMaj fit(int half) {
    DMatrixRMaj powers = new DMatrixRMaj(2 * half + 1, DEGREE + 1);
    for (int i = 0; i < powers.numRows; i++) {
      for (int p = 0; p <= DEGREE; p++) {
        powers.set(i, p, Math.pow((double) (i - half) / half, p));
      }
    }
    DMatrixRMaj inverse = new DMatrixRMaj(DEGREE + 1, powers.numRows);
    CommonOps_DDRM.pinv(powers, inverse);
    return inverse;
  }

  @Override
  public boolean add(double y) {
    System.arraycopy(window, 1, window, 0, window.length - 1);
    window[window.length - 1] = y;
    return Double.isFinite(y);
  }

  @Override
  public double value() {
    return coefficient(0) + window[half];
  }

  @Override
  public double first() {
    return coefficient(1) / halfS;
  }

  @Override
  public double second() {
    return 2 * coefficient(2) / (halfS * halfS);
  }

  @Override
  public int delay() {
    return half;
  }

  @Override
  public int warmUp() {
    return window.length;
  }

  private double coefficient(int power) {
    double sum = 0;
    for (int i = 0; i < window.length; i++) {
      sum += fit.data[power * window.length + i] * (window[i] - window[half]);
    }
    return sum;
  }

  @Override
  public void persist(Fields fields) {
    window = fields.numbers("window", window);
  }
}
