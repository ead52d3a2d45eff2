package io.plumbline.ksfd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Vec3;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackTest {
  private final Random random = new Random(1);

  @Test
  void jitterySamplesOfAParabolaGiveItsMeanInEachCell() {
    Track track = new Track(0.1, true);
    for (double t = 0; t < 2; t += 0.05 + 0.04 * random.nextDouble()) {
      track.add(t, new Vec3(t * t, 0, 0));
    }

    assertThat(track.mean(10).x()).isCloseTo(1 + 0.1 * 0.1 / 12, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"0.01, false", "0.01, true", "0.3, false", "0.3, true"})
  void eachCellIsThePlainIntegral(double periodS, boolean curved) {
    double[] times = new double[(int) (2.9 / periodS)];
    Arrays.setAll(times, k -> periodS * (k + 0.6 * random.nextDouble()));
    double[] values = random.doubles(times.length).toArray();
    Track track = new Track(0.1, curved);
    for (int k = 0; k < times.length; k++) {
      track.add(times[k], new Vec3(values[k], -values[k], 2 * values[k]));
    }
    PlainTrack plain = new PlainTrack(times, values, 0.1, curved);

    for (int cell = 3; cell < 23; cell++) {
      Track.Cell fast = track.take(cell);
      assertThat(fast.mean().minus(new Vec3(1, -1, 2).times(plain.mean(cell))).norm())
          .isLessThan(1e-11);
      assertThat(fast.variance().minus(new Vec3(1, 1, 4).times(plain.variance(cell))).norm())
          .isLessThan(1e-11);
    }
  }

  @Test
  void aGapAndANonFiniteSampleLeaveEmptyCells() {
    Track track = new Track(0.1, false);
    for (int k = 0; k < 300; k++) {
      if (k < 80 || k > 120) {
        track.add(k / 100.0, k == 202 ? Vec3.ABSENT : Vec3.UNIT_X);
      }
    }

    assertThat(IntStream.range(1, 29).filter(cell -> track.get(cell) == null))
        .containsExactly(8, 9, 10, 11, 12, 20);
  }

  @Test
  void theScatterIsTheNoiseAndNotTheMotion() {
    Track track = new Track(0.1, true);
    double sum = 0;
    for (int k = 0; k < 20_000; k++) {
      track.add(k / 100.0, new Vec3(30 * Math.sin(k / 100.0) + 0.02 * random.nextGaussian(), 0, 0));
      sum += k % 10 == 0 && k > 100 ? track.take(k / 10 - 2).variance().x() : 0;
    }

    assertThat(Math.sqrt(sum / 1989)).isCloseTo(0.02, within(0.001));
  }
}
