package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.instrument.Equipment;
import io.plumbline.simulate.instrument.PoleSensor;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.scene.Road;
import io.plumbline.simulate.scene.RoadCourse;
import io.plumbline.simulate.scene.Shape.Cylinder;
import io.plumbline.simulate.scene.Street;
import io.plumbline.simulate.scene.Street.Deck;
import io.plumbline.simulate.scene.Surroundings;
import io.plumbline.simulate.scene.SurveyedMap;
import io.plumbline.simulate.scene.Terrain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Makes one vehicle of a scenario that has a street, a LiDAR and a map. */
final class StreetDrives {
  private final Scenario scenario;
  private final int seconds;
  private final Dice streetDice;
  private final Dice dice;
  private final Road road;
  private final Vehicle vehicle;

  private StreetDrives(Scenario scenario, long seed, int number, int seconds) {
    this.scenario = scenario;
    this.seconds = seconds;
    streetDice = new Dice(seed).fork("street " + (scenario == Scenario.STREET ? 1 : number));
    road = road(streetDice, seconds);
    Dice own = new Dice(seed).fork("vehicle " + number);
    dice = own.fork("faults");
    vehicle =
        new Vehicle(
            own.nextSeed(),
            VehicleKind.GROUND,
            Route.Roads.TOWN,
            scenario != Scenario.VIADUCT && scenario != Scenario.UNDERPASS,
            scenario == Scenario.POLES ? Equipment.SLOW : Equipment.RTK,
            road);
  }

  /** A road somewhere on the Earth, long enough for a drive of so many seconds. */
  static Road road(Dice streetDice, int seconds) {
    Dice place = streetDice.fork("place");
    // Far enough apart that the streets of a fleet, or of several seeds, can share one map.
    Vec3 awayM = new Vec3(place.between(-1e5, 1e5), place.between(-1e5, 1e5), 0);
    Geodetic origin = Trajectory.nudged(place.oneOf(Vehicle.PLACES), awayM);
    double lengthM = 3 * Road.START_M + RoadCourse.TOP_SPEED_MPS * seconds;
    return new Road(streetDice.fork("road"), new Terrain(place, origin), lengthM);
  }

  static SimulatedDrive drive(Scenario scenario, long seed, int number, int seconds) {
    return new StreetDrives(scenario, seed, number, seconds)
        .drive(SimulatedDrive.vehicleName("car", number), scenario.driveName(seed));
  }

  private SimulatedDrive drive(String vehicleName, String driveName) {
    List<Fault> faults = new ArrayList<>(faults());
    Street street = new Street(streetDice, road, decks(faults));
    SurveyedMap survey = new SurveyedMap(streetDice.fork("survey"), street);
    if (scenario == Scenario.MOVED_LANDMARK) {
      faults.add(moveLandmark(street, survey));
    }
    return new SimulatedDrive(
        vehicleName,
        driveName,
        vehicle,
        seconds,
        faults.stream().map(fault -> fault.delayed(SimulatedDrive.START_TIME)).toList(),
        new Surroundings(street.scene(), survey),
        false);
  }

  private List<Fault> faults() {
    return switch (scenario) {
      case VIADUCT -> List.of(multipath(0.55, Math.min(15, seconds / 4.0), 1.1, 1.4));
      case UNDERPASS -> {
        double lengthS = Math.min(20, seconds / 5.0);
        yield List.of(multipath(0.35, lengthS, 10, 20), multipath(0.7, lengthS, 10, 20));
      }
      case POLES ->
          List.of(
              Fault.of(Sensor.GNSS, Kind.STEP, 0, seconds + 0.001, 2)
                  .toward(dice.between(0, 360), 0));
      case KNOCKED_LIDAR -> {
        double startS = seconds * dice.between(0.45, 0.55);
        double yawRad = Precision.round(dice.sign() * Math.toRadians(dice.between(2, 6)), 3);
        yield List.of(Fault.of(Sensor.LIDAR, Kind.STEP, startS, seconds + 0.001 - startS, yawRad));
      }
      case LIDAR_DROPOUT -> {
        double lengthS = Math.min(dice.between(20, 40), seconds / 4.0);
        yield List.of(
            Fault.of(Sensor.LIDAR, Kind.DROPOUT, seconds * dice.between(0.45, 0.55), lengthS, 0));
      }
      default -> List.of();
    };
  }

  private Fault multipath(double shareOfDrive, double lengthS, double lowM, double highM) {
    double startS = seconds * (shareOfDrive + dice.between(-0.02, 0.02));
    double peakM = Precision.round(dice.between(lowM, highM), 1);
    return Fault.of(Sensor.GNSS, Kind.MULTIPATH, startS, lengthS, peakM)
        .toward(dice.between(0, 360), 0);
  }

  /** An underpass roofs most of the way that its fault lasts, and a viaduct the middle of it. */
  private List<Deck> decks(List<Fault> faults) {
    List<Deck> decks = new ArrayList<>();
    for (Fault fault : faults) {
      if (fault.kind() == Kind.MULTIPATH) {
        double fromM = stationAt(fault.start());
        double toM = stationAt(fault.end());
        double openM = (toM - fromM) * (scenario == Scenario.VIADUCT ? 0.38 : 0.1);
        decks.add(new Deck(fromM + openM, toM - openM + 1));
      }
    }
    return decks;
  }

  /**
   * Moves the landmark nearest to the middle of the drive. The fault lasts while it is in range.
   */
  private Fault moveLandmark(Street street, SurveyedMap survey) {
    Vec3 middleM = sceneAt(vehicle.trajectory(), Math.floor(seconds / 2.0));
    Cylinder post =
        street.landmarks().stream()
            .filter(each -> survey.entry(each) != null)
            .min(Comparator.comparingDouble(each -> each.footM().minus(middleM).norm()))
            .orElseThrow();
    Landmark entry = Objects.requireNonNull(survey.entry(post));
    double sizeM = survey.outdate(entry, dice);

    Trajectory trajectory = vehicle.trajectory();
    int firstS = seconds / 2;
    int lastS = firstS;
    for (int timeS = 0; timeS < seconds; timeS++) {
      if (sceneAt(trajectory, timeS).minus(post.footM()).norm() < PoleSensor.RANGE_M) {
        firstS = Math.min(firstS, timeS);
        lastS = Math.max(lastS, timeS);
      }
    }
    return Fault.of(Sensor.LIDAR, Kind.MOVED, firstS, lastS + 1 - firstS, sizeM).about(entry.id());
  }

  private double stationAt(double timeS) {
    return road.stationOf(sceneAt(vehicle.trajectory(), timeS), 0, road.lengthM());
  }

  private Vec3 sceneAt(Trajectory trajectory, double timeS) {
    return road.terrain().toScene(trajectory.at(timeS, Vec3.ZERO).position());
  }
}
