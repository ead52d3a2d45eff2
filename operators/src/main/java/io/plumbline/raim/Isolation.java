package io.plumbline.raim;

import io.plumbline.detect.Thresholds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which measurements are faulty.
 *
 * @param all the fit with nothing left out
 * @param best the explanation that was chosen
 * @param tried every explanation that was priced, the best among them
 */
record Isolation(Parity all, Explanation best, List<Explanation> tried) {
  /** An explanation at least this likely beside the best makes an exclusion ambiguous. */
  static final double RIVAL_ODDS = 0.01;

  /** How many explanations of each size are pursued. */
  private static final int BEAM = 10;

  private static final double ALIKE_SIGMAS = 4;

  private static final Comparator<Explanation> CHEAPEST = Comparator.comparingDouble(e -> e.cost);

  /**
   * As published: while the unit-variance test fails, exclude the largest w that is over its limit.
   * The threshold (10) is that of the chi-squared itself, before (8) divides it by n - m.
   */
  static Isolation repeated(Parity all, Limits limits, double falseAlarm) {
    Explanation best = new Explanation(all);
    List<Explanation> tried = new ArrayList<>(List.of(best));
    while (true) {
      Parity fit = best.fit();
      List<Explanation> next = children(best, limits, new HashSet<>());
      tried.addAll(next);
      Explanation worstOut =
          next.stream().min(Comparator.comparingDouble(e -> e.chiSquared)).orElse(null);
      if (worstOut == null || !fails(fit, falseAlarm) || worstOut.cost >= best.cost) {
        return new Isolation(all, best, tried);
      }
      best = worstOut;
    }
  }

  /**
   * Seeks the cheapest set of any size. Two faults often give a healthy satellite the largest w, so
   * several sets of each size are pursued.
   *
   * @param hint a set that is tried in any case, such as the last epoch's
   */
  static Isolation searched(Parity all, Limits limits, long hint, double falseAlarm) {
    Explanation best = new Explanation(all);
    List<Explanation> tried = new ArrayList<>(List.of(best));
    List<Explanation> beam = List.of(best);
    Explanation hinted = best;
    for (int size = 1; !beam.isEmpty(); size++) {
      int reach = Math.max(best.size(), Long.bitCount(hint)) + (best.size() > 0 ? 2 : 1);
      if (size > reach && !fails(best.fit(), falseAlarm)) {
        break;
      }
      Set<Long> seen = new HashSet<>();
      List<Explanation> level = new ArrayList<>();
      for (Explanation parent : beam) {
        level.addAll(children(parent, limits, seen));
      }
      level.sort(CHEAPEST);
      tried.addAll(level);
      if (!level.isEmpty() && level.get(0).cost < best.cost) {
        best = level.get(0);
      }
      beam = new ArrayList<>(level.subList(0, Math.min(BEAM, level.size())));
      hinted = level.stream().filter(e -> (e.faulty & ~hint) == 0).findFirst().orElse(hinted);
      if (hinted.size() == size && !beam.contains(hinted)) {
        beam.add(hinted);
      }
    }
    return new Isolation(all, best, tried);
  }

  private static List<Explanation> children(Explanation parent, Limits limits, Set<Long> seen) {
    List<Explanation> children = new ArrayList<>();
    for (int i = 0; i < parent.fit().count(); i++) {
      if (parent.fit().isTestable(i) && seen.add(parent.faulty | 1L << i)) {
        children.add(parent.and(i, limits));
      }
    }
    return children;
  }

  /** The unit-variance test. */
  static boolean fails(Parity fit, double falseAlarm) {
    return fit.degrees() > 0 && fit.chiSquared() > Thresholds.chiSquared(fit.degrees(), falseAlarm);
  }

  /** The chance of an explanation, as a multiple of the best one's. */
  double odds(Explanation other) {
    return Math.exp((best.cost - other.cost) / 2);
  }

  /** The likely explanations that clear one of the best's measurements by blaming another. */
  List<Explanation> rivals() {
    return tried.stream()
        .filter(e -> (e.faulty & ~best.faulty) != 0 && (best.faulty & ~e.faulty) != 0)
        .filter(e -> odds(e) > RIVAL_ODDS)
        .toList();
  }

  /** The measurements on which the best and its rivals differ. */
  long doubtful() {
    return rivals().stream().mapToLong(e -> e.faulty ^ best.faulty).reduce(0, (a, b) -> a | b);
  }

  /** Whether it excludes all of a set of two or more, each with about the same bias. */
  boolean blamesAlike(long set) {
    Parity fit = best.fit();
    int first = Long.numberOfTrailingZeros(set);
    return Long.bitCount(set) > 1
        && (set & ~best.faulty) == 0
        && IntStream.range(0, fit.count())
            .filter(i -> Parity.has(set, i))
            .allMatch(i -> Math.abs(fit.bias(i) - fit.bias(first)) < ALIKE_SIGMAS * fit.biasSd(i));
  }

  /** The measurements that are faulty beyond doubt. */
  long named() {
    return best.faulty & ~doubtful();
  }
}
