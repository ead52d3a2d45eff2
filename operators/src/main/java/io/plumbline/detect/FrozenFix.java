package io.plumbline.detect;

import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;
import io.plumbline.sample.Fix;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Catches a receiver that repeats one position while the vehicle moves. Receivers may pin their
 * position at rest, and loggers may write each fix several times; neither is a fault.
 */
public final class FrozenFix implements Persistent {
  private static final double LEAST_DISTANCE_M = 3;

  /** The time between new positions to assume until it is known. */
  private static final double UNKNOWN_INTERVAL_S = 2;

  private final Window intervals = new Window(5);
  private double latDeg = Double.NaN;
  private double lonDeg = Double.NaN;
  private double changedTime = Double.NaN;
  private double stillTime = Double.NaN;
  private double lastTime;
  private double travelledM;
  private boolean stuck;

  /** The verdict on a stale fix, which must not be used; null for a fix that is news. */
  public @Nullable Verdict judge(Fix fix, Navigator navigator) {
    double time = fix.time();
    double dt = time - lastTime;
    lastTime = time;
    if (fix.position().latDeg() != latDeg || fix.position().lonDeg() != lonDeg) {
      if (time > changedTime) {
        intervals.add(time - changedTime);
      }
      latDeg = fix.position().latDeg();
      lonDeg = fix.position().lonDeg();
      changedTime = time;
      stillTime = time;
      travelledM = 0;
      stuck = false;
      return null;
    }
    double usualS = intervals.median();
    double intervalS = usualS > 0 ? usualS : UNKNOWN_INTERVAL_S;
    boolean rewritten = time - changedTime < 0.9 * Math.min(intervalS, UNKNOWN_INTERVAL_S);
    boolean still =
        navigator.atRest()
            || navigator.speedMps() < 0.05 + 2 * navigator.filter().horizontalSd(States.VELOCITY);
    if (!stuck && still && (!rewritten || navigator.atRest())) {
      stillTime = time;
      travelledM = 0;
      return null;
    }
    travelledM += navigator.isMoving() ? navigator.speedMps() * dt : 0;
    double allowedM =
        Math.max(LEAST_DISTANCE_M, stuck ? 0 : 1.5 * intervalS * navigator.speedMps());
    Outcome outcome = new Outcome(Detector.STUCK, Sensor.GNSS, "", travelledM, allowedM);
    stuck = outcome.alarm();
    return new Verdict(List.of(outcome), stuck, true, Symptom.STUCK, travelledM, stillTime);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("intervals", intervals);
    latDeg = fields.number("lat", latDeg);
    lonDeg = fields.number("lon", lonDeg);
    changedTime = fields.number("changed-time", changedTime);
    stillTime = fields.number("still-time", stillTime);
    lastTime = fields.number("last-time", lastTime);
    travelledM = fields.number("travelled", travelledM);
    stuck = fields.flag("stuck", stuck);
  }
}
