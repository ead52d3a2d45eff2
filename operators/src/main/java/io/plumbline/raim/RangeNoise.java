package io.plumbline.raim;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * The variance of a healthy range: a shape over C/N0 and elevation, times a factor that is learned
 * for each receiver. A wrong factor shows in all the residuals, and a bad satellite in one.
 */
final class RangeNoise implements Persistent {
  /** The variance of every range in the published test (9). */
  static final double PUBLISHED_M2 = 25;

  /** The mu of (7): the tracking noise at a C/N0 of 0 dB-Hz. */
  private static final double TRACKING_M2 = 1e4;

  /** Orbit, clock and atmosphere at the zenith. */
  private static final double PATH_M2 = 0.35;

  /** The Earth's radius over that of a shell 350 km up. */
  private static final double SHELL_RATIO = 0.948;

  private static final double LEAST_SINE = 0.08;
  private static final double FIRST_FACTOR = 4;
  private static final double LEAST_FACTOR = 1;
  private static final double MOST_FACTOR = 400;

  /** Real errors have longer tails than a normal's, so the variance is set this much too high. */
  private static final double MARGIN = 1.5;

  private static final double MEMORY_S = 60;
  private static final int MEMORY_EPOCHS = 10;

  private double factor = FIRST_FACTOR;
  private int epochs;

  double varianceM2(double cn0DbHz, double sinElevation) {
    double slant = 1 / Math.max(LEAST_SINE, sinElevation);
    // (6). A receiver that gives no C/N0 is taken to have 48 dB-Hz overhead, and less lower down.
    double tracking = Double.isNaN(cn0DbHz) ? slant * 1.6e-5 : Math.pow(10, -cn0DbHz / 10);
    // The square of the path through the ionosphere's shell, as a multiple of the zenith's.
    double obliquity = 1 / (1 - SHELL_RATIO * SHELL_RATIO * (1 - sinElevation * sinElevation));
    return factor * (PATH_M2 * obliquity + TRACKING_M2 * tracking);
  }

  /**
   * By how much a variance may still be too small. Errors that last give the residuals only a few
   * degrees of freedom however long they are watched, so a bound never counts on a low factor.
   */
  double doubt() {
    return Math.max(1, FIRST_FACTOR / factor);
  }

  /**
   * Learns from the ranges that passed. If one more fault would explain nearly all that is left, it
   * learns from the rest, so that a fault which is still under its limit cannot raise that limit.
   */
  void learn(Isolation isolation, double dt) {
    Parity passed = isolation.best().fit();
    if (passed.degrees() < 2) {
      return;
    }
    double least =
        isolation.tried().stream()
            .filter(each -> each.size() == isolation.best().size() + 1)
            .mapToDouble(each -> each.chiSquared)
            .min()
            .orElse(passed.chiSquared());
    double explained = passed.chiSquared() - least;
    double rest = least / (passed.degrees() - 1);
    double ratio = MARGIN * (explained > 4 && explained > 9 * rest ? rest : passed.unitVariance());
    epochs = Math.min(epochs + 1, 1_000_000);
    double gain = Math.max(1.0 / (epochs + 1), Math.min(dt / MEMORY_S, 1.0 / MEMORY_EPOCHS));
    factor = Math.max(LEAST_FACTOR, Math.min(MOST_FACTOR, factor * (1 + gain * (ratio - 1))));
  }

  @Override
  public void persist(Fields fields) {
    factor = fields.number("factor", factor);
    epochs = fields.integer("epochs", epochs);
  }
}
