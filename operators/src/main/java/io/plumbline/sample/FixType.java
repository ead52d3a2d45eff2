package io.plumbline.sample;

import io.plumbline.words.Label;

/** The receiver's own word on a solution. It weighs a fix, and never raises an alarm. */
public enum FixType {
  UNKNOWN,
  NONE,
  SINGLE,
  DGPS,
  RTK_FLOAT,
  RTK_FIXED;

  /** The name in files and messages, such as {@code rtk-float}. */
  public String label() {
    return Label.of(this);
  }
}
