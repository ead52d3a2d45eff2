package io.plumbline.simulate.instrument;

import io.plumbline.sample.FixType;
import java.util.List;

/**
 * The choices from which a vehicle's IMU and receiver are drawn.
 *
 * @param matchesScans whether it keeps every sweep of a LiDAR that is mounted at an angle
 * @param satellites how many it records pseudoranges of, in place of fixes; 0 for fixes
 */
public record Equipment(
    List<Integer> imuRatesHz,
    boolean cheapImu,
    List<Integer> fixRatesHz,
    List<FixType> fixTypes,
    boolean matchesScans,
    int satellites) {
  public static final Equipment ANY =
      new Equipment(
          List.of(50, 50, 80, 100, 100),
          false,
          List.of(1, 5, 10),
          List.of(FixType.RTK_FIXED, FixType.DGPS, FixType.SINGLE));
  public static final Equipment RTK =
      new Equipment(List.of(100), true, List.of(5), List.of(FixType.RTK_FIXED));
  public static final Equipment SLOW =
      new Equipment(List.of(10), false, List.of(1), List.of(FixType.RTK_FIXED, FixType.DGPS));
  public static final Equipment SCAN_MATCHING =
      new Equipment(
          List.of(100), false, List.of(1, 5), List.of(FixType.DGPS, FixType.SINGLE), true, 0);

  public Equipment(
      List<Integer> imuRatesHz,
      boolean cheapImu,
      List<Integer> fixRatesHz,
      List<FixType> fixTypes) {
    this(imuRatesHz, cheapImu, fixRatesHz, fixTypes, false, 0);
  }

  public static Equipment ranging(int satellites) {
    return new Equipment(ANY.imuRatesHz, false, ANY.fixRatesHz, ANY.fixTypes, false, satellites);
  }

  public int lidarHz() {
    return matchesScans ? 10 : 5;
  }
}
