package io.plumbline.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Sample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.instrument.Equipment;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Road;
import io.plumbline.simulate.scene.Terrain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

/** Checks the street scenarios from outside: their samples and map against their truth. */
class StreetTest {
  /** From the nearest mapped landmark to where a detection puts it. */
  private record Sighting(double time, String nearest, double offM) {}

  @Test
  void aVehicleKeepsToItsLaneAndToTheGround() {
    for (long seed = 1; seed <= 4; seed++) {
      Terrain terrain = new Terrain(new Dice(seed), new Geodetic(65, 25, 40));
      Road road = new Road(new Dice(seed), terrain, 12_000);
      Trajectory trajectory =
          new Vehicle(seed, VehicleKind.GROUND, Route.Roads.TOWN, true, Equipment.RTK, road)
              .trajectory();
      double stationM = Road.START_M;
      for (int timeS = 0; timeS < 900; timeS++) {
        Vec3 atM = terrain.toScene(trajectory.at(timeS, Vec3.ZERO).position());
        stationM = road.stationOf(atM, stationM, 20);
        Vec3 offM = atM.minus(road.at(stationM, 0));
        assertThat(offM.horizontalNorm()).isLessThan(1.7); // Half the width of a lane.
        assertThat(offM.z()).isCloseTo(0.7, within(0.3));
      }
      assertThat(stationM).isGreaterThan(4000);
    }
  }

  @Test
  void fourDetectionsInFiveLieOnTheMapAndSomeStretchesHaveOnlyOneOrTwo() {
    SimulatedDrive drive = Scenario.STREET.drive(1, 1, 300);
    List<Sighting> all = sightings(drive);
    List<Sighting> mapped = all.stream().filter(s -> s.offM() < 0.6).toList();
    assertThat((double) mapped.size() / all.size()).isCloseTo(0.8, within(0.03));
    assertThat(mapped.stream().mapToDouble(Sighting::offM).average().orElseThrow())
        .isBetween(0.1, 0.2);

    Set<Integer> countsInView = new HashSet<>();
    for (int fromS = 0; fromS < 300; fromS += 2) {
      double from = SimulatedDrive.START_TIME + fromS;
      countsInView.add(
          (int)
              mapped.stream()
                  .filter(s -> s.time() >= from && s.time() < from + 2)
                  .map(Sighting::nearest)
                  .distinct()
                  .count());
    }
    assertThat(countsInView).contains(2, 7);
  }

  @Test
  void theVehiclesOfStreetShareOneMapAndOthersHaveTheirOwn() {
    assertThat(Scenario.STREET.drive(1, 2, 60).map())
        .isNotEmpty()
        .isEqualTo(Scenario.STREET.drive(1, 1, 60).map());
    assertThat(Scenario.POLES.drive(1, 2, 60).map())
        .extracting(Landmark::id)
        .doesNotContainAnyElementsOf(
            Scenario.POLES.drive(1, 1, 60).map().stream().map(Landmark::id).toList());
  }

  @Test
  void multipathWandersWidelyBelowItsPeakAndOnlySomeReceiversAdmitToIt() {
    Set<FixType> types = new HashSet<>();
    for (long seed = 1; seed <= 6; seed++) {
      SimulatedDrive drive = Scenario.UNDERPASS.drive(seed, 1, 150);
      assertThat(drive.faults()).hasSize(2).allMatch(f -> Math.round(f.end() - f.start()) == 20);
      Fault first = drive.faults().get(0);
      DoubleSummaryStatistics duringM = new DoubleSummaryStatistics();
      DoubleFunction<Truth> truth = drive.truth();
      for (Sample sample : drive) {
        if (sample instanceof Fix fix) {
          double offM = truth.apply(fix.time()).position().enuTo(fix.position()).horizontalNorm();
          if (drive.faults().stream().noneMatch(fault -> fault.covers(fix.time()))) {
            assertThat(offM).isLessThan(0.2);
          } else if (first.covers(fix.time()) && fix.time() > first.start() + 0.3) {
            duringM.accept(offM);
            types.add(fix.type());
          }
        }
      }
      assertThat(duringM.getMax()).isBetween(0.8 * first.size(), 20.1);
      assertThat(duringM.getMin()).isBetween(1.2, 4.0);
    }
    assertThat(types).containsExactlyInAnyOrder(FixType.RTK_FIXED, FixType.RTK_FLOAT);
  }

  @Test
  void aMovedLandmarkIsSeenAsFarFromItsEntryAsItsFaultSays() {
    SimulatedDrive drive = Scenario.MOVED_LANDMARK.drive(1, 1, 60);
    Fault moved = drive.faults().get(0);
    assertThat(
            sightings(drive).stream()
                .filter(s -> s.nearest().equals(moved.subject()) && s.offM() < 2))
        .hasSizeGreaterThan(5)
        .allMatch(s -> moved.covers(s.time() + 1) || moved.covers(s.time() - 1))
        .allMatch(s -> Math.abs(s.offM() - moved.size()) < 0.5);
  }

  @Test
  void aKnockedLidarTakesItsDetectionsOffTheMap() {
    SimulatedDrive drive = Scenario.KNOCKED_LIDAR.drive(1, 1, 60);
    Fault knock = drive.faults().get(0);
    List<Sighting> all = sightings(drive);
    assertThat(shareOnMap(all.stream().filter(s -> !knock.covers(s.time())).toList()))
        .isGreaterThan(0.6);
    assertThat(shareOnMap(all.stream().filter(s -> knock.covers(s.time())).toList()))
        .isLessThan(0.25);
  }

  private static double shareOnMap(List<Sighting> sightings) {
    return (double) sightings.stream().filter(s -> s.offM() < 0.35).count() / sightings.size();
  }

  private static List<Sighting> sightings(SimulatedDrive drive) {
    Vec3 antennaM = drive.settings().get(MonitorSettings.GNSS_LEVER_ARM);
    DoubleFunction<Truth> truth = drive.truth();
    List<Landmark> map = drive.map();
    List<Sighting> sightings = new ArrayList<>();
    for (Sample sample : drive) {
      if (sample instanceof PoleScan scan) {
        Geodetic here = truth.apply(scan.time()).position();
        Rotation enuFromVehicle = truth.apply(scan.time()).enuFromVehicle();
        for (Pole pole : scan.poles()) {
          Geodetic seen = here.moved(enuFromVehicle.apply(pole.positionM().minus(antennaM)));
          Landmark nearest =
              map.stream()
                  .min(Comparator.comparingDouble(mark -> squareM2(seen, mark)))
                  .orElseThrow();
          sightings.add(
              new Sighting(scan.time(), nearest.id(), Math.sqrt(squareM2(seen, nearest))));
        }
      }
    }
    return sightings;
  }

  private static double squareM2(Geodetic point, Landmark mark) {
    double north = mark.latDeg() - point.latDeg();
    double east = (mark.lonDeg() - point.lonDeg()) * Math.cos(Math.toRadians(point.latDeg()));
    return 111_200.0 * 111_200 * (north * north + east * east);
  }
}
