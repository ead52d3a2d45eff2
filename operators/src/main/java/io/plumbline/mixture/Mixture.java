package io.plumbline.mixture;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A Gaussian mixture of one variable, written as {@code 0.9 N(-0.01, 0.02) + 0.1 N(0.03, 0.06)}.
 */
public record Mixture(List<Component> components) {
  static final int MAX_COMPONENTS = 6;

  private static final double LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

  /** Weights such as 0.333 are rounded, so their sum may be this far from one. */
  private static final double ROUNDING = 1.5e-3;

  private static final String NUMBER = "\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)\\s*";
  private static final Pattern TERM =
      Pattern.compile(
          "(?:" + NUMBER + "|\\s*)N\\(" + NUMBER + "," + NUMBER + "\\)\\s*(\\+(?!\\s*$)|$)");

  /** One Gaussian, and the chance that a draw comes from it. */
  public record Component(double weight, double mean, double variance) {}

  public Mixture {
    components = List.copyOf(components);
  }

  public static Mixture gaussian(double mean, double variance) {
    return new Mixture(List.of(new Component(1, mean, variance)));
  }

  /**
   * Reads a sum of terms "weight N(mean, standard deviation)", none larger than {@code limit}.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Mixture parse(String text, double limit) {
    List<Component> terms = new ArrayList<>();
    Matcher term = TERM.matcher(text);
    for (int at = 0; at < text.length() || terms.isEmpty(); at = term.end()) {
      if (!term.region(at, text.length()).lookingAt()) {
        throw new IllegalArgumentException(
            "expected weights, means and standard deviations, as in 0.9 N(0, 0.02) + 0.1 N(0.03, 0.06)");
      }
      double weight = term.group(1) == null ? 1 : Double.parseDouble(term.group(1));
      double mean = Double.parseDouble(term.group(2));
      double sd = Double.parseDouble(term.group(3));
      require(weight > 0, "a weight must be positive");
      require(sd >= 1e-12, "a standard deviation must be positive, or the covariance is not");
      require(
          sd <= limit && Math.abs(mean) <= limit,
          "no mean or standard deviation may exceed " + plain(limit));
      require(
          terms.size() < MAX_COMPONENTS, "it may have at most " + MAX_COMPONENTS + " components");
      terms.add(new Component(weight, mean, sd * sd));
    }
    double sum = terms.stream().mapToDouble(Component::weight).sum();
    require(
        Math.abs(sum - 1) <= ROUNDING, "the weights sum to " + plain(sum) + ", and must sum to 1");
    return new Mixture(
        terms.stream().map(c -> new Component(c.weight / sum, c.mean, c.variance)).toList());
  }

  private static void require(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  /** The total mean (50a): m = sum p_j m_j */
  public double mean() {
    double mean = 0;
    for (Component c : components) {
      mean += c.weight * c.mean;
    }
    return mean;
  }

  /** The total variance (50b): sum p_j (v_j + (m_j - m)^2) */
  public double variance() {
    double mean = mean();
    double variance = 0;
    for (Component c : components) {
      variance += c.weight * (c.variance + (c.mean - mean) * (c.mean - mean));
    }
    return variance;
  }

  public double sd() {
    return Math.sqrt(variance());
  }

  /** The density at {@code x} of this plus Gaussian noise of {@code extraVariance}. */
  public double density(double x, double extraVariance) {
    double sum = 0;
    for (Component c : components) {
      double variance = c.variance + extraVariance;
      double exponent = (x - c.mean) * (x - c.mean) / (2 * variance);
      if (exponent < 700) {
        sum += c.weight * Math.exp(-exponent - LOG_ROOT_TWO_PI) / Math.sqrt(variance);
      }
    }
    return sum;
  }

  /** The mixture of gain * x + shift. */
  public Mixture mapped(double gain, double shift) {
    List<Component> mapped = new ArrayList<>(components.size());
    for (Component c : components) {
      mapped.add(new Component(c.weight, gain * c.mean + shift, gain * gain * c.variance));
    }
    return new Mixture(mapped);
  }

  /** The same shape, with mean 0 and variance 1. */
  public Mixture standardised() {
    return mapped(1 / sd(), -mean() / sd());
  }

  /** The mixture of the sum of two independent variables (46): a component for each pair. */
  public Mixture plus(Mixture other) {
    List<Component> pairs = new ArrayList<>(components.size() * other.components.size());
    for (Component a : components) {
      for (Component b : other.components) {
        pairs.add(new Component(a.weight * b.weight, a.mean + b.mean, a.variance + b.variance));
      }
    }
    return new Mixture(pairs);
  }

  /** The mixture of the sum of {@code count} independent draws, {@link #reduced} as it grows. */
  public Mixture sumOf(int count) {
    if (count == 1) {
      return this;
    }
    Mixture half = sumOf(count / 2);
    Mixture even = half.plus(half).reduced();
    return count % 2 == 0 ? even : even.plus(this).reduced();
  }

  /**
   * At most {@link #MAX_COMPONENTS}, with the same total mean and variance. It merges the pair
   * whose merging loses the least information, again and again.
   */
  public Mixture reduced() {
    List<Component> kept = new ArrayList<>(components);
    while (kept.size() > MAX_COMPONENTS) {
      int first = 0;
      int second = 1;
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < kept.size(); i++) {
        for (int j = i + 1; j < kept.size(); j++) {
          double loss =
              entropy(merged(kept.get(i), kept.get(j)))
                  - entropy(kept.get(i))
                  - entropy(kept.get(j));
          if (loss < least) {
            least = loss;
            first = i;
            second = j;
          }
        }
      }
      kept.set(first, merged(kept.get(first), kept.remove(second)));
    }
    return new Mixture(kept);
  }

  private static double entropy(Component c) {
    return c.weight * Math.log(c.variance);
  }

  private static Component merged(Component a, Component b) {
    double weight = a.weight + b.weight;
    double share = weight > 0 ? a.weight / weight : 0.5;
    Mixture pair =
        new Mixture(
            List.of(
                new Component(share, a.mean, a.variance),
                new Component(1 - share, b.mean, b.variance)));
    return new Component(weight, pair.mean(), pair.variance());
  }

  /** As a setting is written, to four digits. */
  public String text() {
    return components.stream()
        .map(
            c ->
                "%sN(%s, %s)"
                    .formatted(
                        components.size() == 1 ? "" : plain(c.weight) + " ",
                        plain(c.mean),
                        plain(Math.sqrt(c.variance))))
        .collect(Collectors.joining(" + "));
  }

  private static String plain(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(4)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }
}
