package io.plumbline.ksfd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Vec3;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmootherTest {
  private final Smoother smoother = new Smoother();

  @Test
  void theRingGivesThreePlainMeansOfFiveCellsAndThePeakOfThem() {
    double[] values = new Random(1).doubles(60).toArray();
    double[] plain = meansOfFive(meansOfFive(meansOfFive(values)));

    for (int k = 0; k < values.length; k++) {
      smoother.nextCell();
      smoother.set(Signal.RATE, 0, values[k], 0);
      if (k >= 12) {
        assertThat(smoother.mean(Signal.RATE).y()).isCloseTo(plain[k - 12], within(1e-14));
        assertThat(smoother.peak(Signal.RATE, 1))
            .isEqualTo(Arrays.stream(values, k - 12, k + 1).max().orElseThrow());
      }
    }
  }

  @Test
  void aMissingCellSpoilsTheThirteenMeansThatItEnters() {
    int spoiled = 0;
    for (int k = 0; k < 60; k++) {
      smoother.nextCell();
      if (k != 30) {
        smoother.set(Signal.FORCE, Vec3.UNIT_Z);
      }
      spoiled += k >= 12 && !smoother.mean(Signal.FORCE).isFinite() ? 1 : 0;
    }

    assertThat(spoiled).isEqualTo(13);
    assertThat(smoother.mean(Signal.RANGE)).isEqualTo(Vec3.ABSENT);
  }

  private static double[] meansOfFive(double[] values) {
    return IntStream.rangeClosed(0, values.length - 5)
        .mapToDouble(k -> Arrays.stream(values, k, k + 5).sum() / 5)
        .toArray();
  }
}
