package io.plumbline.raim;

import io.plumbline.detect.Thresholds;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Remembers which measurements were faulty a moment ago, and sets the limits accordingly. Faults
 * last, they come in crowds where there are walls, and a reflection only lengthens a range. A
 * measurement is known by a satellite's code, or by 0, 1 or 2 for an axis of the odometry.
 */
final class Suspects implements Persistent {
  /** A fault that has been named stays named down to three sigmas, unless it is a small one. */
  private static final double LASTING = 9;

  /** The limit of a range that is too long, among walls: a chance of 1 in 1,000. */
  private static final double AMONG_WALLS = 11;

  /** There, a signal that has faded by this much is likely reflected, and a steady one is not. */
  private static final double FADED_DB = 8;

  private static final double STEADY_DB = 4;
  private static final double FADED = 4;

  /**
   * A range is 20 times as likely to be too long as too short. Among walls, one that seems short
   * mostly shows that the fit has followed reflections, so it is priced as two faults.
   */
  private static final double SHORT = 6;

  /** This many ranges that are this much too long show that there are walls. */
  private static final int CROWD = 3;

  private static final double DETOUR_M = 10;
  private static final int AXES = 3;
  private static final double MEMORY_S = 5;

  private record Lapse(double time, double bias) {}

  final Fades fades = new Fades();
  private final double fresh;
  private final Map<Integer, Lapse> lapses = new TreeMap<>();

  Suspects(double falseAlarm) {
    fresh = Thresholds.chiSquared(1, falseAlarm);
  }

  /** As published: one two-sided threshold for all. */
  Limits alike(int count) {
    Limits limits = new Limits(count);
    for (int i = 0; i < count; i++) {
      limits.set(i, fresh, fresh);
    }
    return limits;
  }

  Limits limits(int[] ids) {
    boolean walls =
        lapses.entrySet().stream()
                .filter(e -> e.getKey() >= AXES && e.getValue().bias > DETOUR_M)
                .count()
            >= CROWD;
    Limits limits = new Limits(ids.length);
    for (int i = 0; i < ids.length; i++) {
      boolean range = ids[i] >= AXES;
      Lapse lapse = lapses.get(ids[i]);
      double was = lapse == null || (range && Math.abs(lapse.bias) < DETOUR_M) ? 0 : lapse.bias;
      double tooLong =
          Math.min(was > 0 ? LASTING : fresh, range && walls ? amongWalls(ids[i]) : fresh);
      tooLong = Math.min(tooLong, fresh);
      double tooShort = was < 0 ? Math.min(fresh, LASTING) : fresh + (range ? SHORT : 0);
      limits.set(i, tooLong, range && walls ? 2 * fresh : tooShort);
    }
    return limits;
  }

  private double amongWalls(int code) {
    double fadeDb = fades.fadeDb(code);
    return fadeDb >= FADED_DB ? FADED : fadeDb < STEADY_DB ? fresh : AMONG_WALLS;
  }

  /** Those of these measurements that are remembered. */
  long among(int[] ids) {
    long set = 0;
    for (int i = 0; i < ids.length; i++) {
      set |= lapses.containsKey(ids[i]) ? 1L << i : 0;
    }
    return set;
  }

  /** Takes an epoch's result. One that is in doubt is neither charged nor cleared. */
  void note(double time, int[] ids, Isolation isolation) {
    long named = isolation.named();
    long doubtful = isolation.doubtful();
    for (int i = 0; i < ids.length; i++) {
      if (Parity.has(named, i)) {
        lapses.put(ids[i], new Lapse(time, isolation.best().fit().bias(i)));
      } else if (Parity.has(doubtful, i)) {
        lapses.computeIfPresent(ids[i], (id, lapse) -> new Lapse(time, lapse.bias));
      }
    }
    lapses.values().removeIf(lapse -> time - lapse.time > MEMORY_S);
  }

  /** Forgets all but a set of these measurements: the others were accused by a wrong track. */
  void keep(int[] ids, long set) {
    List<Integer> kept =
        IntStream.range(0, ids.length)
            .filter(i -> Parity.has(set, i))
            .mapToObj(i -> ids[i])
            .toList();
    lapses.keySet().retainAll(kept);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("fades", fades);
    double[] flat =
        fields.numbers(
            "lapses",
            lapses.entrySet().stream()
                .flatMapToDouble(
                    e -> DoubleStream.of(e.getKey(), e.getValue().time, e.getValue().bias))
                .toArray());
    for (int at = 0; at < flat.length; at += 3) {
      lapses.put((int) flat[at], new Lapse(flat[at + 1], flat[at + 2]));
    }
  }
}
