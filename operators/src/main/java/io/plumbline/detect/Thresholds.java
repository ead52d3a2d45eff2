package io.plumbline.detect;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/** Chi-squared thresholds. Each takes a root search, so all vehicles share those already found. */
public final class Thresholds {
  private record Key(int degrees, double falseAlarm) {}

  private static final int MAX_REMEMBERED = 1000;
  private static final Map<Key, Double> FOUND = new ConcurrentHashMap<>();

  private Thresholds() {}

  /** The value that a healthy statistic exceeds with probability {@code falseAlarm}. */
  public static double chiSquared(int degrees, double falseAlarm) {
    if (FOUND.size() > MAX_REMEMBERED) {
      FOUND.clear();
    }
    return FOUND.computeIfAbsent(
        new Key(degrees, falseAlarm),
        key -> new ChiSquaredDistribution(degrees).inverseCumulativeProbability(1 - falseAlarm));
  }
}
