package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.number.Dice;
import io.plumbline.source.InputException;
import io.plumbline.words.Label;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The fleets that can be simulated. */
public enum Scenario {
  HEALTHY,
  STEP,
  RAMP,
  NOISE,
  DROPOUT,
  STUCK,
  MIXED,
  MOTORWAY,
  AERIAL,
  KSFD_GROUND,
  KSFD_AERIAL,
  GMM_NS1,
  GMM_NS2,
  GMM_NS4,
  GMM_GAUSSIAN,
  RAIM_FOUR_SATELLITES,
  RAIM_CANYON,
  VIADUCT,
  UNDERPASS,
  POLES,
  STREET,
  KNOCKED_LIDAR,
  LIDAR_DROPOUT,
  MOVED_LANDMARK,
  NDT_STREET,
  NDT_JUNCTION,
  NDT_TUNNEL,
  BLOCKED_LIDAR,
  FROZEN_LIDAR,
  CITY;

  /** The longest drive: a day, which cannot reach a pole from any starting place. */
  public static final int MAX_SECONDS = 86_400;

  private static final int MAX_STREET_SECONDS = 3600;

  // The mixed fleet takes these in turn, so that even a small one has each sensor broken.
  private static final List<FaultPlan> MIXTURE =
      List.of(
          new FaultPlan(Sensor.GNSS, Kind.STEP),
          new FaultPlan(Sensor.SPEED, Kind.STUCK),
          new FaultPlan(Sensor.IMU, Kind.DROPOUT),
          new FaultPlan(Sensor.GNSS, Kind.RAMP),
          new FaultPlan(Sensor.SPEED, Kind.STEP),
          new FaultPlan(Sensor.GNSS, Kind.NOISE),
          new FaultPlan(Sensor.IMU, Kind.STUCK),
          new FaultPlan(Sensor.GNSS, Kind.DROPOUT),
          new FaultPlan(Sensor.SPEED, Kind.DROPOUT),
          new FaultPlan(Sensor.GNSS, Kind.STUCK),
          new FaultPlan(Sensor.GYRO_Z, Kind.STEP),
          new FaultPlan(Sensor.SPEED, Kind.RAMP),
          new FaultPlan(Sensor.ACCEL_X, Kind.STEP),
          new FaultPlan(Sensor.SPEED, Kind.NOISE),
          new FaultPlan(Sensor.IMU, Kind.NOISE));

  /**
   * Finds a scenario by its label.
   *
   * @throws InputException listing the scenarios, if there is none of this name
   */
  public static Scenario named(String name) {
    List<String> labels = Arrays.stream(values()).map(Scenario::label).toList();
    if (!labels.contains(name)) {
      throw new InputException(
          "unknown scenario '" + name + "'; choose one of " + String.join(", ", labels));
    }
    return values()[labels.indexOf(name)];
  }

  public String label() {
    return Label.of(this);
  }

  /** Whether its vehicles drive along a street, with a LiDAR. */
  public boolean hasStreet() {
    return compareTo(VIADUCT) >= 0;
  }

  /** Whether its vehicles have 2D scanners and a plane map. */
  public boolean isPlanar() {
    return PlanarRig.drives(this);
  }

  /** Whether it is written with point clouds unless detections are asked for. */
  public boolean scansByDefault() {
    return this == VIADUCT || this == UNDERPASS || this == STREET || matchesScans();
  }

  public int defaultVehicles() {
    return switch (this) {
      case KSFD_GROUND, KSFD_AERIAL -> YardDrives.cycle(this);
      case STREET, RAIM_FOUR_SATELLITES, RAIM_CANYON -> 3;
      case CITY -> 100;
      default -> hasStreet() || isPlanar() ? 1 : 8;
    };
  }

  public int defaultSeconds() {
    return switch (this) {
      case STREET, GMM_NS1, GMM_NS2, GMM_NS4, GMM_GAUSSIAN -> 60;
      case RAIM_FOUR_SATELLITES, RAIM_CANYON -> 180;
      case VIADUCT -> 90;
      case UNDERPASS, KSFD_GROUND, KSFD_AERIAL -> 150;
      case BLOCKED_LIDAR, FROZEN_LIDAR -> 60;
      case NDT_STREET, NDT_JUNCTION, NDT_TUNNEL -> 80;
      default -> hasStreet() ? 180 : 600;
    };
  }

  public int maxSeconds() {
    return isPlanar() ? PlanarRig.MAX_SECONDS : hasStreet() ? MAX_STREET_SECONDS : MAX_SECONDS;
  }

  /**
   * Vehicle {@code number}, counted from 1, of the fleet with this seed. It does not depend on the
   * size of the fleet, and a faulty vehicle is its healthy twin with faults added.
   */
  public SimulatedDrive drive(long seed, int number, int seconds) {
    if (this == CITY) {
      return City.of(seed, seconds).drive(number);
    }
    if (matchesScans()) {
      return ScanDrives.drive(this, seed, number, seconds);
    }
    if (isPlanar()) {
      return PlanarRig.drive(this, seed, number, seconds);
    }
    if (this == RAIM_FOUR_SATELLITES || this == RAIM_CANYON) {
      return RangeDrives.drive(this, seed, number, seconds);
    }
    if (inYard()) {
      return YardDrives.drive(this, seed, number, seconds);
    }
    return hasStreet()
        ? StreetDrives.drive(this, seed, number, seconds)
        : drive(seed, number, seconds, plan(number));
  }

  /** Its first so many vehicles. */
  public List<SimulatedDrive> fleet(long seed, int vehicles, int seconds) {
    IntFunction<SimulatedDrive> drives =
        this == CITY ? City.of(seed, seconds)::drive : number -> drive(seed, number, seconds);
    return IntStream.rangeClosed(1, vehicles).mapToObj(drives).toList();
  }

  SimulatedDrive drive(long seed, int number, int seconds, @Nullable FaultPlan plan) {
    Dice dice = new Dice(seed).fork("vehicle " + number);
    Route.Roads roads = dice.chance(0.5) ? Route.Roads.TOWN : Route.Roads.BOTH;
    boolean hasWheelSpeed = dice.chance(0.75) || (plan != null && plan.sensor() == Sensor.SPEED);
    Vehicle vehicle =
        new Vehicle(
            dice.nextSeed(),
            this == AERIAL ? VehicleKind.AERIAL : VehicleKind.GROUND,
            this == MOTORWAY ? Route.Roads.MOTORWAY : roads,
            hasWheelSpeed && this != AERIAL);
    return new SimulatedDrive(
        SimulatedDrive.vehicleName(this == AERIAL ? "drone" : "car", number),
        driveName(seed),
        vehicle,
        seconds,
        plan == null ? List.of() : plan.draw(dice.fork("faults"), vehicle.trajectory(), seconds),
        null,
        false);
  }

  String driveName(long seed) {
    return label() + "-seed-" + seed;
  }

  private boolean matchesScans() {
    return compareTo(NDT_STREET) >= 0 && compareTo(FROZEN_LIDAR) <= 0;
  }

  private boolean inYard() {
    return this == KSFD_GROUND || this == KSFD_AERIAL;
  }

  private @Nullable FaultPlan plan(int number) {
    return switch (this) {
      case STEP, RAMP, NOISE, DROPOUT, STUCK -> new FaultPlan(Sensor.GNSS, Kind.valueOf(name()));
      case MIXED -> // Every fourth vehicle is healthy.
          number % 4 == 0 ? null : MIXTURE.get((number - 1 - number / 4) % MIXTURE.size());
      default -> null;
    };
  }
}
