package io.plumbline.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellsTest {
  @ParameterizedTest
  @CsvSource({"48.1, 11.5", "0, 0", "-16.8, 180", "78.2, -180", "-89.9, 45"})
  void aCellCountsAllThatHappensWithinTenMetresOfIt(double lat, double lon) {
    Random dice = new Random(1);
    int astride = 0;
    for (int i = 0; i < 2000; i++) {
      Geodetic a =
          new Geodetic(lat, lon, 0)
              .moved(new Vec3(dice.nextDouble(-200, 200), dice.nextDouble(-200, 200), 0));
      double yawRad = dice.nextDouble(2 * Math.PI);
      Geodetic b = a.moved(new Vec3(10 * Math.cos(yawRad), 10 * Math.sin(yawRad), 0));
      long cell = Cells.at(a.latDeg(), a.lonDeg());
      long other = Cells.at(b.latDeg(), b.lonDeg());

      assertThat(Cells.around(b.latDeg(), b.lonDeg())).contains(cell).hasSizeBetween(1, 4);
      assertThat(Cells.neighbours(cell)).contains(other);
      assertThat(Cells.centre(cell).enuTo(a).horizontalNorm()).isLessThan(72);
      astride += cell == other ? 0 : 1;
    }
    assertThat(astride).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"90, 0", "-90, 180", "90, -180"})
  void thePolesHaveCellsToo(double lat, double lon) {
    assertThat(Cells.around(lat, lon)).contains(Cells.at(lat, lon));
    assertThat(Math.abs(Cells.centre(Cells.at(lat, lon)).latDeg() - lat)).isLessThan(0.001);
  }
}
