package io.plumbline.lidar;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Vec3;
import io.plumbline.lidar.PoleDetector.Detection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PoleDetectorTest {
  /** A lamp post by a facade, a tree, a sign behind a hedge, and a pole that is half hidden. */
  private static TestScene street(double scannerHeightM, double slope) {
    return new TestScene(scannerHeightM, slope)
        .wall(-40, 40, 8, 10)
        .cylinder(5, 7.2, 0.08, 0, 8)
        .cylinder(-9, -6, 0.25, 0, 3)
        .cylinder(-9, -6, 2, 2.6, 7)
        .wall(2, 7, -5, 1)
        .cylinder(6, -5.5, 0.04, 0, 3)
        .cylinder(6, -5.5, 0.3, 2.5, 3)
        .cylinder(-7, 2.5, 0.9, 0, 1.1)
        .cylinder(-14, 5, 0.1, 0, 6);
  }

  @ParameterizedTest
  @CsvSource({"16, 1.8, 0", "32, 2.4, 0.08", "64, 0.8, -0.06", "128, 1.8, 0.1"})
  void findsTheSameStreetWithAnyScannerAtAnyHeightOnAnySlope(
      int rings, double heightM, double slope) {
    List<Detection> found = street(heightM, slope).detect(rings);

    assertThat(found).hasSize(4);
    for (Vec3 axisM :
        List.of(
            new Vec3(5, 7.2, 0), new Vec3(-9, -6, 0), new Vec3(6, -5.5, 0), new Vec3(-14, 5, 0))) {
      assertThat(found).anyMatch(d -> d.positionM().minus(axisM).horizontalNorm() < 0.08);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 64})
  void peopleFencesWallEdgesAndGlimpsesOfWallsAreNoPoles(int rings) {
    TestScene scene =
        new TestScene(1.8, 0)
            .cylinder(6, 2, 0.2, 0, 1.85)
            .cylinder(-12, 1, 0.17, 0, 1.7)
            .wall(12, 60, -3, 6)
            .wall(-30, -10, -4, 6)
            .wall(-8, -0.1, 6, 4)
            .wall(0.1, 8, 6, 4)
            .wall(-20, 20, 12, 8);
    for (int x = -4; x <= 4; x += 2) {
      scene.cylinder(x, -7, 0.05, 0, 1.5);
    }

    assertThat(scene.detect(rings)).isEmpty();
  }

  @Test
  void theAxisIsAsCloseAsItsStatedDeviationSays() {
    Random dice = new Random(3);
    List<Double> squares = new ArrayList<>();
    for (int trial = 0; trial < 20; trial++) {
      TestScene scene = new TestScene(1.8, 0.03);
      List<Vec3> axesM = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        double bearing = i + dice.nextDouble(0.5);
        Vec3 axisM =
            new Vec3(Math.cos(bearing), Math.sin(bearing), 0).times(dice.nextDouble(4, 28));
        scene.cylinder(axisM.x(), axisM.y(), dice.nextDouble(0.09, 0.35), 0, 7);
        axesM.add(axisM);
      }
      for (Detection found : scene.detect(16)) {
        double missM =
            axesM.stream()
                .mapToDouble(a -> a.minus(found.positionM()).horizontalNorm())
                .min()
                .orElseThrow();
        squares.add(Math.pow(missM / found.sdM(), 2) / 2);
      }
    }

    assertThat(squares).hasSizeGreaterThan(110).allMatch(square -> square < 4);
    assertThat(squares.stream().mapToDouble(s -> s).average().orElseThrow()).isBetween(0.05, 1.0);
  }

  @Test
  void theOrderOfThePointsMakesNoDifference() {
    float[] xyz = street(1.8, 0.05).scan(32);
    List<Integer> order = new ArrayList<>(IntStream.range(0, xyz.length / 3).boxed().toList());
    Collections.shuffle(order, new Random(1));
    float[] shuffled = new float[xyz.length];
    for (int i = 0; i < order.size(); i++) {
      System.arraycopy(xyz, 3 * order.get(i), shuffled, 3 * i, 3);
    }

    assertThat(PoleDetector.detect(shuffled, order.size()))
        .isNotEmpty()
        .isEqualTo(PoleDetector.detect(xyz, order.size()));
  }

  @Test
  void cloudsThatShowNoStreetGiveNoPoles() {
    for (float value : new float[] {0, 3, -1e30f, Float.NaN, Float.POSITIVE_INFINITY}) {
      float[] same = new float[3_000];
      Arrays.fill(same, value);
      assertThat(PoleDetector.detect(same, 1_000)).isEmpty();
    }
    assertThat(PoleDetector.detect(new float[0], 0)).isEmpty();
  }

  @Test
  void randomPointsHardlyEverLineUp() {
    Random dice = new Random(1);
    float[] fog = new float[3 * 300_000];
    for (int i = 0; i < fog.length; i++) {
      fog[i] = i % 3 == 2 ? dice.nextFloat(-2, 3) : dice.nextFloat(-40, 40);
    }
    assertThat(PoleDetector.detect(fog, 300_000)).hasSizeLessThan(5);
  }
}
