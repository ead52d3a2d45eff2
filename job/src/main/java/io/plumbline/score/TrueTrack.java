package io.plumbline.score;

import io.plumbline.geo.Geodetic;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** The true positions of a drive. */
final class TrueTrack {
  /** Stamps this close are the same stamp, written with other decimals. */
  static final double SAME_TIME_S = 5e-4;

  private static final double LONGEST_GAP_S = 1;

  private final NavigableMap<Double, Geodetic> points = new TreeMap<>();
  private final NavigableMap<Double, Double> heightsM = new TreeMap<>();

  void add(double time, Geodetic point) {
    points.putIfAbsent(time, point);
  }

  void addHeight(double time, double heightM) {
    heightsM.putIfAbsent(time, heightM);
  }

  /** The vertical distance from the track at that time; NaN where its heights have a gap. */
  double heightErrorM(double time, double heightM) {
    return Math.abs(
        heightM
            - interpolate(heightsM, time, (a, b, share) -> a + share * (b - a)).orElse(Double.NaN));
  }

  /** The first stamp; NaN if there is none. */
  double start() {
    return points.isEmpty() ? Double.NaN : points.firstKey();
  }

  /** The horizontal distance from the track at that time; NaN where the track has a gap. */
  double errorM(double time, Geodetic position) {
    return interpolate(points, time, (a, b, share) -> a.moved(a.enuTo(b).times(share)))
        .map(
            at ->
                at.enuTo(new Geodetic(position.latDeg(), position.lonDeg(), at.heightM()))
                    .horizontalNorm())
        .orElse(Double.NaN);
  }

  private interface Blend<T> {
    T between(T from, T to, double share);
  }

  private static <T> Optional<T> interpolate(
      NavigableMap<Double, T> values, double time, Blend<T> blend) {
    Map.Entry<Double, T> before = values.floorEntry(time + SAME_TIME_S);
    if (before == null) {
      return Optional.empty();
    }
    if (time - before.getKey() <= SAME_TIME_S) {
      return Optional.of(before.getValue());
    }
    Map.Entry<Double, T> after = values.higherEntry(time);
    if (after == null || after.getKey() - before.getKey() > LONGEST_GAP_S + SAME_TIME_S) {
      return Optional.empty();
    }
    double share = (time - before.getKey()) / (after.getKey() - before.getKey());
    return Optional.of(blend.between(before.getValue(), after.getValue(), share));
  }
}
