package io.plumbline.lines;

import io.plumbline.detect.Symptom;
import java.util.ArrayList;
import java.util.List;

/**
 * The faults that a scanner is tested for. Each shifts the ranges or the bearings of all its lines,
 * by one of a ladder of sizes from the noise up to the matcher's gate; or it makes them noisy.
 */
final class Hypotheses {
  private static final double LEAST_SIGMAS = 1.5;
  private static final double NOISY_SIGMAS = 5;
  private static final int STEPS = 400;

  /**
   * A fault that adds N(shift, variance) to one quantity of each line.
   *
   * @param weight its prior, of one in all
   * @param information what one line is expected to say for it, in nats, if the pose is known
   */
  record Hypothesis(
      Symptom symptom,
      boolean ofRange,
      double shift,
      double variance,
      double weight,
      double information) {}

  private Hypotheses() {}

  static List<Hypothesis> of(Noise noise) {
    List<Hypothesis> all = new ArrayList<>();
    addLadder(all, Symptom.BIAS, noise.range, 2, 0.6);
    addLadder(all, Symptom.KNOCKED, noise.bearing, 3, 0.3);
    all.add(
        hypothesis(
            Symptom.NOISE,
            noise.range,
            0,
            NOISY_SIGMAS * NOISY_SIGMAS * noise.range.variance(),
            0.1));
    return List.copyOf(all);
  }

  private static void addLadder(
      List<Hypothesis> all, Symptom symptom, Noise.Quantity noise, double ratio, double weight) {
    // No scanner is good to a thousandth of the gate, whatever its settings say.
    double least = Math.max(LEAST_SIGMAS * Math.sqrt(noise.variance()), noise.gate() / 1000);
    int rungs = 1 + (int) Math.max(0, Math.log(noise.gate() / least) / Math.log(ratio));
    for (int rung = 0; rung < rungs; rung++) {
      double size = least * Math.pow(ratio, rung);
      // The spread bridges the gap to the next rung.
      double variance = Math.pow(size * (ratio - 1) / 4, 2);
      all.add(hypothesis(symptom, noise, size, variance, weight / (2 * rungs)));
      all.add(hypothesis(symptom, noise, -size, variance, weight / (2 * rungs)));
    }
  }

  /** I = integral of f1 ln(f1 / f0) */
  private static Hypothesis hypothesis(
      Symptom symptom, Noise.Quantity noise, double shift, double variance, double weight) {
    Noise.Law law = new Noise.Law(noise.centred(), 0, noise.floor());
    double step = 16 * Math.sqrt(noise.variance() + variance) / STEPS;
    double information = 0;
    for (int i = -STEPS / 2; i <= STEPS / 2; i++) {
      double faulty = law.density(shift + i * step, shift, variance);
      information += step * faulty * Math.log(faulty / law.density(shift + i * step, 0, 0));
    }
    return new Hypothesis(
        symptom, symptom != Symptom.KNOCKED, shift, variance, weight, information);
  }
}
