package io.plumbline.detect;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Knows one stream's pace, and when it has been quiet for too long. */
public final class Silence implements Persistent {
  private static final double LEAST_S = 2;
  private static final double PERIODS = 5;
  private static final int KNOWN_AFTER = 5;

  /** The period to assume of a stream that has spoken only once. */
  private static final double UNKNOWN_PERIOD_S = 10;

  /** Stamps are rounded, and a gap of exactly the limit is not past it. */
  private static final double ROUNDING_S = 1e-4;

  private final Sensor sensor;
  private final String subject;
  private final Window intervals = new Window(KNOWN_AFTER);
  private int intervalCount;
  private double lastTime = Double.NaN;

  public Silence(Sensor sensor, String subject) {
    this.sensor = sensor;
    this.subject = subject;
  }

  public void heard(double time) {
    if (hasBeenHeard()) {
      intervals.add(time - lastTime);
      intervalCount = Math.min(intervalCount + 1, KNOWN_AFTER);
    }
    lastTime = time;
  }

  public boolean hasBeenHeard() {
    return !Double.isNaN(lastTime);
  }

  public double lastTime() {
    return lastTime;
  }

  public double periodS() {
    if (intervalCount == 0) {
      return UNKNOWN_PERIOD_S;
    }
    return intervalCount < KNOWN_AFTER ? intervals.sum() / intervalCount : intervals.median();
  }

  /** A stream that has not yet begun is not silent. */
  public boolean isSilent(double time) {
    return time - lastTime > LEAST_S && test(time).alarm();
  }

  public Outcome test(double time) {
    double limit = Math.max(LEAST_S, PERIODS * periodS()) + ROUNDING_S;
    return new Outcome(Detector.SILENCE, sensor, subject, time - lastTime, limit);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("intervals", intervals);
    intervalCount = fields.integer("count", intervalCount);
    lastTime = fields.number("last-time", lastTime);
  }
}
