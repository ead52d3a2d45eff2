package io.plumbline.ksfd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferentiatorsTest {
  @ParameterizedTest
  @CsvSource({
    "1, 0.12504083, 0.34042680, 2.53384327, -0.76148360, 0.86592374, -0.84912801",
    "2, 0.10211667, 0.27900879, 2.79089140, -2.54651734, -1.72037911, -2.93099048"
  })
  void aiseGivesTheCheckValues(
      int order, double k1, double k2, double k10, double k100, double k1000, double k1999) {
    Aise aise = new Aise(order, 0.01, 0.001);
    double[] out = new double[2000];
    for (int k = 0; k < out.length; k++) {
      assertThat(
              aise.add(Math.sin(0.02 * k) + (k < 1200 ? 0.001 : 0.02) * Math.sin((double) k * k)))
          .isTrue();
      out[k] = aise.derivative();
    }

    assertThat(new double[] {out[1], out[2], out[10], out[100], out[1000], out[1999]})
        .containsExactly(new double[] {k1, k2, k10, k100, k1000, k1999}, within(1e-6));
  }

  @Test
  void theForgettingTestHasItsPublishedConstants() {
    assertThat(Forgetting.C).isCloseTo(0.4272959184, within(1e-9));
    assertThat(Forgetting.ROOT_F).isCloseTo(1.2063046969, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"0.01, 25", "0.1, 4"})
  void theCentredFitIsExactForAQuintic(double periodS, int delay) {
    SavitzkyGolay fit = new SavitzkyGolay(periodS);
    for (int k = 0; k < fit.warmUp(); k++) {
      double t = k * periodS;
      fit.add(1000 + 2 * t - t * t + Math.pow(t, 5));
    }

    double t = delay * periodS;
    assertThat(fit.delay()).isEqualTo(delay);
    assertThat(fit.first()).isCloseTo(2 - 2 * t + 5 * Math.pow(t, 4), within(1e-8));
    assertThat(fit.second()).isCloseTo(-2 + 20 * Math.pow(t, 3), within(1e-7));
  }

  @Test
  void aNonFiniteSampleBreaksEither() {
    for (Differentiator differentiator :
        List.of(new SavitzkyGolay(0.01), new AisePair(2, 0.01, 0.001))) {
      assertThat(differentiator.add(1)).isTrue();
      assertThat(differentiator.add(Double.NaN)).isFalse();
    }
  }
}
