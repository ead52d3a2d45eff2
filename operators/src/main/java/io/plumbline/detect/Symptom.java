package io.plumbline.detect;

import java.util.Locale;

/** How a fault shows itself: the kind of an incident. */
public enum Symptom {
  JUMP,
  DRIFT,
  OFFSET,
  BIAS,
  NOISE,
  KNOCKED,
  BLOCKED,
  FROZEN,
  VELOCITY,
  MISMATCH,
  STUCK,
  DROPOUT;

  /** The name in the tables. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
