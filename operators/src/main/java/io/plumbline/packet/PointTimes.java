package io.plumbline.packet;

import io.plumbline.geo.Vec3;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * The times of a scan's points. Drivers agree on neither unit nor origin, so the unit is the one in
 * which the points span a sweep. If there is none, the times are all equal, or shares of a sweep,
 * or counted from each network packet, and are not used.
 *
 * @param unitS the length of one unit
 * @param middleS the middle of the sweep, from the points' own origin
 */
record PointTimes(Points points, double unitS, double middleS, double spanS) {
  private static final double[] UNITS_S = {1, 1e-3, 1e-6, 1e-9};
  private static final double SHORTEST_SWEEP_S = 0.01;
  private static final double LONGEST_SWEEP_S = 0.25;
  private static final double POLE_REACH_M = 0.6;

  static Optional<PointTimes> of(Points points) {
    if (points.times.length == 0) {
      return Optional.empty();
    }
    double first = Double.POSITIVE_INFINITY;
    double last = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < points.count; n++) {
      if (Double.isFinite(points.times[n]) && isReturn(points, n)) {
        first = Math.min(first, points.times[n]);
        last = Math.max(last, points.times[n]);
      }
    }
    for (double unitS : UNITS_S) {
      double spanS = (last - first) * unitS;
      if (spanS >= SHORTEST_SWEEP_S && spanS <= LONGEST_SWEEP_S) {
        return Optional.of(new PointTimes(points, unitS, first * unitS + spanS / 2, spanS));
      }
    }
    return Optional.empty();
  }

  /** Whether the sweep lies at this time, give or take its length. */
  boolean isAround(double time) {
    return Math.abs(middleS - time) <= LONGEST_SWEEP_S;
  }

  /**
   * The mean time of the points near a pole's axis, from the middle of the sweep. NaN for a pole
   * that both ends of the sweep saw.
   */
  double afterS(Vec3 poleM) {
    DoubleSummaryStatistics nearS = new DoubleSummaryStatistics();
    for (int n = 0; n < points.count; n++) {
      double dx = points.xyz[3 * n] - poleM.x();
      double dy = points.xyz[3 * n + 1] - poleM.y();
      if (dx * dx + dy * dy < POLE_REACH_M * POLE_REACH_M && Double.isFinite(points.times[n])) {
        nearS.accept(pointS(n));
      }
    }
    boolean seenOnce = nearS.getCount() > 0 && nearS.getMax() - nearS.getMin() < spanS / 2;
    return seenOnce ? nearS.getAverage() : Double.NaN;
  }

  /** A point's time, from the middle of the sweep. */
  double pointS(int n) {
    return points.times[n] * unitS - middleS;
  }

  /** Some drivers fill a ray that met nothing with zeros, its time included. */
  private static boolean isReturn(Points points, int n) {
    return points.xyz[3 * n] != 0 || points.xyz[3 * n + 1] != 0;
  }
}
