package io.plumbline.simulate;

import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.Fault.Kind;
import io.plumbline.simulate.Fault.Target;
import java.util.List;
import java.util.Locale;

/**
 * Vehicles with an IMU, a compass and a radar, and no GNSS. A fleet takes every sensor and kind of
 * fault in turn, and then one vehicle is healthy.
 */
final class YardDrives {
  private static final List<Kind> KINDS = List.of(Kind.STEP, Kind.RAMP, Kind.SINUSOID, Kind.NOISE);
  private static final List<Target> GROUND =
      List.of(
          Target.ACCEL_X, Target.ACCEL_Y, Target.GYRO_Z, Target.MAG, Target.ATTITUDE, Target.RADAR);
  private static final List<Target> AERIAL =
      List.of(
          Target.ACCEL_X,
          Target.ACCEL_Y,
          Target.ACCEL_Z,
          Target.GYRO_X,
          Target.GYRO_Y,
          Target.GYRO_Z,
          Target.ATTITUDE,
          Target.RADAR);
  private static final double FAULT_S = 30;

  /** A drift takes this long to reach the size of a bias. */
  private static final double DRIFT_S = 4;

  private YardDrives() {}

  /** How many vehicles it takes to have every fault, and the healthy one. */
  static int cycle(Scenario scenario) {
    return targets(scenario).size() * KINDS.size() + 1;
  }

  static SimulatedDrive drive(Scenario scenario, long seed, int number, int seconds) {
    Dice dice = new Dice(seed).fork("yard vehicle " + number);
    boolean aerial = scenario == Scenario.KSFD_AERIAL;
    List<Target> targets = targets(scenario);
    int turn = (number - 1) % cycle(scenario);
    Target target = targets.get(turn % targets.size());
    boolean healthy = turn == cycle(scenario) - 1;
    Vehicle vehicle =
        new Vehicle(
            dice.nextSeed(),
            aerial ? VehicleKind.AERIAL : VehicleKind.GROUND,
            Route.Roads.TOWN,
            false,
            Equipment.ANY,
            null,
            aerial ? Compass.Output.ATTITUDE : compass(target, dice));
    return new SimulatedDrive(
        String.format(Locale.ROOT, "%s-%03d", aerial ? "drone" : "tug", number),
        scenario.label() + "-seed-" + seed,
        vehicle,
        seconds,
        healthy
            ? List.of()
            : List.of(fault(target, KINDS.get(turn / targets.size()), seconds, dice.fork("fault"))),
        null,
        false);
  }

  private static List<Target> targets(Scenario scenario) {
    return scenario == Scenario.KSFD_AERIAL ? AERIAL : GROUND;
  }

  private static Compass.Output compass(Target target, Dice dice) {
    return switch (target) {
      case MAG -> Compass.Output.FIELD;
      case ATTITUDE -> dice.oneOf(List.of(Compass.Output.YAW, Compass.Output.ATTITUDE));
      default -> dice.oneOf(List.of(Compass.Output.values()));
    };
  }

  private static Fault fault(Target target, Kind kind, int seconds, Dice dice) {
    double bias =
        switch (target) {
          case ACCEL_X, ACCEL_Y, ACCEL_Z -> dice.logBetween(1, 5);
          case RADAR -> dice.logBetween(1, 3);
          default -> dice.logBetween(0.1, 0.5);
        };
    double lengthS = Math.min(FAULT_S, 0.25 * seconds);
    double size =
        switch (kind) {
          case RAMP -> dice.sign() * bias * lengthS / DRIFT_S;
          case NOISE -> target.label().startsWith("accel") ? 3 * bias : bias;
          default -> dice.sign() * bias;
        };
    return Fault.of(
            target, kind, seconds * dice.between(0.4, 0.55), lengthS, Precision.round(size, 2))
        .toward(dice.between(0, 360), 0)
        .delayed(SimulatedDrive.START_TIME);
  }
}
