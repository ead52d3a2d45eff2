package io.plumbline.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The distribution of a sum of squares of variables with mean 0 and variance 1. It is chi-squared
 * if they are Gaussian, and has a longer tail if they come from mixtures.
 *
 * <p>The squares' distributions are convolved on a grid. A saddlepoint or a fit of moments would be
 * quicker, but fails for the very mixtures that matter, with a rare and wide component. All
 * vehicles share the thresholds already found.
 */
public final class SquaresTail {
  private static final int CELLS = 512;
  private static final double GROWTH = 2;
  private static final double SHARE_STEP = 0.04;
  private static final double SIGMAS = 8.5;
  private static final int NODES = 850;
  private static final int MAX_REMEMBERED = 10_000;

  private record Term(Mixture shape, int count, List<Double> shares) {}

  private record Key(int degrees, List<Term> terms, double probability) {}

  private static final Map<Key, Double> FOUND = new ConcurrentHashMap<>();

  private final int degrees;
  private final List<Term> terms = new ArrayList<>();

  /** So many Gaussian variables, until {@link #mix} says otherwise. */
  public SquaresTail(int degrees) {
    this.degrees = degrees;
  }

  /**
   * Says that {@code count} independent groups of the variables owe these shares of their variances
   * to a standardised mixture, and the rest to a Gaussian. A group draws from one component.
   */
  public SquaresTail mix(Mixture shape, int count, double... shares) {
    List<Double> rounded =
        Arrays.stream(shares)
            .map(share -> SHARE_STEP * Math.rint(share / SHARE_STEP))
            .filter(share -> share > 0)
            .sorted()
            .boxed()
            .toList();
    if (shape.components().size() > 1 && count > 0 && !rounded.isEmpty()) {
      terms.add(new Term(shape, count, rounded));
    }
    return this;
  }

  public boolean isChiSquared() {
    return terms.isEmpty();
  }

  /** The value that the sum exceeds with a probability. */
  public double threshold(double probability) {
    if (FOUND.size() > MAX_REMEMBERED) {
      FOUND.clear();
    }
    return FOUND.computeIfAbsent(
        new Key(degrees, List.copyOf(terms), probability), unused -> search(probability));
  }

  private double search(double probability) {
    double width = GROWTH * (degrees - 3 * Math.log(probability)) / CELLS;
    double[] sum = distribution(width);
    while (sum[CELLS] > probability) {
      width *= GROWTH;
      sum = distribution(width);
    }
    int cell = CELLS;
    double tail = 0;
    while (tail + sum[cell] <= probability) {
      tail += sum[cell--];
    }
    return width * (cell + 0.5 - (probability - tail) / sum[cell]);
  }

  /** The chance of each multiple of {@code width}; the last entry takes all that is larger. */
  private double[] distribution(double width) {
    int gaussians =
        degrees - terms.stream().mapToInt(term -> term.count() * term.shares().size()).sum();
    double[] sum = times(square(0, 1, width), gaussians);
    for (Term term : terms) {
      double[] group = new double[CELLS + 1];
      for (Mixture.Component c : term.shape().components()) {
        double[] given =
            term.shares().stream()
                .map(
                    share ->
                        square(Math.sqrt(share) * c.mean(), 1 + share * (c.variance() - 1), width))
                .reduce(SquaresTail::plus)
                .orElseThrow();
        Arrays.setAll(group, i -> group[i] + c.weight() * given[i]);
      }
      sum = plus(sum, times(group, term.count()));
    }
    return sum;
  }

  /**
   * Of the square of N(mean, variance). Each value is shared between two cells, which keeps the
   * mean.
   */
  private static double[] square(double mean, double variance, double width) {
    double[] chances = new double[CELLS + 1];
    double step = 2 * SIGMAS / NODES;
    for (int node = 0; node <= NODES; node++) {
      double z = node * step - SIGMAS;
      double chance = step * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      double at = Math.min(CELLS, Math.pow(mean + Math.sqrt(variance) * z, 2) / width);
      int below = Math.min(CELLS - 1, (int) at);
      chances[below] += chance * (below + 1 - at);
      chances[below + 1] += chance * (at - below);
    }
    return chances;
  }

  private static double[] times(double[] one, int count) {
    if (count <= 0) {
      double[] zero = new double[CELLS + 1];
      zero[0] = 1;
      return zero;
    }
    if (count == 1) {
      return one;
    }
    double[] half = times(one, count / 2);
    return count % 2 == 0 ? plus(half, half) : plus(plus(half, half), one);
  }

  private static double[] plus(double[] a, double[] b) {
    double[] sum = new double[CELLS + 1];
    double beyond = 0;
    for (int i = 0; i <= CELLS; i++) {
      for (int j = 0; j < CELLS - i; j++) {
        sum[i + j] += a[i] * b[j];
      }
      beyond += b[CELLS - i];
      sum[CELLS] += a[i] * beyond;
    }
    return sum;
  }
}
