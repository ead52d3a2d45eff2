package io.plumbline.benchmark;

import io.plumbline.evaluation.ThreadTime;
import java.util.Arrays;

/** The yardstick: P = F P F' + Q for 21 states, in the plain triple loops of a textbook. */
final class DenseStep {
  private static final int N = 21;
  private static final int BATCHES = 21;
  private static final int STEPS = 10_000;

  private final double[] f = new double[N * N];
  private final double[] p = new double[N * N];
  private final double[] fp = new double[N * N];

  /** F is stable, so that P stays among ordinary numbers. */
  private DenseStep() {
    Arrays.setAll(f, at -> (at % (N + 1) == 0 ? 0.8 : 0) + 0.001 * (at % 7));
  }

  /** The median of several batches, the first of which the JIT needs. */
  static double microseconds() {
    DenseStep dense = new DenseStep();
    double[] us = new double[BATCHES];
    for (int batch = 0; batch < BATCHES; batch++) {
      long startNs = ThreadTime.nanos();
      for (int i = 0; i < STEPS; i++) {
        dense.step();
      }
      us[batch] = (ThreadTime.nanos() - startNs) / 1e3 / STEPS;
    }
    if (!Double.isFinite(dense.p[0])) {
      throw new IllegalStateException("the dense step diverged");
    }
    Arrays.sort(us);
    return us[BATCHES / 2];
  }

  private void step() {
    for (int row = 0; row < N; row++) {
      for (int column = 0; column < N; column++) {
        double dot = 0;
        for (int k = 0; k < N; k++) {
          dot += f[row * N + k] * p[k * N + column];
        }
        fp[row * N + column] = dot;
      }
    }
    for (int row = 0; row < N; row++) {
      for (int column = 0; column < N; column++) {
        double dot = row == column ? 0.01 : 0;
        for (int k = 0; k < N; k++) {
          dot += fp[row * N + k] * f[column * N + k];
        }
        p[row * N + column] = dot;
      }
    }
  }
}
