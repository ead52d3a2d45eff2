package io.plumbline.raim;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Light;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.sample.Satellite;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An epoch's satellites in the east, north and up axes of an origin near the receiver. */
final class Sky {
  private static final int LAST_OF_BEIDOU_2 = 18;
  private static final double LOWEST_ORBIT_M = 6.5e6;

  final List<Range> ranges;
  final Geodetic origin;
  private final Vec3[] satellitesEnuM;

  Sky(List<Range> ranges, Geodetic origin) {
    this.ranges = ranges;
    this.origin = origin;
    Vec3 originEcefM = origin.toEcef();
    Rotation enuFromEcef = origin.ecefFromEnu().inverse();
    satellitesEnuM =
        ranges.stream()
            .map(range -> Light.atReception(range.satelliteEcefM(), originEcefM))
            .map(ecefM -> enuFromEcef.apply(ecefM.minus(originEcefM)))
            .toArray(Vec3[]::new);
  }

  /** The ranges to what can be a satellite, and of those the strongest that a fit has room for. */
  static List<Range> usable(List<Range> heard) {
    return heard.stream()
        .filter(range -> range.satelliteEcefM().norm() > LOWEST_ORBIT_M)
        .sorted(Comparator.comparingDouble(range -> -range.cn0DbHz()))
        .limit(Parity.MAX_MEASUREMENTS - 3)
        .sorted(Comparator.comparingInt(range -> range.satellite().code()))
        .toList();
  }

  static IntStream ids(List<Range> ranges) {
    return ranges.stream().mapToInt(range -> range.satellite().code());
  }

  /** The set of a constellation's satellites. */
  long members(char system) {
    return IntStream.range(0, count())
        .filter(i -> system(i) == system)
        .mapToLong(i -> 1L << i)
        .sum();
  }

  int count() {
    return ranges.size();
  }

  /** Receivers delay BeiDou's second generation unlike its third, so it counts as another. */
  char system(int i) {
    Satellite satellite = ranges.get(i).satellite();
    return satellite.system() == 'C' && satellite.number() <= LAST_OF_BEIDOU_2
        ? 'c'
        : satellite.system();
  }

  double distanceM(int i, Vec3 antennaEnuM) {
    return satellitesEnuM[i].minus(antennaEnuM).norm();
  }

  /** What is left of a range without the distance: the receiver's clock, and errors. */
  double excessM(int i, Vec3 antennaEnuM) {
    return ranges.get(i).rangeM() - distanceM(i, antennaEnuM);
  }

  /** The unit vector from the origin to a satellite. */
  Vec3 direction(int i) {
    return satellitesEnuM[i].times(1 / satellitesEnuM[i].norm());
  }

  double varianceM2(int i, RangeNoise noise) {
    return noise.varianceM2(ranges.get(i).cn0DbHz(), direction(i).z());
  }

  /** The constellations, each once, as a string of their letters. */
  String systems() {
    StringBuilder letters = new StringBuilder();
    IntStream.range(0, count()).mapToObj(this::system).distinct().forEach(letters::append);
    return letters.toString();
  }
}
