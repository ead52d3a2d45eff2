package io.plumbline.mixture;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/**
 * The distribution of a sum of squares of variables with mean 0 and variance 1. It is chi-squared
 * if they are Gaussian, and has a longer tail if they come from mixtures. The tail is found by the
 * saddlepoint approximation of Lugannani and Rice.
 */
public final class SquaresTail {
  private static final int BISECTIONS = 24;

  @SuppressWarnings("ArrayRecordComponent") // A list would box every value.
  private record Term(Mixture shape, int count, double[] shares) {}

  private final int degrees;
  private final List<Term> terms = new ArrayList<>();
  private double widestVariance = 1;

  /** So many Gaussian variables, until {@link #mix} says otherwise. */
  public SquaresTail(int degrees) {
    this.degrees = degrees;
  }

  /**
   * Says that {@code count} independent groups of the variables owe these shares of their variances
   * to a standardised mixture, and the rest to a Gaussian. A group draws from one component.
   */
  public SquaresTail mix(Mixture shape, int count, double... shares) {
    if (shape.components().size() > 1 && count > 0) {
      terms.add(new Term(shape, count, shares.clone()));
      for (Mixture.Component c : shape.components()) {
        for (double share : shares) {
          widestVariance = Math.max(widestVariance, 1 + share * (c.variance() - 1));
        }
      }
    }
    return this;
  }

  public boolean isChiSquared() {
    return terms.isEmpty();
  }

  /** The value that the sum exceeds with a probability, which must be well below a half. */
  public double threshold(double probability) {
    // The tail falls as s rises to the pole of the cumulant function.
    double low = 0;
    double high = 1 / (2 * widestVariance);
    double sum = degrees;
    for (int i = 0; i < BISECTIONS; i++) {
      double s = (low + high) / 2;
      double[] k = cumulants(s);
      sum = k[1];
      double w = Math.sqrt(2 * (s * k[1] - k[0]));
      double u = s * Math.sqrt(k[2]);
      // P = Q(w) + phi(w) (1/u - 1/w), here in Barndorff-Nielsen's form Q(w + ln(u / w) / w)
      if (Erf.erfc((w + Math.log(u / w) / w) / Math.sqrt(2)) / 2 < probability) {
        high = s;
      } else {
        low = s;
      }
    }
    return sum;
  }

  /** K(s) = ln E exp(s sum), and its first two derivatives. */
  private double[] cumulants(double s) {
    double[] k = new double[3];
    int gaussians = degrees;
    for (Term term : terms) {
      gaussians -= term.count() * term.shares().length;
      List<double[]> parts = new ArrayList<>();
      double most = Double.NEGATIVE_INFINITY;
      for (Mixture.Component c : term.shape().components()) {
        double[] part = {Math.log(c.weight()), 0, 0};
        for (double share : term.shares()) {
          addSquare(part, 1, s, share * c.mean() * c.mean(), 1 + share * (c.variance() - 1));
        }
        parts.add(part);
        most = Math.max(most, part[0]);
      }
      double total = 0;
      double first = 0;
      double second = 0;
      for (double[] part : parts) {
        double weight = Math.exp(part[0] - most);
        total += weight;
        first += weight * part[1];
        second += weight * (part[2] + part[1] * part[1]);
      }
      k[0] += term.count() * (most + Math.log(total));
      k[1] += term.count() * first / total;
      k[2] += term.count() * (second / total - first * first / (total * total));
    }
    addSquare(k, Math.max(0, gaussians), s, 0, 1);
    return k;
  }

  /** The square of N(m, v) has K = -ln(1 - 2 s v) / 2 + s m^2 / (1 - 2 s v). */
  private static void addSquare(
      double[] k, int count, double s, double meanSquared, double variance) {
    double g = 1 / (1 - 2 * s * variance);
    k[0] += count * (Math.log(g) / 2 + s * meanSquared * g);
    k[1] += count * (variance * g + meanSquared * g * g);
    k[2] += count * 2 * variance * g * g * (variance + 2 * meanSquared * g);
  }
}
