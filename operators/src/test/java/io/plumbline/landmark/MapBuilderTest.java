package io.plumbline.landmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.MapBuilder.Entry;
import io.plumbline.landmark.MapBuilder.Flaw;
import io.plumbline.landmark.MapBuilder.Result;
import io.plumbline.schema.Sighting;
import io.plumbline.schema.View;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The street runs east for 200 m, across the antimeridian. Vehicles take a scan every metre. */
class MapBuilderTest {
  private static final Geodetic START = new Geodetic(-16.8, 179.999, 0);

  /** Two of them stand only 1.5 m apart. */
  private static final List<Vec3> POLES =
      List.of(
          at(20, 6),
          at(38, -5),
          at(60, 6),
          at(61.5, 6),
          at(85, -6),
          at(104, 5),
          at(125, -7),
          at(150, 6),
          at(171, -5));

  private final Random dice = new Random(1);

  @Test
  void onePassMapsEachPoleOnceAndKeepsItsTracksError() {
    Result map = build(List.of(pass(x -> POLES, x -> Vec3.ZERO, 0.4)));

    assertMaps(map, POLES, Vec3.ZERO, 0.05);
    assertThat(map.entries()).allMatch(e -> e.landmark().sdM() >= 0.4 && e.landmark().sdM() < 0.42);
    assertThat(map.entries())
        .extracting(e -> e.landmark().id())
        .doesNotHaveDuplicates()
        .allMatch(id -> id.matches("p-[0-9a-z]{9}(-2)?"));
  }

  @Test
  void tracksThatDifferByMoreThanTwoPolesDoDoubleNothing() {
    Result map =
        build(
            Stream.of(at(0, 0), at(1.5, 0), at(-0.6, 1.8))
                .map(off -> pass(x -> POLES, x -> off, 1))
                .toList());

    assertMaps(map, POLES, at(0.3, 0.6), 0.06);
    assertThat(map.entries()).allMatch(entry -> entry.passes() == 3);
    assertThat(map.entries().get(0).landmark().sdM()).isCloseTo(0.6, within(0.05));
  }

  @Test
  void tracksThatDisagreeBeyondTheirClaimsWidenTheDeviation() {
    Result map =
        build(
            List.of(pass(x -> POLES, x -> at(0, 0), 0.02), pass(x -> POLES, x -> at(0, 2), 0.02)));

    assertMaps(map, POLES, at(0, 1), 0.06);
    assertThat(map.entries()).allMatch(entry -> entry.landmark().sdM() > 0.6);
  }

  @Test
  void aSecondLapIsASecondPass() {
    List<View> laps = new ArrayList<>(pass(x -> POLES, x -> Vec3.ZERO, 1));
    laps.addAll(pass(x -> POLES, x -> at(1.2, 1.2), 1));

    assertMaps(build(List.of(laps)), POLES, at(0.6, 0.6), 0.06);
  }

  @Test
  void aPoleThatOnePassMissedKeepsItsPlaceAmongItsNeighbours() {
    List<Vec3> hidden = POLES.stream().filter(pole -> pole.x() != 85).toList();
    Result map =
        build(
            List.of(
                pass(x -> POLES, x -> Vec3.ZERO, 1),
                pass(x -> hidden, x -> at(0, 1.8), 1),
                pass(x -> POLES, x -> Vec3.ZERO, 1)));

    assertMaps(map, POLES, at(0, 0.6), 0.06);
  }

  @Test
  void whoStandsThereOnOneDriveOfSeveralIsLeftOut() {
    Result map =
        build(
            List.of(
                pass(x -> with(at(102, 5)), x -> Vec3.ZERO, 0.1),
                pass(x -> POLES, x -> Vec3.ZERO, 0.1)));

    assertMaps(map, POLES, Vec3.ZERO, 0.05);
    assertThat(map.leftOut()).containsEntry(Flaw.MISSED_BY_PASSES, 1);
  }

  @Test
  void aDriveThatStopsShortDoesNotVoteOnTheRest() {
    List<View> whole = pass(x -> POLES, x -> Vec3.ZERO, 0.1);

    assertMaps(
        build(List.of(whole.subList(0, 70), whole.subList(0, 70), whole)), POLES, Vec3.ZERO, 0.08);
  }

  @Test
  void aWalkerIsLeftOutButADriftingTrackCostsNoPole() {
    Result map = build(List.of(pass(x -> with(at(70 + 0.08 * x, -4)), x -> at(0, 0.02 * x), 0.3)));

    assertThat(map.entries()).hasSameSizeAs(POLES);
    assertThat(map.leftOut()).containsKey(Flaw.MOVING);
  }

  @Test
  void aVehicleThatHardlyMovesMapsNothing() {
    List<View> views = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      views.add(view(at(30 + 0.02 * i, 0), POLES, Vec3.ZERO, 0.1));
    }

    Result map = build(List.of(views));

    assertThat(map.entries()).isEmpty();
    assertThat(map.leftOut()).containsEntry(Flaw.ONE_VIEWPOINT, 2);
  }

  @Test
  void howDrivesAreInterleavedMakesNoDifference() {
    List<View> first = pass(x -> POLES, x -> Vec3.ZERO, 0.5);
    List<View> second = pass(x -> POLES, x -> at(0.7, 0), 0.3);
    MapBuilder mixed = new MapBuilder();
    for (int i = 0; i < first.size(); i++) {
      mixed.add("1", second.get(i));
      mixed.add("0", first.get(i));
    }

    assertThat(mixed.build()).isEqualTo(build(List.of(first, second)));
  }

  @Test
  void idsAreGeohashes() {
    assertThat(Geohash.of(new Geodetic(57.64911, 10.40744, 0))).isEqualTo("u4pruydqq");
  }

  private static void assertMaps(Result map, List<Vec3> poles, Vec3 shiftM, double toleranceM) {
    List<Vec3> placesM =
        map.entries().stream()
            .map(Entry::landmark)
            .map(l -> START.enuTo(new Geodetic(l.latDeg(), l.lonDeg(), 0)))
            .toList();
    assertThat(placesM).hasSameSizeAs(poles);
    for (Vec3 pole : poles) {
      assertThat(placesM)
          .as("%s", pole)
          .anyMatch(m -> m.minus(pole).minus(shiftM).horizontalNorm() < toleranceM);
    }
  }

  private static Result build(List<List<View>> drives) {
    MapBuilder builder = new MapBuilder();
    for (int i = 0; i < drives.size(); i++) {
      for (View view : drives.get(i)) {
        builder.add(Integer.toString(i), view);
      }
    }
    return builder.build();
  }

  /** The things in the street and the track's error are functions of the metres driven. */
  private List<View> pass(
      DoubleFunction<List<Vec3>> things, DoubleFunction<Vec3> errorM, double sdM) {
    List<View> views = new ArrayList<>();
    for (int x = 0; x < 200; x++) {
      views.add(view(at(x, 0), things.apply(x), errorM.apply(x), sdM));
    }
    return views;
  }

  /** It misses a fifth of what is within 28 m, and has one false detection. */
  private View view(Vec3 fromM, List<Vec3> things, Vec3 errorM, double sdM) {
    List<Vec3> seen = new ArrayList<>(things);
    seen.removeIf(thing -> thing.minus(fromM).norm() > 28 || dice.nextDouble() < 0.2);
    seen.add(fromM.plus(at(dice.nextDouble(-25, 25), dice.nextDouble(-10, 10))));
    List<Sighting> sightings = new ArrayList<>();
    for (Vec3 thing : seen) {
      Geodetic place =
          START.moved(
              thing.plus(errorM).plus(at(dice.nextGaussian(), dice.nextGaussian()).times(0.05)));
      sightings.add(new Sighting(place.latDeg(), place.lonDeg(), 0.05));
    }
    Geodetic from = START.moved(fromM.plus(errorM));
    return new View(0, fromM.x() / 10, from.latDeg(), from.lonDeg(), sdM, sightings, null);
  }

  private static List<Vec3> with(Vec3 other) {
    return Stream.concat(POLES.stream(), Stream.of(other)).toList();
  }

  private static Vec3 at(double eastM, double northM) {
    return new Vec3(eastM, northM, 0);
  }
}
