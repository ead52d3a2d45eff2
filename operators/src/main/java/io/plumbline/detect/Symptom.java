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

  /** Wheel speed is off by a measured amount. The tables call it a mismatch. */
  WRONG_SPEED,

  /** A sensor disagrees with the others, and no more is known. */
  MISMATCH,

  STUCK,
  DROPOUT;

  /** The name in the tables. */
  public String label() {
    return (this == WRONG_SPEED ? MISMATCH : this).name().toLowerCase(Locale.ROOT);
  }

  /**
   * How much it says about a fault. Noise and sticking are what a mismatch turns out to be, however
   * late they are recognised.
   */
  public int rank() {
    return this == MISMATCH ? 0 : 1;
  }
}
