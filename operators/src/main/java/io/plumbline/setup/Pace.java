package io.plumbline.setup;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * An IMU's period, which turns increments into rates. One step's length is too jittery for that.
 */
final class Pace implements Persistent {
  private static final int MEMORY = 2000;

  private double lastTime = Double.NaN;
  private double periodS = Double.NaN;
  private int steps;

  void heard(double time) {
    double stepS = time - lastTime;
    lastTime = time;
    // Loggers stamp in bursts, so only a long pause is a gap.
    if (stepS > 0 && (steps == 0 || stepS < Math.max(0.1, 2.5 * periodS))) {
      steps = Math.min(steps + 1, MEMORY);
      periodS = steps == 1 ? stepS : periodS + (stepS - periodS) / steps;
    }
  }

  /** NaN until there have been two samples. */
  double periodS() {
    return periodS;
  }

  @Override
  public void persist(Fields fields) {
    lastTime = fields.number("last-time", lastTime);
    periodS = fields.number("period", periodS);
    steps = fields.integer("steps", steps);
  }
}
