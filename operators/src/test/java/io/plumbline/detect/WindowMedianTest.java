package io.plumbline.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WindowMedianTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 5, 10})
  void countingFindsWhatSortingDoesEvenAmongTies(int length) {
    Random random = new Random(1);
    Window window = new Window(length);
    for (int k = 0; k < 1000; k++) {
      window.add(random.nextInt(7));
      double[] sorted = IntStream.range(0, length).mapToDouble(window::get).sorted().toArray();

      assertThat(window.median()).isEqualTo(sorted[length / 2]);
    }
  }
}
