package io.plumbline.detect;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/** The last few values of a series; it starts full of zeros. */
final class Window implements Persistent {
  /** Oldest first. */
  private double[] values;

  Window(int length) {
    values = new double[length];
  }

  void add(double value) {
    System.arraycopy(values, 1, values, 0, values.length - 1);
    values[values.length - 1] = value;
  }

  void clear() {
    Arrays.fill(values, 0);
  }

  double sum() {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }

  /** Counted from the oldest. */
  double get(int index) {
    return values[index];
  }

  /** The mean in which each value counts {@code ratio} times as much as the next newer one. */
  double geometricMean(double ratio) {
    double sum = 0;
    double weights = 0;
    for (double value : values) {
      sum = ratio * sum + value;
      weights = ratio * weights + 1;
    }
    return sum / weights;
  }

  /** The value with half of the others below it. For so few, counting is faster than sorting. */
  double median() {
    for (double value : values) {
      int below = 0;
      int notAbove = 0;
      for (double other : values) {
        below += other < value ? 1 : 0;
        notAbove += other <= value ? 1 : 0;
      }
      if (below <= values.length / 2 && values.length / 2 < notAbove) {
        return value;
      }
    }
    return Double.NaN;
  }

  @Override
  public void persist(Fields fields) {
    values = Arrays.copyOf(fields.numbers("values", values), values.length);
  }
}
