package io.plumbline.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.settings.Catalogue;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MixtureTest {
  private static final Mixture NS1 = Mixture.parse("0.9 N(-0.01, 0.02) + 0.1 N(0.03, 0.06)", 1);

  private final SplittableRandom random = new SplittableRandom(1);

  private Mixture.Component pick(Mixture mixture) {
    double left = random.nextDouble();
    for (Mixture.Component c : mixture.components()) {
      left -= c.weight();
      if (left < 0) {
        return c;
      }
    }
    return mixture.components().get(0);
  }

  private double draw(Mixture.Component c) {
    return c.mean() + Math.sqrt(c.variance()) * random.nextGaussian();
  }

  private static double chiSquared(int degrees, double alpha) {
    return new ChiSquaredDistribution(degrees).inverseCumulativeProbability(1 - alpha);
  }

  private double draw(Mixture mixture) {
    return draw(pick(mixture));
  }

  @Test
  void theTotalMomentsAreThoseWorkedByHand() {
    assertThat(NS1.mean()).isCloseTo(-0.006, within(1e-12));
    // 0.9 (0.02^2 + 0.004^2) + 0.1 (0.06^2 + 0.036^2)
    assertThat(NS1.variance()).isCloseTo(0.000864, within(1e-12));
    assertThat(Mixture.parse(NS1.text(), 1)).isEqualTo(NS1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.9 N(0, 0.02) + 0.2 N(0, 0.06) | the weights sum to 1.1",
        "1.2 N(0, 0.02) + -0.2 N(0, 0.06) | a weight must be positive",
        "N(0, 0) | must be positive",
        "0.5 N(0, 0.02) + 0.5 N(0, -0.06) | must be positive",
        "N(0, 1e999) | may exceed 1",
        "N(0, 0.02) + | expected weights",
        "0.03 | expected weights"
      })
  void whatIsNoDistributionIsRefusedWithItsSetting(String text, String cause) {
    assertThatThrownBy(() -> Catalogue.check("lines.range-noise", text))
        .hasMessageContainingAll("lines.range-noise", cause);
  }

  @Test
  void aSumOfDrawsHasTheMixtureThatTheAlgebraGives() {
    Mixture sum = NS1.sumOf(10).plus(NS1.mapped(-2, 0.5));
    int inTail = 0;
    for (int i = 0; i < 100_000; i++) {
      double x = 0.5 - 2 * draw(NS1);
      for (int j = 0; j < 10; j++) {
        x += draw(NS1);
      }
      inTail += x > 0.75 ? 1 : 0;
    }
    double tail =
        IntStream.range(0, 2000).mapToDouble(i -> 1e-3 * sum.density(0.7505 + 1e-3 * i, 0)).sum();

    assertThat(sum.variance()).isCloseTo(14 * NS1.variance(), within(1e-12));
    assertThat(inTail / 1e5).isCloseTo(tail, within(0.12 * tail));
  }

  @Test
  void gaussianSquaresHaveTheChiSquaredThreshold() {
    for (int degrees : new int[] {2, 14, 60}) {
      for (double alpha : new double[] {0.05, 1e-6}) {
        double exact = chiSquared(degrees, alpha);
        assertThat(new SquaresTail(degrees).threshold(alpha))
            .isCloseTo(exact, within(0.01 * exact));
      }
    }
  }

  @Test
  void theMixturesThresholdDeliversTheRateThatChiSquaredFarExceeds() {
    Mixture shape = NS1.standardised();
    double threshold =
        new SquaresTail(17).mix(shape, 7, 0.8).mix(shape, 1, 0.6, 0.6, 0.2).threshold(0.005);
    double[] sums = new double[100_000];
    for (int i = 0; i < sums.length; i++) {
      Mixture.Component common = pick(shape);
      for (int j = 0; j < 17; j++) {
        double share = j < 7 ? 0.8 : j < 9 ? 0.6 : j == 9 ? 0.2 : 0;
        double mixed = j < 7 ? draw(shape) : draw(common);
        sums[i] +=
            Math.pow(Math.sqrt(share) * mixed + Math.sqrt(1 - share) * random.nextGaussian(), 2);
      }
    }

    assertThat(Arrays.stream(sums).filter(t -> t > threshold).count()).isBetween(425L, 575L);
    assertThat(Arrays.stream(sums).filter(t -> t > chiSquared(17, 0.005)).count())
        .isGreaterThan(2000);
  }

  @Test
  void soDoesItWhereARareComponentIsFarWider() {
    Mixture shape = Mixture.parse("0.999 N(0, 0.01) + 0.001 N(0, 0.5)", 1).standardised();
    double threshold = new SquaresTail(10).mix(shape, 10, 1).threshold(0.005);

    long over =
        IntStream.range(0, 100_000)
            .filter(
                i ->
                    DoubleStream.generate(() -> Math.pow(draw(shape), 2)).limit(10).sum()
                        > threshold)
            .count();

    assertThat(over).isBetween(425L, 575L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "N(0.01, 0.03)",
        "0.8 N(-0.01, 0.02) + 0.2 N(0.03, 0.06)",
        "0.6 N(0, 0.01) + 0.3 N(0.08, 0.015) + 0.1 N(-0.1, 0.03)"
      })
  void theFitRecoversAMixtureFromUnderKnownNoise(String text) {
    Mixture truth = Mixture.parse(text, 1);
    MixtureFit fit = new MixtureFit(1e-3);
    for (int i = 0; i < 40_000; i++) {
      double knownSd = i % 2 == 0 ? 0.005 : 0.015;
      fit.add(draw(truth) + knownSd * random.nextGaussian(), knownSd * knownSd);
    }

    List<Mixture.Component> found = MixtureFit.best(fit.candidates()).mixture().components();

    assertThat(found).hasSameSizeAs(truth.components());
    for (int j = 0; j < found.size(); j++) {
      Mixture.Component c = truth.components().get(j);
      assertThat(found.get(j).weight()).isCloseTo(c.weight(), within(0.015));
      assertThat(found.get(j).mean()).isCloseTo(c.mean(), within(0.003));
      assertThat(Math.sqrt(found.get(j).variance() / c.variance())).isBetween(0.94, 1.06);
    }
  }
}
