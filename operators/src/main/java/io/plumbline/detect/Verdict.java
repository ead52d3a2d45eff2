package io.plumbline.detect;

import java.util.List;

/**
 * What the tests of one reading add up to.
 *
 * @param fault whether this very reading is held to be wrong
 * @param excluded whether it was kept from pulling the estimate toward itself
 * @param symptom what the fault looks like
 * @param size how far off the reading is, in its own unit
 * @param onset when the symptom began, which for a slow one is well before its alarm
 */
public record Verdict(
    List<Outcome> outcomes,
    boolean fault,
    boolean excluded,
    Symptom symptom,
    double size,
    double onset) {

  /** Of a reading that one test holds to be wrong. */
  public static Verdict fault(
      Outcome outcome, boolean excluded, Symptom symptom, double size, double onset) {
    return new Verdict(List.of(outcome), true, excluded, symptom, size, onset);
  }

  /** The first and main test, whose sensor is the one in question. */
  public Outcome main() {
    return outcomes.get(0);
  }

  /** Whether the main test could judge. */
  public boolean judged() {
    return fault || main().judged();
  }
}
