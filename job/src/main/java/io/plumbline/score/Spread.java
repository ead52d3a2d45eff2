package io.plumbline.score;

/** A summary of distances or durations. Its figures are NaN while it is empty. */
public record Spread(long count, double sum, double sumOfSquares, double max) {
  static final Spread NONE = new Spread(0, 0, 0, Double.NaN);

  public double mean() {
    return sum / (double) count;
  }

  public double rms() {
    return Math.sqrt(sumOfSquares / (double) count);
  }

  /** Adds a value, unless it is unknown or unbounded. */
  Spread with(double value) {
    return Double.isFinite(value) ? plus(new Spread(1, value, value * value, value)) : this;
  }

  Spread plus(Spread o) {
    if (count == 0 || o.count == 0) {
      return count == 0 ? o : this;
    }
    return new Spread(
        count + o.count, sum + o.sum, sumOfSquares + o.sumOfSquares, Math.max(max, o.max));
  }
}
