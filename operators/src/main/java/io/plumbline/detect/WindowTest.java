package io.plumbline.detect;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** The chi-squared test of the last ten innovations together, which catches noise. */
final class WindowTest implements Persistent {
  private static final int LENGTH = 10;

  /** A noisy spell condemns only those of its fixes that are further out than this. */
  private static final double ORDINARY = 4;

  private final Window window = new Window(LENGTH);
  private final double threshold;

  /** No fix counts for more than failing alone would, so that it takes three to fail the window. */
  private final double cap;

  WindowTest(double falseAlarm) {
    threshold = Thresholds.chiSquared(3 * LENGTH, falseAlarm);
    cap = Thresholds.chiSquared(3, falseAlarm);
  }

  Outcome add(double chiSquared) {
    window.add(Math.min(chiSquared, cap));
    return new Outcome(Detector.INNOVATION_WINDOWED, Sensor.GNSS, "", window.sum(), threshold);
  }

  boolean condemns(double chiSquared) {
    return chiSquared > ORDINARY && window.sum() > threshold;
  }

  void clear() {
    window.clear();
  }

  @Override
  public void persist(Fields fields) {
    window.persist(fields);
  }
}
