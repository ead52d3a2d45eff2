package io.plumbline.detect;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * A variance that moves until the innovations are as large as the filter expects: quickly at first,
 * and then too slowly for a fault to teach it much before the alarm.
 */
public final class LearnedVariance implements Persistent {
  private static final double MEMORY_S = 60;

  /** No one innovation counts for more than 3 sigma. */
  private static final double MAX_SURPRISE = 8;

  private final double min;
  private final double max;
  private double value;
  private double lessons;

  public LearnedVariance(double initial, double min, double max) {
    this.min = min;
    this.max = max;
    this.value = initial;
  }

  public double value() {
    return value;
  }

  void set(double variance) {
    value = Math.max(min, Math.min(max, variance));
  }

  /** Raises the initial value, unless there is experience to go by. */
  void suggest(double variance) {
    if (lessons == 0) {
      set(Math.max(value, variance));
    }
  }

  /** {@code surprise} is zero on average when the variance is right, as NIS - 1 is. */
  public void learn(double surprise, double dt) {
    lessons++;
    double gain = Math.max(Math.min(dt, 1) / MEMORY_S, 3 / (lessons + 8));
    set(value * Math.exp(gain * Math.max(-MAX_SURPRISE, Math.min(MAX_SURPRISE, surprise))));
  }

  @Override
  public void persist(Fields fields) {
    value = fields.number("value", value);
    lessons = fields.number("lessons", lessons);
  }
}
