package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.instrument.Compass;
import io.plumbline.simulate.instrument.Equipment;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Precision;
import java.util.List;

/**
 * Vehicles with an IMU, a compass and a radar, and no GNSS. A fleet takes every sensor and kind of
 * fault in turn, and then one vehicle is healthy.
 */
final class YardDrives {
  private static final List<Kind> KINDS = List.of(Kind.STEP, Kind.RAMP, Kind.SINUSOID, Kind.NOISE);
  private static final List<Sensor> GROUND =
      List.of(
          Sensor.ACCEL_X, Sensor.ACCEL_Y, Sensor.GYRO_Z, Sensor.MAG, Sensor.ATTITUDE, Sensor.RADAR);
  private static final List<Sensor> AERIAL =
      List.of(
          Sensor.ACCEL_X,
          Sensor.ACCEL_Y,
          Sensor.ACCEL_Z,
          Sensor.GYRO_X,
          Sensor.GYRO_Y,
          Sensor.GYRO_Z,
          Sensor.ATTITUDE,
          Sensor.RADAR);
  private static final double FAULT_S = 30;

  /** A drift takes this long to reach the size of a bias. */
  private static final double DRIFT_S = 4;

  private YardDrives() {}

  /** How many vehicles it takes to have every fault, and the healthy one. */
  static int cycle(Scenario scenario) {
    return sensors(scenario).size() * KINDS.size() + 1;
  }

  static SimulatedDrive drive(Scenario scenario, long seed, int number, int seconds) {
    Dice dice = new Dice(seed).fork("yard vehicle " + number);
    boolean aerial = scenario == Scenario.KSFD_AERIAL;
    List<Sensor> sensors = sensors(scenario);
    int turn = (number - 1) % cycle(scenario);
    Sensor sensor = sensors.get(turn % sensors.size());
    boolean healthy = turn == cycle(scenario) - 1;
    Vehicle vehicle =
        new Vehicle(
            dice.nextSeed(),
            aerial ? VehicleKind.AERIAL : VehicleKind.GROUND,
            Route.Roads.TOWN,
            false,
            Equipment.ANY,
            null,
            aerial ? Compass.Output.ATTITUDE : compass(sensor, dice));
    return new SimulatedDrive(
        SimulatedDrive.vehicleName(aerial ? "drone" : "tug", number),
        scenario.driveName(seed),
        vehicle,
        seconds,
        healthy
            ? List.of()
            : List.of(fault(sensor, KINDS.get(turn / sensors.size()), seconds, dice.fork("fault"))),
        null,
        false);
  }

  private static List<Sensor> sensors(Scenario scenario) {
    return scenario == Scenario.KSFD_AERIAL ? AERIAL : GROUND;
  }

  private static Compass.Output compass(Sensor sensor, Dice dice) {
    return switch (sensor) {
      case MAG -> Compass.Output.FIELD;
      case ATTITUDE -> dice.oneOf(List.of(Compass.Output.YAW, Compass.Output.ATTITUDE));
      default -> dice.oneOf(List.of(Compass.Output.values()));
    };
  }

  private static Fault fault(Sensor sensor, Kind kind, int seconds, Dice dice) {
    double bias =
        switch (sensor) {
          case ACCEL_X, ACCEL_Y, ACCEL_Z -> dice.logBetween(1, 5);
          case RADAR -> dice.logBetween(1, 3);
          default -> dice.logBetween(0.1, 0.5);
        };
    double lengthS = Math.min(FAULT_S, 0.25 * seconds);
    double size =
        switch (kind) {
          case RAMP -> dice.sign() * bias * lengthS / DRIFT_S;
          case NOISE -> sensor.label().startsWith("accel") ? 3 * bias : bias;
          default -> dice.sign() * bias;
        };
    return Fault.of(
            sensor, kind, seconds * dice.between(0.4, 0.55), lengthS, Precision.round(size, 2))
        .toward(dice.between(0, 360), 0)
        .delayed(SimulatedDrive.START_TIME);
  }
}
