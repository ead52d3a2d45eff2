package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.sample.Satellite;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.fault.RangeFaults;
import io.plumbline.simulate.instrument.Equipment;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.number.Dice;
import java.util.ArrayList;
import java.util.List;

/** Cars that record pseudoranges in place of fixes. */
final class RangeDrives {
  private static final double RANGE_BIAS_M = 100;
  private static final double RANGE_BIAS_S = 30;
  private static final double ODOMETRY_BIAS_MPS = 4;
  private static final double ODOMETRY_BIAS_S = 10;
  private static final int CANYON_SATELLITES = 13;
  private static final int REFLECTED = 5;

  private RangeDrives() {}

  static SimulatedDrive drive(Scenario scenario, long seed, int number, int seconds) {
    Dice dice = new Dice(seed).fork("ranging vehicle " + number);
    boolean canyon = scenario == Scenario.RAIM_CANYON;
    Vehicle vehicle =
        new Vehicle(
            dice.nextSeed(),
            VehicleKind.GROUND,
            Route.Roads.TOWN,
            canyon,
            Equipment.ranging(canyon ? CANYON_SATELLITES : 4),
            null);
    List<Satellite> sky = new ArrayList<>(vehicle.rangeReceiver().satellites());
    List<Fault> faults =
        canyon ? reflections(sky, seconds, dice) : biases(dice.oneOf(sky), number, seconds, dice);
    return new SimulatedDrive(
        SimulatedDrive.vehicleName("car", number),
        scenario.driveName(seed),
        vehicle,
        seconds,
        faults.stream().map(fault -> fault.delayed(SimulatedDrive.START_TIME)).toList(),
        null,
        false);
  }

  /** The paper's fault of one satellite, and later one of an odometry axis: each in turn. */
  private static List<Fault> biases(Satellite satellite, int number, int seconds, Dice dice) {
    return List.of(
        Fault.of(
                Sensor.SATELLITE,
                Kind.STEP,
                Math.rint(0.45 * seconds),
                Math.min(RANGE_BIAS_S, 0.3 * seconds),
                RANGE_BIAS_M)
            .about(satellite.label()),
        Fault.of(
                Sensor.LIDAR,
                Kind.STEP,
                Math.rint(0.85 * seconds),
                Math.min(ODOMETRY_BIAS_S, 0.1 * seconds),
                dice.sign() * ODOMETRY_BIAS_MPS)
            .about(RangeFaults.AXES.get((number - 1) % 3)));
  }

  /** Through the middle of the drive, several satellites at once come only by reflection. */
  private static List<Fault> reflections(List<Satellite> sky, int seconds, Dice dice) {
    List<Fault> faults = new ArrayList<>();
    for (int i = 0; i < REFLECTED; i++) {
      Satellite satellite = dice.oneOf(sky);
      sky.remove(satellite);
      faults.add(
          Fault.of(
                  Sensor.SATELLITE,
                  Kind.MULTIPATH,
                  seconds * dice.between(0.3, 0.45),
                  seconds * dice.between(0.15, 0.3),
                  Math.rint(dice.logBetween(20, 150)))
              .about(satellite.label()));
    }
    return faults;
  }
}
