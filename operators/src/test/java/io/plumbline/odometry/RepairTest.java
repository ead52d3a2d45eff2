package io.plumbline.odometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** The three cases of the paper's figure 6, and the bump that it would have flattened. */
class RepairTest {
  private static double repaired(double matched, double initial) {
    return new Repair("height", 0.1).test(matched, initial, 0).value();
  }

  @Test
  void aSmallValueStays() {
    assertThat(repaired(0.08, -0.05)).isEqualTo(0.08);
  }

  @Test
  void aLargeOneGivesWayToASmallPrediction() {
    assertThat(repaired(0.3, 0.02)).isEqualTo(0.02);
    assertThat(new Repair("height", 0.1).test(0.3, 0.02, 0).outcome().alarm()).isTrue();
  }

  @Test
  void ifBothAreLargeTheRecentMeanIsMovedTowardItByTheLimit() {
    Repair repair = new Repair("height", 0.1);
    for (int i = 0; i < 100; i++) {
      repair.test(0.05, 0.05, 0);
    }
    assertThat(repair.test(0.6, -0.4, 0).value()).isCloseTo(0.15, within(1e-4));
  }

  @Test
  void aBumpThatTheImuFeltTooStays() {
    assertThat(repaired(0.3, 0.28)).isEqualTo(0.3);
  }
}
