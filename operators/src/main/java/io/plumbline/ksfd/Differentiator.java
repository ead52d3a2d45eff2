package io.plumbline.ksfd;

import io.plumbline.state.Persistent;

/** Finds the first and second derivative of an evenly sampled signal. */
interface Differentiator extends Persistent {
  /** Takes the next sample, and returns false if it has broken down and must be replaced. */
  boolean add(double y);

  /** The signal where its derivatives are taken. */
  double value();

  double first();

  double second();

  /** By how many samples that place lies behind the newest. */
  int delay();

  /** How many samples it needs before its derivatives can be used. */
  int warmUp();
}
