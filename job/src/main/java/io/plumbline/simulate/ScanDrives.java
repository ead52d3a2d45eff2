package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.instrument.Equipment;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.scene.Journey;
import io.plumbline.simulate.scene.Road;
import io.plumbline.simulate.scene.Shape.Cylinder;
import io.plumbline.simulate.scene.Street;
import io.plumbline.simulate.scene.Surroundings;
import io.plumbline.simulate.scene.SurveyedMap;
import io.plumbline.simulate.scene.Traffic;
import io.plumbline.simulate.scene.Tunnel;
import java.util.List;

/** Makes one vehicle of a scenario for scan matching: point clouds, dense traffic and no map. */
final class ScanDrives {
  private final Scenario scenario;
  private final int seconds;
  private final Dice streetDice;
  private final Dice dice;
  private final long vehicleSeed;
  private final Road road;

  // The stations between which the tunnel or the open ground lies; equal if there is neither.
  private final int fromM;
  private final int toM;

  private ScanDrives(Scenario scenario, long seed, int number, int seconds) {
    this.scenario = scenario;
    this.seconds = seconds;
    streetDice = new Dice(seed).fork(scenario.label() + " " + number);
    dice = streetDice.fork("faults");
    vehicleSeed = streetDice.fork("vehicle").nextSeed();
    Road plain = StreetDrives.road(streetDice, seconds);
    if (scenario == Scenario.NDT_TUNNEL || scenario == Scenario.NDT_JUNCTION) {
      Journey journey = new Journey(plain, vehicle(plain).trajectory(), seconds);
      Dice stretch = streetDice.fork("stretch");
      fromM = clearOfCorners(plain, (int) journey.stationM(0.33 * seconds));
      toM = fromM + (int) stretch.between(200, 300);
      road = plain.withStretch(fromM, toM - fromM, stretch.between(-1, 1) / 3000);
    } else {
      fromM = 0;
      toM = 0;
      road = plain;
    }
  }

  static SimulatedDrive drive(Scenario scenario, long seed, int number, int seconds) {
    return new ScanDrives(scenario, seed, number, seconds)
        .drive(SimulatedDrive.vehicleName("car", number), scenario.driveName(seed));
  }

  private SimulatedDrive drive(String vehicleName, String driveName) {
    Vehicle vehicle = vehicle(road);
    Journey journey = new Journey(road, vehicle.trajectory(), seconds);
    Street street =
        new Street(streetDice, road, List.of(), atM -> atM > fromM - 5 && atM < toM + 5);
    Traffic traffic = new Traffic(street, journey);
    traffic.addFlow(streetDice.fork("flow"));
    if (scenario == Scenario.NDT_TUNNEL) {
      Tunnel.add(street.scene(), road, fromM, toM);
    }
    if (scenario == Scenario.NDT_JUNCTION) {
      double middleM = (fromM + toM) / 2.0;
      traffic.addCrossing(streetDice.fork("crossing"), middleM);
      for (int side = -1; side <= 1; side += 2) { // The crossing's two signs.
        street.scene().add(new Cylinder(road.at(middleM + 7 * side, 8 * side), 0.05, 3));
      }
    }
    return new SimulatedDrive(
        vehicleName,
        driveName,
        vehicle,
        seconds,
        faults(journey).stream()
            .filter(fault -> fault.start() < seconds)
            .map(fault -> fault.delayed(SimulatedDrive.START_TIME))
            .toList(),
        new Surroundings(street.scene(), new SurveyedMap(streetDice, road.terrain(), List.of())),
        true);
  }

  private Vehicle vehicle(Road on) {
    return new Vehicle(
        vehicleSeed, VehicleKind.GROUND, Route.Roads.TOWN, false, Equipment.SCAN_MATCHING, on);
  }

  /** The first station from this one on with no corner just behind, and no junction to wait at. */
  private static int clearOfCorners(Road road, int stationM) {
    int clearM = stationM;
    for (int atM = stationM - 20; atM <= clearM && atM + 20 < road.lengthM(); atM++) {
      if (Math.abs(road.curvaturePerM(atM)) > 0.02) {
        clearM = Math.max(clearM, atM + 20);
      }
      for (double junctionM : road.junctionsM()) {
        if (junctionM >= clearM && junctionM < clearM + 40) {
          clearM = (int) junctionM + 10;
        }
      }
    }
    return clearM;
  }

  private List<Fault> faults(Journey journey) {
    double enteredS = journey.timeS(fromM);
    double leftS = journey.timeS(toM);
    return switch (scenario) {
      case NDT_STREET ->
          List.of(
              multipath(seconds * dice.between(0.25, 0.35)),
              until(
                  Sensor.GNSS,
                  Kind.DROPOUT,
                  0.45 * seconds,
                  0.45 * seconds + Math.min(30, 0.375 * seconds)),
              multipath(seconds * dice.between(0.88, 0.92)));
      case NDT_JUNCTION ->
          List.of(
              multipath(seconds * dice.between(0.2, 0.25)), multipath(leftS + dice.between(2, 6)));
      // A receiver takes a moment to find the sky again.
      case NDT_TUNNEL -> {
        double foundS = leftS + dice.between(1, 2);
        yield List.of(
            multipath(seconds * dice.between(0.2, 0.25)),
            until(Sensor.GNSS, Kind.DROPOUT, enteredS, foundS),
            multipath(foundS + dice.between(3, 8)));
      }
      default -> {
        double startS = seconds * dice.between(0.45, 0.55);
        double lengthS = Math.min(dice.between(10, 20), seconds / 3.0);
        Kind kind = scenario == Scenario.BLOCKED_LIDAR ? Kind.BLOCKED : Kind.STUCK;
        yield List.of(until(Sensor.LIDAR, kind, startS, startS + lengthS));
      }
    };
  }

  private Fault until(Sensor sensor, Kind kind, double startS, double endS) {
    return Fault.of(sensor, kind, startS, Math.min(endS, seconds + 0.001) - startS, 0);
  }

  private Fault multipath(double startS) {
    double lengthS = Math.min(dice.between(2, 5), seconds / 16.0);
    double peakM = Precision.round(dice.logBetween(8, 30), 1);
    return Fault.of(
            Sensor.GNSS, Kind.MULTIPATH, startS, Math.min(lengthS, seconds + 0.001 - startS), peakM)
        .toward(dice.between(0, 360), 0);
  }
}
