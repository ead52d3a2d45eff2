package io.plumbline.navigation;

import static io.plumbline.navigation.States.COUNT;

import java.util.Arrays;

/**
 * What later measurements say about the filter's error at one moment, carried backward step by
 * step. The smoothed estimate there is x + P l, and its covariance P - P L P.
 *
 * <p>This is the Rauch-Tung-Striebel recursion in the modified Bryson-Frazier form (Bierman, 1973).
 * It gives the same result without inverting P, which is singular here: states that are switched
 * off have no variance. A step is a flat array, so that it can be saved as it is.
 */
final class Adjoint {
  private static final int UPDATE = 0;
  private static final int TRANSITION = 1;
  private static final int RESET = 2;

  private final double[] l = new double[COUNT];
  private final double[][] big = new double[COUNT][COUNT];

  /** A scalar update, with u = P h' / sd and the innovation as a multiple of its deviation sd. */
  static double[] update(StateRow h, double[] u, double sd, double normalised) {
    double[] step = new double[2 + COUNT + 2 * h.size()];
    step[0] = UPDATE;
    step[1] = normalised;
    System.arraycopy(u, 0, step, 2, COUNT);
    for (int k = 0; k < h.size(); k++) {
      step[2 + COUNT + 2 * k] = h.state(k);
      step[3 + COUNT + 2 * k] = h.value(k) / sd;
    }
    return step;
  }

  static double[] transition(Transition phi) {
    double[] entries = phi.entries();
    double[] step = new double[1 + entries.length];
    step[0] = TRANSITION;
    System.arraycopy(entries, 0, step, 1, entries.length);
    return step;
  }

  static double[] reset(int state) {
    return new double[] {RESET, state};
  }

  /** Moves from just after a step to just before it. Process noise changes nothing here. */
  void undo(double[] step) {
    switch ((int) step[0]) {
      case UPDATE -> undoUpdate(step);
      case TRANSITION -> undoTransition(step);
      default -> forget((int) step[1]);
    }
  }

  /** The correction to a quantity whose covariance with the states is {@code row}. */
  double correction(double[] row) {
    return dot(row, l);
  }

  /** By how much its variance shrinks. */
  double varianceRemoved(double[] row) {
    return dot(row, times(row));
  }

  /** With g = h' / sd: l += g (normalised - u'l), and L = (I - g u') L (I - u g') + g g'. */
  private void undoUpdate(double[] step) {
    double[] u = Arrays.copyOfRange(step, 2, 2 + COUNT);
    double[] g = new double[COUNT];
    for (int k = 2 + COUNT; k < step.length; k += 2) {
      g[(int) step[k]] += step[k + 1];
    }
    Vectors.add(l, step[1] - dot(u, l), g);
    // That is L += g w' + w g', with w = (1 + u'L u) g / 2 - L u.
    double[] lu = times(u);
    double[] w = new double[COUNT];
    Vectors.add(w, (1 + dot(u, lu)) / 2, g);
    Vectors.add(w, -1, lu);
    for (int i = 0; i < COUNT; i++) {
      if (g[i] != 0) {
        for (int j = 0; j < COUNT; j++) {
          big[i][j] += g[i] * w[j];
          big[j][i] += g[i] * w[j];
        }
      }
    }
  }

  /** l = Phi' l, and L = Phi' L Phi. */
  private void undoTransition(double[] step) {
    timesPhi(l, step);
    for (double[] row : big) {
      timesPhi(row, step);
    }
    for (int i = 0; i < COUNT; i++) {
      for (int j = 0; j < i; j++) {
        double held = big[i][j];
        big[i][j] = big[j][i];
        big[j][i] = held;
      }
    }
    for (double[] row : big) {
      timesPhi(row, step);
    }
  }

  private static void timesPhi(double[] row, double[] step) {
    double[] before = row.clone();
    for (int k = 1; k < step.length; k += 3) {
      row[(int) step[k + 1]] += before[(int) step[k]] * step[k + 2];
    }
  }

  /** A state that was started afresh says nothing about its past. */
  private void forget(int state) {
    l[state] = 0;
    Arrays.fill(big[state], 0);
    for (double[] row : big) {
      row[state] = 0;
    }
  }

  private double[] times(double[] vector) {
    double[] product = new double[COUNT];
    for (int i = 0; i < COUNT; i++) {
      Vectors.add(product, vector[i], big[i]);
    }
    return product;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
