package io.plumbline.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class GeodeticTest {
  @Example
  void theEquatorAndThePoleLieOnTheEllipsoidsAxes() {
    assertThat(new Geodetic(0, 90, 0).toEcef().minus(new Vec3(0, 6_378_137, 0)).norm())
        .isLessThan(1e-6);
    assertThat(new Geodetic(90, 0, 0).toEcef().z()).isCloseTo(6_356_752.3142, within(1e-3));
  }

  @Example
  void gravityGrowsFromTheEquatorToThePole() {
    assertThat(new Geodetic(0, 0, 0).gravityMps2()).isCloseTo(9.7803253, within(1e-6));
    assertThat(new Geodetic(90, 0, 0).gravityMps2()).isCloseTo(9.8321849, within(1e-6));
  }

  @Example
  void eastNorthAndUpPointWhereTheirNamesSay() {
    Geodetic here = new Geodetic(-35, 179.9999, 10);
    assertThat(here.moved(new Vec3(100, 0, 0)).lonDeg()).isCloseTo(-179.999, within(1e-4));
    assertThat(here.moved(new Vec3(0, 100, 0)).latDeg()).isCloseTo(-34.9991, within(1e-5));
    assertThat(here.moved(new Vec3(0, 0, 100)).heightM()).isCloseTo(110, within(1e-6));
  }

  @Property(seed = "1", tries = 300)
  void aMoveCanBeMeasuredAnywhereOnEarth(
      @ForAll @DoubleRange(min = -90, max = 90) double lat,
      @ForAll @DoubleRange(min = -180, max = 180) double lon,
      @ForAll @DoubleRange(min = -5000, max = 5000) double metres) {
    Geodetic here = new Geodetic(lat, lon, 300);
    Vec3 move = new Vec3(metres, -metres / 3, metres / 10);
    assertThat(here.enuTo(here.moved(move)).minus(move).norm()).isLessThan(1e-5);
  }
}
