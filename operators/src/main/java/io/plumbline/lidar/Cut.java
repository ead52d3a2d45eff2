package io.plumbline.lidar;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A stem in one row of its silhouette.
 *
 * @param heightM above the ground
 * @param leftM its middle, to the left of the line of sight
 * @param depthM how far its points lie behind the silhouette's plane, on average
 * @param widthM between its outermost points
 * @param free whether the rays on both sides went past it
 * @param crowded whether something else stands near it
 */
record Cut(
    double heightM,
    double leftM,
    double depthM,
    double widthM,
    int points,
    boolean free,
    boolean crowded) {

  boolean standsAlone() {
    return free && !crowded;
  }

  static double quantile(List<Cut> cuts, ToDoubleFunction<Cut> of, double share) {
    double[] values = new double[cuts.size()];
    Arrays.setAll(values, i -> of.applyAsDouble(cuts.get(i)));
    Arrays.sort(values);
    return values[(int) (share * values.length)];
  }
}
