package io.plumbline.detect;

import io.plumbline.sample.ImuSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Catches an IMU, or one axis of it, that repeats a value for far longer than its noise and
 * resolution have made it do before.
 */
public final class FrozenImu implements Persistent {
  private static final Sensor[] AXES = {
    Sensor.ACCEL_X, Sensor.ACCEL_Y, Sensor.ACCEL_Z, Sensor.GYRO_X, Sensor.GYRO_Y, Sensor.GYRO_Z
  };
  private static final double LEAST_S = 1;

  /** The repeats of one value, or of all six together. */
  private static final class Run implements Persistent {
    private static final double MEMORY_RUNS = 10_000;
    private static final double SETTLED_FADE = 1 - 1 / (MEMORY_RUNS + 1);

    /** Allows no further repeat, and keeps a day's fading out of the slow subnormal numbers. */
    private static final double LEAST_LONGEST = 0.01;

    private double start;
    private double repeats;

    /** A fading maximum. It starts high, so that nothing is stuck before the sensor is known. */
    private double longest = 100;

    private double runs;
    private boolean stuck;

    void add(double time, boolean repeated, boolean counts) {
      if (repeated && (counts || stuck)) {
        repeats++;
        return;
      }
      if (!repeated && !stuck) {
        double fade = runs < MEMORY_RUNS ? 1 - 1 / (++runs + 1) : SETTLED_FADE;
        longest *= longest > LEAST_LONGEST ? fade : 1;
        longest = repeats > longest ? repeats : longest;
      }
      start = time;
      repeats = 0;
      stuck = false;
    }

    double allowedRepeats() {
      return 10 + 8 * longest;
    }

    boolean isStuck(double time) {
      stuck = repeats > allowedRepeats() && time - start > LEAST_S;
      return stuck;
    }

    @Override
    public void persist(Fields fields) {
      double[] v = fields.numbers("run", start, repeats, longest, runs, stuck ? 1 : 0);
      start = v[0];
      repeats = v[1];
      longest = v[2];
      runs = v[3];
      stuck = v[4] != 0;
    }
  }

  private final Run whole = new Run();
  private final Run[] axes = {new Run(), new Run(), new Run(), new Run(), new Run(), new Run()};
  private double[] last = new double[AXES.length];

  /** The verdict on a stale sample, which must not be used; null for a sample that is news. */
  public @Nullable Verdict judge(ImuSample sample, boolean moving) {
    double time = sample.time();
    boolean all = true;
    for (int i = 0; i < AXES.length; i++) {
      double value = i < 3 ? sample.forceMps2().get(i) : sample.rateRadps().get(i - 3);
      // One axis of a coarse sensor can stay put at rest, but not on the move.
      axes[i].add(time, value == last[i], moving);
      all &= value == last[i];
      last[i] = value;
    }
    whole.add(time, all, true);
    if (whole.repeats > whole.allowedRepeats()) {
      return verdict(Sensor.IMU, whole, time, whole.isStuck(time));
    }
    for (int i = 0; i < AXES.length; i++) {
      if (axes[i].isStuck(time)) {
        return verdict(AXES[i], axes[i], time, true);
      }
    }
    return null;
  }

  private static Verdict verdict(Sensor sensor, Run run, double time, boolean stuck) {
    Outcome outcome = new Outcome(Detector.STUCK, sensor, "", time - run.start, LEAST_S);
    return new Verdict(List.of(outcome), stuck, true, Symptom.STUCK, time - run.start, run.start);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("whole", whole);
    for (int i = 0; i < AXES.length; i++) {
      fields.part(AXES[i].label(), axes[i]);
    }
    last = fields.numbers("last", last);
  }
}
