package io.plumbline.simulate;

import io.plumbline.sample.FixType;
import java.util.List;

/** The choices from which a vehicle's IMU and receiver are drawn. */
record Equipment(
    List<Integer> imuRatesHz, boolean cheapImu, List<Integer> fixRatesHz, List<FixType> fixTypes) {
  static final Equipment ANY =
      new Equipment(
          List.of(50, 50, 80, 100, 100),
          false,
          List.of(1, 5, 10),
          List.of(FixType.RTK_FIXED, FixType.DGPS, FixType.SINGLE));
  static final Equipment RTK =
      new Equipment(List.of(100), true, List.of(5), List.of(FixType.RTK_FIXED));
  static final Equipment SLOW =
      new Equipment(List.of(10), false, List.of(1), List.of(FixType.RTK_FIXED, FixType.DGPS));
}
