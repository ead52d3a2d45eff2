package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * How large a healthy residual can be: cutoff^2 = floor^2 + c^2 (g0 noise + g1 manoeuvre + slack).
 * The gains are learned from healthy blocks, faster upward than downward.
 */
final class Cutoff implements Persistent {
  /** c: how many times its usual size a residual must be. */
  static final double MARGIN = 3;

  private static final double[] LEAST = {0.6, 1e-5};
  private static final double[] MOST = {400, 1};
  private static final double LOUDEST = 8;

  private final double floor2;
  private double[] gains;

  /** For each gain, how many blocks' worth of evidence it has had. */
  private double[] experience = new double[2];

  Cutoff(double floor, double manoeuvreShare) {
    floor2 = floor * floor;
    gains = new double[] {1.5, manoeuvreShare * manoeuvreShare};
  }

  double squared(double noise, double manoeuvre, double slack) {
    return floor2 + MARGIN * MARGIN * (gains[0] * noise + gains[1] * manoeuvre + slack);
  }

  /** Each gain moves by its share of the expected square, toward making that square right. */
  void learn(double residual, double noise, double manoeuvre, double slack) {
    double expected = squared(noise, manoeuvre, slack) / (MARGIN * MARGIN);
    double surprise = Math.min(residual * residual / expected, LOUDEST) - 1;
    for (int i = 0; i < 2; i++) {
      double share = gains[i] * (i == 0 ? noise : manoeuvre) / expected;
      double pace = (0.02 + 0.45 / (1 + experience[i] / 6)) * (surprise > 0 ? 1.5 : 1);
      experience[i] += share;
      double growth = share == 0 ? 1 : Math.exp(Math.min(pace * share * surprise, 1));
      gains[i] = Math.max(LEAST[i], Math.min(MOST[i], gains[i] * growth));
    }
  }

  @Override
  public void persist(Fields fields) {
    gains = fields.numbers("gains", gains);
    experience = fields.numbers("experience", experience);
  }
}
