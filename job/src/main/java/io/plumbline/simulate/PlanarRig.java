package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.mixture.Mixture;
import io.plumbline.packet.PlanarRows;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.LineScan;
import io.plumbline.sample.LineScan.Line;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.Sample;
import io.plumbline.sample.ScannerCode;
import io.plumbline.sample.StartPose;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.instrument.Clock;
import io.plumbline.simulate.instrument.Equipment;
import io.plumbline.simulate.instrument.Instrument;
import io.plumbline.simulate.instrument.PlanarScanner;
import io.plumbline.simulate.motion.BlockCourse;
import io.plumbline.simulate.motion.GroundMotion;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.scene.Blocks;
import io.plumbline.source.scan.Sweep;
import io.plumbline.words.Decimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The vehicle of Yan et al.: seven 2D scanners at 10 Hz, a good IMU at 100 Hz and no GNSS, at 30
 * km/h among mapped buildings.
 */
final class PlanarRig {
  static final int MAX_SECONDS = 1200;

  private static final int SCAN_HZ = 10;
  private static final int IMU_HZ = 100;

  /** The paper's table 1. */
  private static final Map<Scenario, String> RANGE_NOISE =
      Map.of(
          Scenario.GMM_NS1, "0.9 N(-0.01, 0.02) + 0.1 N(0.03, 0.06)",
          Scenario.GMM_NS2, "0.8 N(-0.01, 0.02) + 0.2 N(0.03, 0.06)",
          Scenario.GMM_NS4, "0.9 N(-0.01, 0.03) + 0.1 N(0.03, 0.04)",
          Scenario.GMM_GAUSSIAN, "N(0, 0.03)");

  private static final double BEARING_SD_RAD = 0.0003;

  // Random walks of 0.012 m/s and 0.15 degrees in an hour, and biases of 3.6 ug and 2 degrees an
  // hour.
  private static final double ACCEL_SD_MPS2 = 0.012 / 60 * Math.sqrt(IMU_HZ);
  private static final double GYRO_SD_RADPS = Math.toRadians(0.15) / 60 * Math.sqrt(IMU_HZ);
  private static final double ACCEL_BIAS_MPS2 = 3.6e-6 * 9.81;
  private static final double GYRO_BIAS_RADPS = Math.toRadians(2) / 3600;

  /** The scanner has moved too little in so many beams for it to matter. */
  private static final int BEAMS_AT_ONCE = 4;

  private final long seed;
  private final int seconds;
  private final Geodetic town;
  private final Mixture rangeNoise;
  private @Nullable Blocks blocks;

  private PlanarRig(long seed, int seconds, Mixture rangeNoise, Geodetic town) {
    this.town = town;
    this.seed = seed;
    this.seconds = seconds;
    this.rangeNoise = rangeNoise;
  }

  static boolean drives(Scenario scenario) {
    return RANGE_NOISE.containsKey(scenario);
  }

  /** A seed has the same streets and the same faulty scanners under each noise. */
  static SimulatedDrive drive(Scenario scenario, long seed, int number, int seconds) {
    Geodetic town = new Dice(seed).fork("planar town " + number).oneOf(Vehicle.PLACES);
    return drive(scenario, seed, number, seconds, town);
  }

  static SimulatedDrive drive(
      Scenario scenario, long seed, int number, int seconds, Geodetic town) {
    Dice dice = new Dice(seed).fork("planar vehicle " + number);
    PlanarRig rig =
        new PlanarRig(
            dice.nextSeed(),
            seconds,
            Mixture.parse(Objects.requireNonNull(RANGE_NOISE.get(scenario)), 1),
            town);
    List<Fault> faults =
        Stream.of(
                Fault.of(Sensor.LIDAR, Fault.Kind.STEP, 4, 16, 0.1),
                Fault.of(Sensor.LIDAR, Fault.Kind.RAMP, 34, 10, 0.5))
            .map(fault -> fault.about(dice.oneOf(PlanarScanner.SEVEN).name()))
            .filter(fault -> fault.start() < seconds)
            .map(fault -> fault.delayed(SimulatedDrive.START_TIME))
            .toList();
    Vehicle vehicle =
        new Vehicle(
            rig.seed,
            MonitorSettings.VehicleKind.GROUND,
            Route.Roads.TOWN,
            false,
            Equipment.ANY,
            null,
            null,
            rig);
    return new SimulatedDrive(
        SimulatedDrive.vehicleName("car", number),
        scenario.driveName(seed),
        vehicle,
        seconds,
        faults,
        null,
        false);
  }

  Trajectory trajectory() {
    Dice place = dice("place");
    return new Trajectory(
        new GroundMotion(dice("motion"), BlockCourse::new),
        Trajectory.nudged(town, new Vec3(place.normal(300), place.normal(300), 0)));
  }

  /** With raw sweeps the noise is each beam's, and a line states most of its own. */
  Map<String, String> settings(boolean raw) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put(JobSettings.DETAIL.key(), "full");
    values.put(GmmSettings.FALSE_ALARM.key(), "0.001");
    values.put(
        GmmSettings.ACCEL_NOISE.key(), Mixture.gaussian(0, ACCEL_SD_MPS2 * ACCEL_SD_MPS2).text());
    values.put(
        GmmSettings.GYRO_NOISE.key(), Mixture.gaussian(0, GYRO_SD_RADPS * GYRO_SD_RADPS).text());
    values.put(GmmSettings.RANGE_NOISE.key(), raw ? "N(0, 0.015)" : rangeNoise.text());
    values.put(
        GmmSettings.BEARING_NOISE.key(),
        raw ? "N(0, 0.002)" : "N(0, " + Decimal.plain(BEARING_SD_RAD) + ")");
    for (PlanarScanner scanner : PlanarScanner.SEVEN) {
      values.put(
          GmmSettings.of(scanner.name(), GmmSettings.LEVER_ARM).key(),
          Arrays.toString(scanner.leverArmM().toArray()));
      values.put(
          GmmSettings.of(scanner.name(), GmmSettings.ROTATION).key(),
          Arrays.toString(scanner.anglesDeg().toArray()));
    }
    return values;
  }

  /** In the order that readings with equal stamps take. */
  List<Instrument> sensors(List<Fault> faults, boolean raw) {
    Dice noise = dice("imu");
    Vec3 accelBias = noise.normal3(ACCEL_BIAS_MPS2);
    Vec3 gyroBias = noise.normal3(GYRO_BIAS_RADPS);
    List<Instrument> sensors = new ArrayList<>();
    sensors.add(
        new Part(
            Clock.exact(noise.fork("clock"), IMU_HZ),
            "IMU: 100 Hz, of tactical grade",
            (trajectory, timeS, stamp) ->
                new ImuSample(
                    stamp,
                    trajectory
                        .inertial(timeS)
                        .forceMps2()
                        .plus(accelBias)
                        .plus(noise.normal3(ACCEL_SD_MPS2)),
                    trajectory
                        .inertial(timeS)
                        .rateRadps()
                        .plus(gyroBias)
                        .plus(noise.normal3(GYRO_SD_RADPS)))));
    sensors.add(
        new Part(
            Clock.once(dice("map")),
            "Plane map: exact",
            (trajectory, timeS, stamp) -> sorted(new PlaneSet(stamp, blocks().planes()))));
    sensors.add(
        new Part(
            Clock.once(dice("start")), "Start pose: about 0.1 m and 0.5 degrees off", this::start));
    if (!raw) {
      Dice lines = dice("lines");
      sensors.add(
          new Part(
              Clock.exact(lines.fork("clock"), SCAN_HZ),
              "2D scanners: seven at 10 Hz, with range noise " + rangeNoise.text(),
              (trajectory, timeS, stamp) ->
                  lines(trajectory.at(timeS, Vec3.ZERO), stamp, faults, lines)));
    }
    return sensors;
  }

  /** The raw sweeps in order, each beam with the noise that a line otherwise has. */
  void sweeps(List<Fault> faults, Consumer<Sweep> out) {
    Trajectory trajectory = trajectory();
    Dice noise = dice("beams");
    double stepRad = PlanarScanner.FIELD_RAD / (PlanarScanner.BEAMS - 1);
    for (int tick = 0; tick < seconds * SCAN_HZ; tick++) {
      for (int i = 0; i < PlanarScanner.SEVEN.size(); i++) {
        PlanarScanner scanner = PlanarScanner.SEVEN.get(i);
        double timeS = (double) tick / SCAN_HZ + 0.013 * i; // They do not turn in step.
        double stamp = Precision.round(SimulatedDrive.START_TIME + timeS, Precision.TIME);
        List<Blocks.Face> faces =
            blocks().near(trajectory.at(timeS, Vec3.ZERO).position().toEcef());
        float[] rangesM = new float[PlanarScanner.BEAMS];
        for (int first = 0; first < rangesM.length; first += BEAMS_AT_ONCE) {
          double afterS = (first + (BEAMS_AT_ONCE - 1) / 2.0) * PlanarScanner.BEAM_S;
          PlanarScanner.View view = scanner.view(trajectory.at(timeS + afterS, Vec3.ZERO), faces);
          for (int beam = first; beam < Math.min(rangesM.length, first + BEAMS_AT_ONCE); beam++) {
            double rangeM =
                view.cast(beam * stepRad - PlanarScanner.FIELD_RAD / 2) + noise.draw(rangeNoise);
            rangesM[beam] =
                (float) Precision.round(rangeM + offsetM(faults, scanner, stamp), Precision.POLES);
          }
        }
        out.accept(
            new Sweep(
                scanner.name(),
                stamp,
                -PlanarScanner.FIELD_RAD / 2,
                stepRad,
                PlanarScanner.BEAM_S,
                rangesM));
      }
    }
  }

  private Sample lines(Truth imu, double stamp, List<Fault> faults, Dice noise) {
    List<Blocks.Face> faces = blocks().near(imu.position().toEcef());
    List<Line> seen = new ArrayList<>();
    for (PlanarScanner scanner : PlanarScanner.SEVEN) {
      List<Line> exact = scanner.lines(imu, faces);
      if (exact.isEmpty()) {
        seen.add(Line.nothing(ScannerCode.of(scanner.name())));
      }
      for (Line line : exact) {
        double none = Double.NaN;
        seen.add(
            new Line(
                line.scanner(),
                Precision.round(line.bearingRad() + noise.normal(BEARING_SD_RAD), Precision.RATE),
                Precision.round(
                    line.rangeM() + noise.draw(rangeNoise) + offsetM(faults, scanner, stamp),
                    Precision.METRES),
                Precision.round(line.alongM(), Precision.METRES),
                none,
                none,
                none,
                none));
      }
    }
    return sorted(new LineScan(stamp, seen));
  }

  /** A fault of the LiDAR whose subject is a scanner is a step or a ramp in its ranges. */
  private static double offsetM(List<Fault> faults, PlanarScanner scanner, double time) {
    double sumM = 0;
    for (Fault fault : faults) {
      if (fault.subject().equals(scanner.name()) && fault.covers(time)) {
        sumM += fault.offset(time);
      }
    }
    return sumM;
  }

  private Sample start(Trajectory trajectory, double timeS, double stamp) {
    Dice error = dice("start");
    Truth at = trajectory.at(timeS, Vec3.ZERO);
    double yawRad =
        Precision.round(
            at.enuFromVehicle().yawRad() + error.normal(Math.toRadians(0.5)), Precision.RATE);
    return new StartPose(
        stamp,
        Precision.round(Trajectory.nudged(at.position(), error.normal3(0.1))),
        new Vec3(Double.NaN, Double.NaN, yawRad),
        Precision.round(BlockCourse.SPEED_MPS + error.normal(0.1), Precision.METRES),
        Double.NaN);
  }

  /** In the order that the job gives its rows. */
  private static PlanarSample sorted(PlanarSample sample) {
    return PlanarRows.sample(PlanarRows.stream(sample), sample.time(), PlanarRows.values(sample));
  }

  private synchronized Blocks blocks() {
    if (blocks == null) {
      blocks = new Blocks(dice("blocks"), trajectory(), seconds);
    }
    return blocks;
  }

  private Dice dice(String part) {
    return new Dice(seed).fork(part);
  }

  private interface Reading {
    Sample at(Trajectory trajectory, double timeS, double stamp);
  }

  private record Part(Clock clock, String describe, Reading reading) implements Instrument {
    @Override
    public Sample read(Trajectory trajectory, double stamp) {
      return reading.at(trajectory, clock.trueS(), stamp);
    }
  }
}
