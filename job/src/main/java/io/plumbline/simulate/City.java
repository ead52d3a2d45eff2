package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.sample.FixType;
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
import io.plumbline.simulate.scene.Surroundings;
import io.plumbline.simulate.scene.SurveyedMap;
import io.plumbline.simulate.scene.Town;
import io.plumbline.simulate.scene.TownRoute;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;

/** A town with a canyon, a jammer that switches on, and a moved pole; one antenna in it is bad. */
public final class City {
  private static final int STREETS = 4;
  private static final double CANYON_M = 65;
  private static final double JAMMER_M = 70;
  private static final double STEP_S = 0.2;

  private static final Equipment PLAIN =
      new Equipment(
          List.of(50),
          false,
          List.of(1, 5),
          List.of(FixType.RTK_FIXED, FixType.DGPS, FixType.SINGLE));
  private static final Equipment WITH_LIDAR =
      new Equipment(List.of(50), false, List.of(5), List.of(FixType.RTK_FIXED));

  /** A stretch of a drive, in seconds from its start. */
  private record Stretch(double fromS, double toS) {}

  private final long seed;
  private final int seconds;
  private final Town town;
  private final SurveyedMap survey;
  private final Vec3 jammerM;
  private final Vec3 canyonM;
  private final Cylinder pole;
  private final Landmark poleEntry;
  private final double movedM;
  private final int badAntenna;

  /** The city of the scenario: anywhere on Earth that vehicles are simulated. */
  public static City of(long seed, int seconds) {
    Geodetic place = new Dice(seed).fork("city place").oneOf(Vehicle.PLACES);
    double lonDeg = place.lonDeg() > 179.9 ? 180 : place.lonDeg(); // Astride the antimeridian.
    return new City(seed, seconds, new Geodetic(place.latDeg(), lonDeg, place.heightM()));
  }

  City(long seed, int seconds, Geodetic origin) {
    this.seed = seed;
    this.seconds = seconds;
    Dice dice = new Dice(seed).fork("city");
    town = new Town(dice.fork("town"), origin, STREETS);
    survey = new SurveyedMap(dice.fork("survey"), town.scene().terrain(), town.posts());
    jammerM =
        town.at(
            new Town.Junction(
                (int) dice.between(1, STREETS - 1), (int) dice.between(1, STREETS - 1)));
    canyonM =
        dice.oneOf(town.blocks().stream().filter(b -> apart(b.middleM(), jammerM, 220)).toList())
            .middleM();
    pole =
        dice.oneOf(
            town.posts().stream()
                .filter(post -> survey.entry(post) != null)
                .filter(
                    post -> apart(post.footM(), jammerM, 180) && apart(post.footM(), canyonM, 180))
                .toList());
    poleEntry = Objects.requireNonNull(survey.entry(pole));
    movedM = survey.outdate(poleEntry, dice);
    badAntenna = (int) dice.between(1, 9);
  }

  /** What is wrong with it. */
  public List<TruePlace> truth() {
    double start = SimulatedDrive.START_TIME;
    return List.of(
        new TruePlace(TruePlace.CANYON, earth(canyonM), CANYON_M, start, ""),
        new TruePlace(TruePlace.JAMMER, earth(jammerM), JAMMER_M, start + jammerOnS(), ""),
        new TruePlace(TruePlace.MOVED_POLE, earth(pole.footM()), movedM, start, poleEntry.id()),
        new TruePlace(TruePlace.BAD_ANTENNA, null, Double.NaN, start, name(badAntenna)));
  }

  /** The faults that are the bad antenna's doing. */
  public List<Fault> antennaFaults() {
    return looseAntenna(badAntenna).stream()
        .map(f -> f.delayed(SimulatedDrive.START_TIME))
        .toList();
  }

  /** Vehicle {@code number}, counted from 1. Every second one has a LiDAR. */
  public SimulatedDrive drive(int number) {
    List<Fault> own = number == badAntenna ? looseAntenna(number) : List.of();
    return drive(number, number % 2 == 0, own).named(name(number), Scenario.CITY.driveName(seed));
  }

  /**
   * A vehicle with faults of its own, whose times count from the start, and those that it meets.
   */
  SimulatedDrive drive(int number, boolean lidar, List<Fault> own) {
    Dice dice = dice(number);
    double lengthM = 3 * Road.START_M + RoadCourse.TOP_SPEED_MPS * seconds;
    boolean needsWheels = own.stream().anyMatch(fault -> fault.sensor() != Sensor.GNSS);
    Vehicle vehicle =
        new Vehicle(
            dice.nextSeed(),
            VehicleKind.GROUND,
            Route.Roads.TOWN,
            dice.chance(0.75) || needsWheels,
            lidar ? WITH_LIDAR : PLAIN,
            TownRoute.through(town, dice.fork("route"), lengthM));
    List<Fault> faults = new ArrayList<>(own);
    faults.addAll(met(dice.fork("places"), vehicle, lidar));
    faults.sort((a, b) -> Double.compare(a.start(), b.start()));
    return new SimulatedDrive(
        name(number),
        "",
        vehicle,
        seconds,
        faults.stream().map(fault -> fault.delayed(SimulatedDrive.START_TIME)).toList(),
        lidar ? new Surroundings(town.scene(), survey) : null,
        false);
  }

  /** A short drive that records pseudoranges in place of fixes, one of them 40 m too long. */
  SimulatedDrive withBadSatellite() {
    int shortS = Math.min(seconds, 60);
    Dice dice = dice(0).fork("satellite");
    double lengthM = 3 * Road.START_M + RoadCourse.TOP_SPEED_MPS * shortS;
    Road road = TownRoute.through(town, dice.fork("route"), lengthM);
    Vehicle vehicle =
        new Vehicle(
            dice.nextSeed(),
            VehicleKind.GROUND,
            Route.Roads.TOWN,
            true,
            Equipment.ranging(10),
            road);
    Fault fault =
        Fault.of(Sensor.SATELLITE, Kind.STEP, shortS / 3.0, shortS / 3.0, 40)
            .about(vehicle.rangeReceiver().satellites().get(0).label())
            .delayed(SimulatedDrive.START_TIME);
    return new SimulatedDrive("", "", vehicle, shortS, List.of(fault), null, false);
  }

  /** Every 40 s or so the fixes scatter, or stop, for 8 to 14 s. */
  List<Fault> looseAntenna(int number) {
    Dice dice = dice(number).fork("antenna");
    List<Fault> faults = new ArrayList<>();
    for (double atS = dice.between(25, 35); atS < seconds - 10; atS += dice.between(35, 45)) {
      Kind kind = faults.size() % 2 == 0 ? Kind.NOISE : Kind.DROPOUT;
      double sizeM = kind == Kind.NOISE ? Precision.round(dice.between(8, 15), 1) : 0;
      faults.add(Fault.of(Sensor.GNSS, kind, atS, dice.between(8, 14), sizeM));
    }
    return faults;
  }

  private List<Fault> met(Dice dice, Vehicle vehicle, boolean lidar) {
    Trajectory trajectory = vehicle.trajectory();
    List<Vec3> trackM = new ArrayList<>();
    for (int step = 0; step * STEP_S <= seconds; step++) {
      trackM.add(
          town.scene().terrain().toScene(trajectory.at(step * STEP_S, Vec3.ZERO).position()));
    }
    List<Fault> faults = new ArrayList<>();
    for (Stretch s : stretches(trackM, (atM, timeS) -> !apart(atM, canyonM, CANYON_M))) {
      double peakM = Precision.round(dice.between(10, 25), 1);
      faults.add(fault(Sensor.GNSS, Kind.MULTIPATH, s, peakM).toward(dice.between(0, 360), 0));
    }
    for (Stretch s :
        stretches(trackM, (atM, timeS) -> timeS >= jammerOnS() && !apart(atM, jammerM, JAMMER_M))) {
      faults.add(fault(Sensor.GNSS, Kind.DROPOUT, s, 0));
    }
    for (Stretch s :
        stretches(trackM, (atM, timeS) -> lidar && !apart(atM, pole.footM(), PoleSensor.RANGE_M))) {
      faults.add(fault(Sensor.LIDAR, Kind.MOVED, s, movedM).about(poleEntry.id()));
    }
    return faults;
  }

  private static List<Stretch> stretches(List<Vec3> trackM, BiPredicate<Vec3, Double> inside) {
    List<Stretch> stretches = new ArrayList<>();
    int from = -1;
    for (int step = 0; step <= trackM.size(); step++) {
      boolean in = step < trackM.size() && inside.test(trackM.get(step), step * STEP_S);
      if (in && from < 0) {
        from = step;
      } else if (!in && from >= 0) {
        stretches.add(new Stretch(from * STEP_S, step * STEP_S));
        from = -1;
      }
    }
    return stretches;
  }

  private static Fault fault(Sensor sensor, Kind kind, Stretch stretch, double size) {
    return Fault.of(sensor, kind, stretch.fromS(), stretch.toS() - stretch.fromS(), size);
  }

  private double jammerOnS() {
    return Math.floor(0.55 * seconds);
  }

  private Dice dice(int number) {
    return new Dice(seed).fork("vehicle " + number);
  }

  private Geodetic earth(Vec3 sceneM) {
    return town.scene().terrain().toEarth(sceneM);
  }

  private static boolean apart(Vec3 aM, Vec3 bM, double distanceM) {
    return aM.minus(bM).horizontalNorm() > distanceM;
  }

  private static String name(int number) {
    return SimulatedDrive.vehicleName("car", number);
  }
}
