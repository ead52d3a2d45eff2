package io.plumbline.score;

import io.plumbline.geo.Geodetic;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The true horizontal positions of a drive. */
final class Track {
  /** Stamps this close are the same stamp, written with other decimals. */
  static final double SAME_TIME_S = 5e-4;

  private static final double LONGEST_GAP_S = 1;

  private final NavigableMap<Double, Geodetic> points = new TreeMap<>();

  void add(double time, Geodetic point) {
    points.putIfAbsent(time, point);
  }

  /** The first stamp; NaN if there is none. */
  double start() {
    return points.isEmpty() ? Double.NaN : points.firstKey();
  }

  /** The horizontal distance from the track at that time; NaN where the track has a gap. */
  double errorM(double time, Geodetic position) {
    Map.Entry<Double, Geodetic> before = points.floorEntry(time + SAME_TIME_S);
    if (before == null) {
      return Double.NaN;
    }
    Geodetic truth = before.getValue();
    if (time - before.getKey() > SAME_TIME_S) {
      Map.Entry<Double, Geodetic> after = points.higherEntry(time);
      if (after == null || after.getKey() - before.getKey() > LONGEST_GAP_S + SAME_TIME_S) {
        return Double.NaN;
      }
      double share = (time - before.getKey()) / (after.getKey() - before.getKey());
      truth = truth.moved(truth.enuTo(after.getValue()).times(share));
    }
    return truth
        .enuTo(new Geodetic(position.latDeg(), position.lonDeg(), truth.heightM()))
        .horizontalNorm();
  }
}
