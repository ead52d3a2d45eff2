package io.plumbline.mixture;

import io.plumbline.mixture.Mixture.Component;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Fits a mixture by expectation-maximisation, and chooses the number of its components by BIC. Each
 * value is a draw plus Gaussian noise of a known variance, which the fit takes out again.
 *
 * <p>Values are counted in cells, far narrower than their noise, so that memory and time do not
 * grow with their number.
 */
public final class MixtureFit {
  private static final int MAX_COMPONENTS = 4;
  private static final int MAX_ITERATIONS = 2000;

  /** It has converged once an iteration gains less than this in log likelihood. */
  private static final double SETTLED = 1e-4;

  /**
   * Cells are this share of their distance from zero wide, and their variances this share apart.
   */
  private static final double VALUE_STEP = 0.02;

  private static final double VARIANCE_STEP = 0.25;

  /**
   * No component is narrower than this share of the values' spread, or it could shrink onto one.
   */
  private static final double LEAST_SD_SHARE = 0.05;

  /**
   * One number of components.
   *
   * @param bic -2 ln L + (3 k - 1) ln n; the lowest is best
   */
  public record Candidate(Mixture mixture, double bic) {}

  private static final class Cell {
    double count;
    double value;
    double variance;
  }

  private final double resolution;
  private final Map<Long, Cell> cells = new TreeMap<>();
  private long count;

  /** Values nearer zero than {@code resolution} / 50 are not told apart. */
  public MixtureFit(double resolution) {
    this.resolution = resolution;
  }

  public void add(double value, double knownVariance) {
    long across =
        Math.round(Math.copySign(Math.log1p(Math.abs(value) / resolution), value) / VALUE_STEP);
    long spread = Math.round(Math.log1p(knownVariance / (resolution * resolution)) / VARIANCE_STEP);
    Cell cell = cells.computeIfAbsent(across * 1024 + spread, unused -> new Cell());
    cell.count++;
    cell.value += (value - cell.value) / cell.count;
    cell.variance += (knownVariance - cell.variance) / cell.count;
    count++;
  }

  public long count() {
    return count;
  }

  /** The Gaussian with the values' own mean and variance, known noise and all. */
  public Mixture spread() {
    Mixture values =
        new Mixture(
            cells.values().stream()
                .map(cell -> new Component(cell.count / (double) count, cell.value, 0))
                .toList());
    return Mixture.gaussian(values.mean(), Math.max(values.variance(), resolution * resolution));
  }

  /** From one component on, until one more is no better. It needs at least one value. */
  public List<Candidate> candidates() {
    Cell[] data = cells.values().toArray(Cell[]::new);

    double leastVariance = LEAST_SD_SHARE * LEAST_SD_SHARE * spread().variance();
    List<Candidate> all = new ArrayList<>();
    all.add(maximise(data, spread().components(), leastVariance));
    while (all.size() < MAX_COMPONENTS && best(all).equals(all.get(all.size() - 1))) {
      all.add(
          best(
              splits(best(all).mixture()).stream()
                  .map(start -> maximise(data, start, leastVariance))
                  .toList()));
    }
    return all;
  }

  public static Candidate best(List<Candidate> candidates) {
    return Collections.min(candidates, Comparator.comparingDouble(Candidate::bic));
  }

  /**
   * EM finds only the nearest maximum, so each component is split by its width and by its place.
   */
  private static List<List<Component>> splits(Mixture mixture) {
    List<List<Component>> starts = new ArrayList<>();
    for (Component c : mixture.components()) {
      double apart = Math.sqrt(c.variance() / 2);
      for (List<Component> halves :
          List.of(
              List.of(
                  new Component(0.8 * c.weight(), c.mean(), 0.5 * c.variance()),
                  new Component(0.2 * c.weight(), c.mean(), 3 * c.variance())),
              List.of(
                  new Component(c.weight() / 2, c.mean() - apart, c.variance() / 2),
                  new Component(c.weight() / 2, c.mean() + apart, c.variance() / 2)))) {
        List<Component> start = new ArrayList<>(mixture.components());
        start.remove(c);
        start.addAll(halves);
        starts.add(start);
      }
    }
    return starts;
  }

  private Candidate maximise(Cell[] data, List<Component> start, double leastVariance) {
    List<Component> components = new ArrayList<>(start);
    double likelihood = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double before = likelihood;
      likelihood = step(data, components, leastVariance);
      if (likelihood - before < SETTLED) {
        break;
      }
    }
    components.sort(Comparator.comparingDouble(c -> -c.weight()));
    return new Candidate(
        new Mixture(components),
        -2 * likelihood + (3 * components.size() - 1) * Math.log((double) count));
  }

  /** One iteration. Returns the log likelihood of the components that it was given. */
  private double step(Cell[] data, List<Component> components, double leastVariance) {
    int k = components.size();
    double[] shares = new double[k];
    double[] weights = new double[k];
    double[] moves = new double[k];
    double[] squares = new double[k];
    double likelihood = 0;
    for (Cell cell : data) {
      double density = 0;
      for (int j = 0; j < k; j++) {
        Component c = components.get(j);
        double total = c.variance() + cell.variance;
        double off = cell.value - c.mean();
        shares[j] =
            c.weight() * Math.exp(-off * off / (2 * total)) / Math.sqrt(2 * Math.PI * total)
                + Double.MIN_NORMAL;
        density += shares[j];
      }
      likelihood += cell.count * Math.log(density);
      for (int j = 0; j < k; j++) {
        // Given its component, the draw is N(mean + g off, (1 - g) variance), with g = variance /
        // total.
        Component c = components.get(j);
        double gain = c.variance() / (c.variance() + cell.variance);
        double move = gain * (cell.value - c.mean());
        double weight = cell.count * shares[j] / density;
        weights[j] += weight;
        moves[j] += weight * move;
        squares[j] += weight * (move * move + (1 - gain) * c.variance());
      }
    }
    for (int j = 0; j < k; j++) {
      double move = moves[j] / weights[j];
      double variance = Math.max(leastVariance, squares[j] / weights[j] - move * move);
      components.set(
          j, new Component(weights[j] / (double) count, components.get(j).mean() + move, variance));
    }
    return likelihood;
  }
}
