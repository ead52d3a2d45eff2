package io.plumbline.ksfd;

import java.util.function.DoubleUnaryOperator;

/** The oracle of {@link Track}: one axis of an unbroken run, each cell worked out from scratch. */
final class PlainTrack {
  private final double[] times;
  private final double[] values;
  private final double widthS;
  private final boolean curved;

  PlainTrack(double[] times, double[] values, double widthS, boolean curved) {
    this.times = times;
    this.values = values;
    this.widthS = widthS;
    this.curved = curved;
  }

  /** By Simpson's rule, which is exact for parabolas. */
  double mean(long cell) {
    double sum = 0;
    for (int k = 1; k < times.length; k++) {
      double from = from(k, cell);
      double to = to(k, cell);
      if (to > from) {
        DoubleUnaryOperator y = curve(k);
        double middle = y.applyAsDouble((from + to) / 2);
        sum += (to - from) * (y.applyAsDouble(from) + 4 * middle + y.applyAsDouble(to)) / 6;
      }
    }
    return sum / widthS;
  }

  double variance(long cell) {
    double sum = 0;
    for (int k = 3; k < times.length; k++) {
      double change = (bend(k) - bend(k - 1)) * step(k) * step(k - 1);
      sum += Math.max(0, to(k, cell) - from(k, cell)) * change * change / 5;
    }
    return sum / widthS;
  }

  /** Newton's polynomial that ends on sample k. */
  private DoubleUnaryOperator curve(int k) {
    double bend = curved && k > 1 && step(k - 1) > 0.3 * step(k) ? bend(k) : 0;
    return t -> values[k - 1] + (t - times[k - 1]) * (slope(k) + bend * (t - times[k]));
  }

  private double bend(int k) {
    return (slope(k) - slope(k - 1)) / (times[k] - times[k - 2]);
  }

  private double slope(int k) {
    return (values[k] - values[k - 1]) / step(k);
  }

  private double step(int k) {
    return times[k] - times[k - 1];
  }

  private double from(int k, long cell) {
    return Math.max(times[k - 1], (cell - 0.5) * widthS);
  }

  private double to(int k, long cell) {
    return Math.min(times[k], (cell + 0.5) * widthS);
  }
}
