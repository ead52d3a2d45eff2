package io.plumbline.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Beams cast at the walls of a room, from 270 degrees of a scanner at its origin. */
class LineExtractorTest {
  /** The bearing and the range of each wall that is in view. */
  private static final double[][] WALLS = {{0.3, 6}, {0.3 + Math.PI / 2, 3}, {-1.1, 4}};

  private final Random random = new Random(1);

  private static double room(double angle) {
    return Arrays.stream(WALLS)
        .mapToDouble(wall -> wall[1] / Math.cos(angle - wall[0]))
        .filter(range -> range > 0)
        .min()
        .orElseThrow();
  }

  private List<LineFit> extract(DoubleUnaryOperator rangeM, double noiseM) {
    double[] x = new double[541];
    double[] y = new double[541];
    for (int i = 0; i < x.length; i++) {
      double angle = Math.toRadians(i / 2.0 - 135);
      double range = rangeM.applyAsDouble(angle) + noiseM * random.nextGaussian();
      x[i] = range * Math.cos(angle);
      y[i] = range * Math.sin(angle);
    }
    return LineExtractor.extract(x, y);
  }

  private static double[] wallOf(LineFit line) {
    return Arrays.stream(WALLS)
        .min(Comparator.comparingDouble(wall -> Math.abs(wall[0] - line.bearingRad())))
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.01, 0.03})
  void eachWallIsOneLineAndIsAsNearAsItStates(double noiseM) {
    int whole = 0;
    List<Double> squares = new ArrayList<>();
    for (int scan = 0; scan < 100; scan++) {
      List<LineFit> lines = extract(LineExtractorTest::room, noiseM);
      whole += lines.size() == WALLS.length ? 1 : 0;
      assertThat(lines.stream().map(LineExtractorTest::wallOf).distinct()).hasSize(WALLS.length);
      for (LineFit line : lines) {
        double turnRad = line.bearingRad() - wallOf(line)[0];
        double offM = line.rangeM() - line.alongM() * turnRad - wallOf(line)[1];
        squares.add(Math.pow(turnRad / line.sdBearingRad(), 2));
        squares.add(Math.pow(offM / line.sdRangeM(), 2));
      }
    }

    assertThat(whole).isGreaterThan(90);
    assertThat(Math.sqrt(squares.stream().mapToDouble(Double::doubleValue).average().orElseThrow()))
        .isBetween(0.7, 1.4);
  }

  @Test
  void aPostHidesPartOfAWallAndBendsNoLine() {
    List<LineFit> lines = extract(angle -> Math.abs(angle - 0.2) < 0.05 ? 2 : room(angle), 0.01);

    assertThat(lines)
        .hasSize(4)
        .allSatisfy(line -> assertThat(line.rangeM()).isCloseTo(wallOf(line)[1], within(0.02)));
  }

  @Test
  void leavesHaveNoLinesAndNorHasAnEmptyScan() {
    assertThat(extract(angle -> 2 + 6 * random.nextDouble(), 0)).isEmpty();
    assertThat(LineExtractor.extract(new double[0], new double[0])).isEmpty();
  }
}
