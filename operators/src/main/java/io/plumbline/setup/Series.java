package io.plumbline.setup;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A signal on the trace's grid, NaN where unknown. The filters are the same at every step, so two
 * signals that pass through the same ones keep their offset in time.
 */
final class Series {
  /** Half of the two seconds over which a rate is taken. */
  static final int HALF_SPAN = 5;

  /** Slopes, tilt and bias change more slowly than this many steps; manoeuvres, faster. */
  private static final int MEMORY = 40;

  private final double[] values;

  private Series(double[] values) {
    this.values = values;
  }

  static Series of(int length, IntToDoubleFunction value) {
    double[] values = new double[length];
    Arrays.setAll(values, value);
    return new Series(values);
  }

  int length() {
    return values.length;
  }

  double at(int step) {
    return step >= 0 && step < values.length ? values[step] : Double.NaN;
  }

  Series times(double factor) {
    return of(length(), step -> factor * values[step]);
  }

  /** The mean over a second. */
  Series smoothed() {
    return of(length(), k -> (at(k - 2) + at(k - 1) + at(k) + at(k + 1) + at(k + 2)) / 5);
  }

  /** The change over two seconds, as a rate. */
  Series rate() {
    return of(
        length(), k -> (at(k + HALF_SPAN) - at(k - HALF_SPAN)) / (2 * HALF_SPAN * Trace.STEP_S));
  }

  /** The mean over the same two seconds: what {@link #rate} gives of this signal's integral. */
  Series spanned() {
    return of(
        length(),
        k -> {
          double sum = (at(k - HALF_SPAN) + at(k + HALF_SPAN)) / 2;
          for (int j = 1 - HALF_SPAN; j < HALF_SPAN; j++) {
            sum += at(k + j);
          }
          return sum / (2 * HALF_SPAN);
        });
  }

  /** Each value less the mean of those in the eight seconds up to it. */
  Series changes() {
    double[] changes = new double[length()];
    double sum = 0;
    int count = 0;
    for (int k = 0; k < changes.length; k++) {
      if (!Double.isNaN(at(k))) {
        sum += at(k);
        count++;
      }
      if (!Double.isNaN(at(k - MEMORY))) {
        sum -= at(k - MEMORY);
        count--;
      }
      changes[k] = at(k) - sum / count;
    }
    return new Series(changes);
  }

  /**
   * Each value less a fading mean that starts as a plain one, as levelling leaves an acceleration.
   */
  Series faded(double memoryS) {
    double[] faded = new double[length()];
    double mean = 0;
    double seconds = 0;
    for (int k = 0; k < faded.length; k++) {
      if (!Double.isNaN(values[k])) {
        seconds = Math.min(seconds + Trace.STEP_S, memoryS);
        mean += (values[k] - mean) * Trace.STEP_S / seconds;
      }
      faded[k] = values[k] - mean;
    }
    return new Series(faded);
  }

  /** Unknown wherever {@code other} is, {@code lag} steps earlier. */
  Series where(Series other, int lag) {
    return of(length(), k -> Double.isNaN(other.at(k - lag)) ? Double.NaN : at(k));
  }

  /** The root mean square of the known values; NaN if there is none. */
  double rms() {
    Match own = against(this, 0);
    return Math.sqrt(own.felt() / own.seconds());
  }

  /** Of the known values; 0 if there is none. */
  double quantile(double share) {
    double[] known = Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    return known.length == 0 ? 0 : known[(int) (share * (known.length - 1))];
  }

  /** Compares this signal with {@code seen} as it was {@code lag} steps earlier. */
  Match against(Series seen, int lag) {
    double product = 0;
    double own = 0;
    double other = 0;
    int count = 0;
    int end = Math.min(length(), seen.length() + lag);
    for (int k = Math.max(0, lag); k < end; k++) {
      double a = values[k];
      double b = seen.values[k - lag];
      if (!Double.isNaN(a + b)) {
        product += a * b;
        own += a * a;
        other += b * b;
        count++;
      }
    }
    return new Match(
        product * Trace.STEP_S, own * Trace.STEP_S, other * Trace.STEP_S, count * Trace.STEP_S);
  }
}
