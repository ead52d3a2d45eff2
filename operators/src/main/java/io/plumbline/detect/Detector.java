package io.plumbline.detect;

import io.plumbline.words.Label;

/** The tests that write checks. */
public enum Detector {
  INNOVATION,
  INNOVATION_WINDOWED,
  INNOVATION_CUMULATIVE,
  INNOVATION_TOTAL,
  LANDMARK,
  KSFD,
  NDT,
  GMM,
  GMM_SEQUENTIAL,
  GMM_GAUSSIAN,
  RAIM,
  RAIM_AMBIGUOUS,
  RAIM_MDB,
  RAIM_SEPARABILITY,
  INVALID_POINTS,
  SILENCE,
  STUCK;

  private final String label = Label.of(this);

  /** The name in the tables. */
  public String label() {
    return label;
  }
}
