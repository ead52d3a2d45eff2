package io.plumbline.landmark;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LandmarkIndexTest {
  private final Random dice = new Random(1);

  @ParameterizedTest
  @CsvSource({"49, 8.4", "0, 0", "-16.8, 180", "66, -179.9999", "89.999, 30", "-90, 0"})
  void findsWhatALookAtEveryLandmarkFinds(double latDeg, double lonDeg) {
    Geodetic origin = new Geodetic(latDeg, lonDeg, 0);
    List<Landmark> all = new ArrayList<>();
    for (int i = 0; i < 1_000; i++) {
      Geodetic at = around(origin);
      all.add(new Landmark("n" + i, at.latDeg(), at.lonDeg(), dice.nextDouble()));
    }
    LandmarkIndex index = LandmarkIndex.of(all);

    int found = 0;
    for (int query = 0; query < 40; query++) {
      Geodetic at = around(origin);
      Vec3 centreM = new Geodetic(at.latDeg(), at.lonDeg(), 0).toEcef();
      double radiusM = dice.nextDouble(150);
      List<Landmark> expected =
          all.stream()
              .filter(
                  l ->
                      new Geodetic(l.latDeg(), l.lonDeg(), 0).toEcef().minus(centreM).norm()
                          <= radiusM)
              .toList();
      assertThat(index.near(new Geodetic(at.latDeg(), at.lonDeg(), 3_000), radiusM))
          .containsExactlyInAnyOrderElementsOf(expected);
      found += expected.size();
    }
    assertThat(found).isGreaterThan(1_000);
  }

  @Test
  void aLostPositionFindsNothingAndAnEndlessRadiusEverything() {
    LandmarkIndex index =
        LandmarkIndex.of(
            List.of(new Landmark("a", 90, 180, 0.1), new Landmark("b", -90, -180, 0.1)));

    assertThat(index.near(new Geodetic(Double.NaN, 0, 0), 50)).isEmpty();
    assertThat(index.near(new Geodetic(90, 0, 0), Double.NaN)).isEmpty();
    assertThat(index.near(new Geodetic(1, 2, 0), Double.POSITIVE_INFINITY)).hasSize(2);
  }

  private Geodetic around(Geodetic origin) {
    return origin.moved(new Vec3(dice.nextDouble(-300, 300), dice.nextDouble(-300, 300), 0));
  }
}
