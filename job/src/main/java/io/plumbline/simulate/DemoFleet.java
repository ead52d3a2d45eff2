package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A city with a canyon, a jammer and a moved pole. A vehicle that has a fault of its own is named
 * after it.
 */
public final class DemoFleet {
  private static final long SEED = 1;
  private static final int SECONDS = 240;
  private static final int SOUND_VEHICLES = 24;

  /** A vehicle's own fault keeps this far from those that it meets, so that each shows alone. */
  private static final double CLEAR_S = 30;

  /** A route that only grazes a bad place shows nothing. */
  private static final double GRAZE_S = 8;

  private final City city = new City(SEED, SECONDS, Vehicle.PLACES.get(0));
  private final List<SimulatedDrive> drives = new ArrayList<>();
  private int routes;

  private DemoFleet() {}

  public static List<SimulatedDrive> drives() {
    DemoFleet fleet = new DemoFleet();
    for (int i = 1; i <= SOUND_VEHICLES; i++) {
      boolean lidar = i % 2 == 0;
      fleet.add(String.format(Locale.ROOT, "%s-%02d", lidar ? "robotaxi" : "bus", i), lidar);
    }
    fleet.add("van-loose-antenna", false, fleet.city.looseAntenna(0).toArray(Fault[]::new));
    fleet.add("taxi-gnss-jump", false, Fault.of(Sensor.GNSS, Kind.STEP, 70, 20, 15).toward(40, 0));
    fleet.add("truck-gnss-drift", false, Fault.of(Sensor.GNSS, Kind.RAMP, 170, 30, 30));
    fleet.add("shuttle-gnss-frozen", false, Fault.of(Sensor.GNSS, Kind.STUCK, 150, 15, 0));
    fleet.add("courier-wheel-speed", false, Fault.of(Sensor.SPEED, Kind.STEP, 110, 30, 2));
    fleet.add("robotaxi-knocked-lidar", true, Fault.of(Sensor.LIDAR, Kind.STEP, 200, 40.001, 0.07));
    // 3 cm a second is far too slow for an IMU or wheel speed to tell.
    fleet.add(
        "robotaxi-gnss-creep",
        true,
        Fault.of(Sensor.GNSS, Kind.RAMP, 60, 80, 2.4).carryingVelocity(true));
    fleet.add("minibus-gyro-bias", false, Fault.of(Sensor.GYRO_Z, Kind.STEP, 130, 30, 0.2));
    fleet.drives.add(fleet.city.withBadSatellite().named("taxi-bad-satellite", "demo"));
    fleet.drives.add(
        PlanarRig.drive(Scenario.GMM_NS1, SEED, 1, 26, Vehicle.PLACES.get(0))
            .named("shuttle-biased-scanner", "demo"));
    fleet.drives.add(
        ScanDrives.drive(Scenario.FROZEN_LIDAR, SEED, 1, 20)
            .named("robotaxi-frozen-lidar", "demo"));
    return List.copyOf(fleet.drives);
  }

  /**
   * Takes the next route that keeps clear of the bad places at its start, and around its own
   * faults.
   */
  private void add(String name, boolean lidar, Fault... own) {
    List<Fault> faults = List.of(own);
    SimulatedDrive drive;
    do {
      drive = city.drive(++routes, lidar, faults);
    } while (!isClear(drive, faults));
    drives.add(drive.named(name, "demo"));
  }

  private static boolean isClear(SimulatedDrive drive, List<Fault> own) {
    List<Fault> its = own.stream().map(fault -> fault.delayed(SimulatedDrive.START_TIME)).toList();
    for (Fault met : drive.faults()) {
      double from = met.start() - CLEAR_S;
      double to = met.end() + CLEAR_S;
      boolean crowds = its.stream().anyMatch(fault -> fault.start() < to && fault.end() > from);
      boolean grazes = met.sensor() == Sensor.GNSS && met.end() - met.start() < GRAZE_S;
      if (!its.contains(met) && (crowds || grazes || from < SimulatedDrive.START_TIME)) {
        return false;
      }
    }
    return true;
  }
}
