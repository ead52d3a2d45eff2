package io.plumbline.evaluation;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Geodetic;
import io.plumbline.sample.Sample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.source.csv.CsvReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Biases injected into a real drive's yaw gyro and forward accelerometer. */
final class ImuBiases {
  static final double WITHIN_S = 15;
  static final List<Double> GYRO_RADPS = List.of(0.1, 0.07, 0.05, 0.04, 0.03);
  static final List<Double> ACCELEROMETER_MPS2 = List.of(1.5, 1.2, 1.0, 0.8, 0.6);

  private static final double DRIVING_MPS = 2;
  private static final double LEAD_S = 150;
  private static final double FAULT_S = 60;

  private final AlignedDrive drive;

  /** The seconds, from the first sample's, in which the reference moves. */
  private final List<Double> drivingTimes = new ArrayList<>();

  ImuBiases(Path folder) {
    drive = AlignedDrive.read(folder);
    try (CsvReader csv = CsvReader.open(folder.resolve("truth.csv"), "time")) {
      double lastTime = Double.NEGATIVE_INFINITY;
      Geodetic last = new Geodetic(0, 0, 0);
      while (csv.next()) {
        double time = csv.time(csv.column("time"));
        if (time - lastTime > 0.999) {
          Geodetic here =
              new Geodetic(csv.number(csv.column("lat")), csv.number(csv.column("lon")), 0);
          if (last.enuTo(here).horizontalNorm() > DRIVING_MPS * (time - lastTime)) {
            drivingTimes.add(time);
          }
          lastTime = time;
          last = here;
        }
      }
    }
  }

  Sensor forwardAccelerometer() {
    return drive.settings().get(MonitorSettings.IMU_AXES).x().x() == 0
        ? Sensor.ACCEL_Y
        : Sensor.ACCEL_X;
  }

  /** Spread evenly over the seconds of driving, but for the first and last half minute of them. */
  List<Double> onsets(int count) {
    int span = drivingTimes.size() - 60;
    return IntStream.range(0, count)
        .mapToObj(i -> drivingTimes.get(30 + i * span / count))
        .toList();
  }

  /** Runs the minutes around a bias. */
  Blame run(Sensor sensor, double size, double onset) {
    List<Sample> around =
        drive.samples().stream()
            .filter(s -> s.time() > onset - LEAD_S && s.time() < onset + FAULT_S)
            .toList();
    return Blame.of(
        around, drive.settings(), List.of(Fault.of(sensor, Fault.Kind.STEP, onset, FAULT_S, size)));
  }

  /** The seconds of driving until an incident names the sensor; infinite if none does. */
  double pinnedS(Sensor sensor, double size, double onset) {
    double namedS = run(sensor, size, onset).namedS(sensor.label(), onset);
    return Double.isInfinite(namedS)
        ? namedS
        : (double) drivingTimes.stream().filter(t -> t >= onset && t < onset + namedS).count();
  }

  static Markdown table(Path data, int count) {
    Markdown table =
        new Markdown(
            "IMU biases injected into real drives",
            "Of "
                + count
                + " onsets, with alternating signs, those pinned on the sensor within 15 s of driving.",
            "Drive",
            "Yaw gyro, rad/s",
            "Forward accelerometer, m/s2");
    for (String name : List.of("colorado", "tokyo")) {
      ImuBiases biases = new ImuBiases(data.resolve("drives").resolve(name));
      table.row(
          "`" + name + "`",
          biases.cell(Sensor.GYRO_Z, GYRO_RADPS, count),
          biases.cell(biases.forwardAccelerometer(), ACCELEROMETER_MPS2, count));
    }
    return table;
  }

  private String cell(Sensor sensor, List<Double> sizes, int count) {
    List<Double> onsets = onsets(count);
    return sizes.stream()
        .map(
            size ->
                size
                    + ": "
                    + IntStream.range(0, count)
                        .filter(
                            i ->
                                pinnedS(sensor, i % 2 == 0 ? size : -size, onsets.get(i))
                                    <= WITHIN_S)
                        .count())
        .collect(Collectors.joining(", "));
  }
}
