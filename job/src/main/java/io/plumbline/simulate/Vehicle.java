package io.plumbline.simulate;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.instrument.Clock;
import io.plumbline.simulate.instrument.Compass;
import io.plumbline.simulate.instrument.Equipment;
import io.plumbline.simulate.instrument.Imu;
import io.plumbline.simulate.instrument.Instrument;
import io.plumbline.simulate.instrument.Mount;
import io.plumbline.simulate.instrument.OdometrySensor;
import io.plumbline.simulate.instrument.PoleSensor;
import io.plumbline.simulate.instrument.Radar;
import io.plumbline.simulate.instrument.RangeReceiver;
import io.plumbline.simulate.instrument.Receiver;
import io.plumbline.simulate.instrument.WheelSensor;
import io.plumbline.simulate.motion.AerialMotion;
import io.plumbline.simulate.motion.GroundMotion;
import io.plumbline.simulate.motion.OpenCourse;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.YardCourse;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Road;
import io.plumbline.simulate.scene.RoadCourse;
import io.plumbline.simulate.scene.Surroundings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The recipe for one healthy vehicle. Each call builds the same part afresh from the seed.
 *
 * @param road the one to follow, or null to make up a route on such {@code roads}
 * @param compass set for a vehicle that keeps to a yard, with a radar and this in place of GNSS
 * @param rig set for a vehicle with 2D scanners, which then has that motion and those sensors
 */
record Vehicle(
    long seed,
    VehicleKind kind,
    Route.Roads roads,
    boolean hasWheelSpeed,
    Equipment equipment,
    @Nullable Road road,
    Compass.@Nullable Output compass,
    @Nullable PlanarRig rig) {
  static final List<Geodetic> PLACES =
      List.of(
          new Geodetic(48.14, 11.58, 565), // Munich
          new Geodetic(39.74, -104.99, 1590), // Denver
          new Geodetic(36.39, 139.06, 150), // Maebashi
          new Geodetic(-35.28, 149.13, 600), // Canberra
          new Geodetic(-23.55, -46.63, 760), // Sao Paulo
          new Geodetic(-0.02, 37.07, 1930), // Nanyuki, on the equator
          new Geodetic(51.48, 0.0, 90), // Greenwich, on the prime meridian
          new Geodetic(-16.8, 179.99, 120), // Taveuni, on the antimeridian
          new Geodetic(65.01, 25.47, 40)); // Oulu

  Vehicle(long seed, VehicleKind kind, Route.Roads roads, boolean hasWheelSpeed) {
    this(seed, kind, roads, hasWheelSpeed, Equipment.ANY, null);
  }

  Vehicle(
      long seed,
      VehicleKind kind,
      Route.Roads roads,
      boolean hasWheelSpeed,
      Equipment equipment,
      @Nullable Road road) {
    this(seed, kind, roads, hasWheelSpeed, equipment, road, null);
  }

  Vehicle(
      long seed,
      VehicleKind kind,
      Route.Roads roads,
      boolean hasWheelSpeed,
      Equipment equipment,
      @Nullable Road road,
      Compass.@Nullable Output compass) {
    this(seed, kind, roads, hasWheelSpeed, equipment, road, compass, null);
  }

  Trajectory trajectory() {
    if (rig != null) {
      return rig.trajectory();
    }
    Road given = road;
    if (given != null) {
      return new Trajectory(
          new GroundMotion(dice("motion"), d -> new RoadCourse(d, given)), RoadCourse.start(given));
    }
    Dice dice = dice("motion");
    return new Trajectory(
        aerial()
            ? new AerialMotion(dice, inYard())
            : new GroundMotion(dice, d -> inYard() ? new YardCourse(d) : new OpenCourse(d, roads)),
        start());
  }

  private Geodetic start() {
    Dice place = dice("place");
    return Trajectory.nudged(
        place.oneOf(PLACES), new Vec3(place.normal(1000), place.normal(1000), 0));
  }

  Imu imu() {
    return new Imu(dice("imu"), kind, equipment, inYard());
  }

  Receiver receiver() {
    return new Receiver(dice("gnss"), aerial() ? 0.2 : 1.5, equipment);
  }

  RangeReceiver rangeReceiver() {
    return new RangeReceiver(
        dice("ranges"), start(), receiver().leverArmM(), equipment.satellites());
  }

  Mount mount() {
    return Mount.draw(dice("mount"), equipment.matchesScans());
  }

  Clock lidarClock() {
    return Clock.synchronised(dice("lidar clock"), equipment.lidarHz());
  }

  /** In the order that readings with equal stamps take; with a pole sensor if given a street. */
  List<Instrument> sensors(@Nullable Surroundings seen) {
    List<Instrument> sensors = new ArrayList<>();
    sensors.add(imu());
    if (hasWheelSpeed) {
      sensors.add(new WheelSensor(dice("speed")));
    }
    if (seen != null) {
      sensors.add(
          new PoleSensor(
              dice("poles"),
              lidarClock(),
              mount(),
              seen.scene(),
              post -> seen.survey().entry(post) != null));
    }
    Compass.Output output = compass;
    if (equipment.satellites() > 0) {
      if (!hasWheelSpeed) {
        sensors.add(new OdometrySensor(dice("odometry")));
      }
      sensors.add(rangeReceiver());
    } else if (output == null) {
      sensors.add(receiver());
    } else {
      sensors.add(new Compass(dice("compass"), output, imu()));
      sensors.add(new Radar(dice("radar"), start()));
    }
    return sensors;
  }

  private boolean inYard() {
    return compass != null;
  }

  private boolean aerial() {
    return kind == VehicleKind.AERIAL;
  }

  Dice dice(String part) {
    return new Dice(seed).fork(part);
  }
}
