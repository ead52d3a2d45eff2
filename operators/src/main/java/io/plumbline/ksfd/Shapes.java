package io.plumbline.ksfd;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the course of a raised residual, and of those beside it, says about its cause. */
final class Shapes {
  static final int STEADY_BLOCKS = 9;

  /** Enough for a share to be told from none and from all. */
  private static final double DECISIVE = 3;

  private Shapes() {}

  /**
   * How much of a metric's loud blocks shows in another of the same unit, by weighted least
   * squares: 1 for all of it. NaN if the other could not have shown it.
   */
  static double echo(Metric loud, @Nullable Metric other) {
    double product = 0;
    double power = 0;
    for (int age = 0; other != null && age < Metric.BLOCKS; age++) {
      if (loud.isLoud(age) && other.has(age)) {
        product += loud.residual(age) * other.residual(age) / other.limit2(age);
        power += loud.residual(age) * loud.residual(age) / other.limit2(age);
      }
    }
    return power >= DECISIVE ? product / power : Double.NaN;
  }

  /**
   * Whether it has kept one sign for some seconds, and added up to {@code least}. A position that
   * is wrong by a step, a drift or noise leaves a residual that soon turns round or dies.
   */
  static boolean isSteady(Metric metric, double least) {
    double sum = 0;
    int loud = 0;
    int age = 0;
    for (; age < Metric.BLOCKS && metric.residual(age) * metric.residual(0) > 0; age++) {
      // A blip must not lend its size to the small residuals around it.
      if (Math.abs(metric.residual(age)) < 0.25 * Math.abs(metric.residual(0))) {
        break;
      }
      sum +=
          Math.min(Math.abs(metric.residual(age)), 2 * Math.abs(metric.residual(0)))
              * Metric.BLOCK_S;
      loud += metric.isLoud(age) ? 1 : 0;
    }
    return age >= STEADY_BLOCKS && 3 * loud >= 2 * STEADY_BLOCKS && sum >= least;
  }

  /** The RMS of one side of a residual, less so much of that residual, as a share of it. */
  static double leftOver(Metric metric, Metric side, double less, int blocks) {
    double left = 0;
    double own = 0;
    for (int age = 0; age < blocks; age++) {
      left += Math.pow(side.residual(age) - less * metric.residual(age), 2);
      own += metric.residual(age) * metric.residual(age);
    }
    return Math.sqrt(left / own);
  }

  /** Whether the same residual's other axes have shown nothing but leaks of this one. */
  static boolean keepsToItsAxis(Metric metric, List<Metric> others) {
    double leak = 0.25 * peak(metric);
    for (Metric other : others) {
      for (int age = 0; age < Metric.BLOCKS; age++) {
        double square = other.residual(age) * other.residual(age);
        if (square > leak * leak && square > 1.5 * other.limit2(age)) {
          return false;
        }
      }
    }
    return true;
  }

  /**
   * A target that seemed to accelerate along one axis would seem to move along it too, at u, and in
   * a turn that shows on another axis as 2 w x u. Returns whether that is clearly missing.
   */
  static boolean lacksCoriolis(Metric metric, List<Metric> others, double[] ratesRadps) {
    for (Metric other : others) {
      // The sums of k, k u and k u^2, with k = (2 w)^2 / limit^2; u's constant is left free.
      double[] sums = new double[3];
      double seen = 0;
      double speedMps = 0;
      for (int age = onsetAge(metric); age >= 0 && metric.has(age) && other.has(age); age--) {
        double u = speedMps + metric.residual(age) * Metric.BLOCK_S / 2;
        speedMps += metric.residual(age) * Metric.BLOCK_S;
        double k =
            Math.pow(2 * ratesRadps[3 * age + 3 - metric.axis - other.axis], 2) / other.limit2(age);
        sums[0] += k;
        sums[1] += k * u;
        sums[2] += k * u * u;
        seen += other.residual(age) * other.residual(age) / other.limit2(age);
      }
      double foreseen = sums[2] - sums[1] * sums[1] / sums[0];
      if (foreseen > 2 * DECISIVE && seen < foreseen / 3) {
        return true;
      }
    }
    return false;
  }

  static int loudBlocks(Metric metric) {
    return (int) IntStream.range(0, Metric.BLOCKS).filter(metric::isLoud).count();
  }

  /** The largest residual in the window. */
  static double peak(Metric metric) {
    return IntStream.range(0, Metric.BLOCKS)
        .filter(metric::has)
        .mapToDouble(age -> Math.abs(metric.residual(age)))
        .max()
        .orElse(0);
  }

  /** How many blocks ago it grew loud. A lone block that only grazed its cutoff does not count. */
  static int onsetAge(Metric metric) {
    return IntStream.range(1, Metric.BLOCKS)
        .filter(
            age ->
                metric.isLoud(age)
                    && (metric.isLoud(age - 1)
                        || Math.pow(metric.residual(age), 2) > 4 * metric.limit2(age)))
        .max()
        .orElse(0);
  }
}
