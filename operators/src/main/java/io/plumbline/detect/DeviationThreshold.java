package io.plumbline.detect;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/**
 * The dynamic threshold on the fixes' deviation from the landmarks: max(0.5 m, mean + k sigma) over
 * a geometrically weighted window of healthy deviations.
 *
 * <p>A deviation joins the window only after a few seconds with no alarm, or a ramp would raise its
 * own threshold. Until the window has any, and as a ceiling always, the stated accuracies stand in.
 */
final class DeviationThreshold implements Persistent {
  static final double LEAST_M = 0.5;

  private static final double SIGMAS = 4.5;
  private static final double MEMORY_S = 10;
  private static final double GUARD_S = 4;

  /** There is nothing for the first deviations to hide under, so they need not wait. */
  private static final double FIRST_S = 1;

  private static final double STALE_S = 15;
  private static final double SEED_SIGMAS = 4;
  private static final double CEILING_SIGMAS = 7;
  private static final double SLOT_S = 0.2;
  private static final int WIDTH = 3;

  /** Time, deviation and expected variance of those that wait, oldest first. */
  private double[] waiting = new double[0];

  private double slotTime = Double.NEGATIVE_INFINITY;
  private double testedTime;
  private double learnedTime;
  private double seconds;
  private double meanM;
  private double varianceM2;
  private double driftM2;

  boolean isSeeded() {
    return seconds >= FIRST_S;
  }

  /** After a long time with no test, a healthy fix may have wandered anywhere: starts again. */
  void tested(double time) {
    if (time - testedTime > STALE_S) {
      waiting = new double[0];
      seconds = 0;
    }
    testedTime = time;
  }

  /** {@code landmarksM2} is the variance of the position that the landmarks give. */
  double valueM(double time, FixNoise.Model model, double statedM, double landmarksM2) {
    double accuracyM =
        Math.sqrt(Math.max(statedM * statedM, model.horizontalVarianceM2()) + landmarksM2);
    if (seconds == 0) {
      return Math.max(LEAST_M, SEED_SIGMAS * accuracyM);
    }
    // A fix that admits to being poor does not get a wider threshold for it.
    double noiseM2 =
        Math.min(
            driftM2,
            driftM2(model, Math.min(time - learnedTime, GUARD_S) + Math.min(seconds, MEMORY_S)));
    double learnedM = meanM + SIGMAS * Math.sqrt(Math.max(varianceM2, landmarksM2) + noiseM2);
    return Math.max(LEAST_M, Math.min(learnedM, CEILING_SIGMAS * accuracyM));
  }

  void healthy(double time, double deviationM, FixNoise.Model model) {
    double presentM2 = driftM2(model, GUARD_S + MEMORY_S);
    if (time - slotTime > 0.95 * SLOT_S) {
      slotTime = time;
      waiting = Arrays.copyOf(waiting, waiting.length + WIDTH);
      System.arraycopy(
          new double[] {time, deviationM, presentM2}, 0, waiting, waiting.length - WIDTH, WIDTH);
    }
    while (waiting.length > 0 && (!isSeeded() || time - waiting[0] > GUARD_S)) {
      double dt = Math.max(SLOT_S, Math.min(1, waiting[0] - learnedTime));
      dt = seconds == 0 ? SLOT_S : dt;
      learnedTime = waiting[0];
      seconds += dt;
      double weight = dt / Math.min(seconds, MEMORY_S);
      double surprise = waiting[1] - meanM;
      meanM += weight * surprise;
      varianceM2 = (1 - weight) * (varianceM2 + weight * surprise * surprise);
      driftM2 += weight * (Math.min(waiting[2], presentM2) - driftM2);
      waiting = Arrays.copyOfRange(waiting, WIDTH, waiting.length);
    }
    // Less noise counts at once. More must wait too, since a ramp looks like wander at first.
    driftM2 = Math.min(driftM2, presentM2);
  }

  /** What came just before an alarm may have been its beginning. */
  void alarm() {
    waiting = new double[0];
  }

  /** How far a healthy fix can get from the mean of a window of this age. */
  private static double driftM2(FixNoise.Model model, double ageS) {
    return model.whiteM2().x() + Math.min(model.wanderM2ps().x() * ageS, model.errorM2().x());
  }

  @Override
  public void persist(Fields fields) {
    waiting = fields.numbers("waiting", waiting);
    slotTime = fields.number("slot-time", slotTime);
    testedTime = fields.number("tested-time", testedTime);
    learnedTime = fields.number("learned-time", learnedTime);
    seconds = fields.number("seconds", seconds);
    meanM = fields.number("mean", meanM);
    varianceM2 = fields.number("variance", varianceM2);
    driftM2 = fields.number("drift", driftM2);
  }
}
