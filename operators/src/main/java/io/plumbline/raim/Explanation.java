package io.plumbline.raim;

import org.jspecify.annotations.Nullable;

/**
 * The hypothesis that a set of measurements is faulty. Its cost is the chi-squared of the others
 * plus the {@link Limits} of those, so that two differ by -2 ln of the ratio of their chances.
 */
final class Explanation {
  final long faulty;
  final double chiSquared;
  final double cost;

  private final Parity parent;
  private final int added;

  /** Most hypotheses are priced and dropped, so the fit is made only when it is asked for. */
  private @Nullable Parity fit;

  /** That nothing is faulty. */
  Explanation(Parity all) {
    parent = all;
    added = -1;
    fit = all;
    faulty = 0;
    chiSquared = all.chiSquared();
    cost = chiSquared;
  }

  private Explanation(Parity parent, int added, Limits limits) {
    this.parent = parent;
    this.added = added;
    faulty = parent.excluded() | 1L << added;
    double w = parent.w(added);
    chiSquared = Math.max(0, parent.chiSquared() - w * w);
    double price = limits.of(added, w);
    for (long rest = parent.excluded(); rest != 0; rest &= rest - 1) {
      int i = Long.numberOfTrailingZeros(rest);
      price += limits.of(i, parent.biasWithout(i, added));
    }
    cost = chiSquared + price;
  }

  /** This and one more fault, of a measurement that its fit can test. */
  Explanation and(int i, Limits limits) {
    return new Explanation(fit(), i, limits);
  }

  Parity fit() {
    if (fit == null) {
      fit = parent.without(added);
    }
    return fit;
  }

  int size() {
    return Long.bitCount(faulty);
  }
}
