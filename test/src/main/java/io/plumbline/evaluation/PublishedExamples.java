package io.plumbline.evaluation;

import io.plumbline.detect.Sensor;
import io.plumbline.simulate.fault.Fault;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The four faults of Verma and Bernstein's examples, on the figure of eight. */
enum PublishedExamples {
  ACCELEROMETER_DRIFT(
      "Accelerometer drift, 0.05 g a second",
      false,
      Sensor.ACCEL_X,
      Fault.Kind.RAMP,
      0.05 * 9.81 * 31),
  RADAR_NOISE("Radar noise, 1 m", false, Sensor.RADAR, Fault.Kind.NOISE, 1),
  GYRO_SINUSOID("Gyro sinusoid, 0.5 rad/s", false, Sensor.GYRO_Z, Fault.Kind.SINUSOID, 0.5),
  AERIAL_BIAS(
      "Aerial accelerometer bias, 0.5 g", true, Sensor.ACCEL_Z, Fault.Kind.STEP, 0.5 * 9.81);

  static final List<String> DIFFERENTIATORS = List.of("savitzky-golay", "aise");

  private final String title;
  private final boolean aerial;
  private final Sensor sensor;
  private final Fault.Kind kind;
  private final double size;

  PublishedExamples(String title, boolean aerial, Sensor sensor, Fault.Kind kind, double size) {
    this.title = title;
    this.aerial = aerial;
    this.sensor = sensor;
    this.kind = kind;
    this.size = size;
  }

  String sensor() {
    return sensor.label();
  }

  Blame run(String differentiator, long seed) {
    FigureOfEight drive = new FigureOfEight(aerial, seed);
    return Blame.of(
        drive.samples(),
        drive.settings(differentiator),
        List.of(Fault.of(sensor, kind, FigureOfEight.FAULT_TIME, 31, size)));
  }

  static Markdown table(int seeds) {
    Markdown table =
        new Markdown(
            "KSFD on the published examples",
            "Runs of "
                + seeds
                + " with one incident, on the right sensor; the median time to the alarm, and to the name.",
            "Fault",
            "Savitzky-Golay",
            "AISE");
    for (PublishedExamples example : values()) {
      table.row(
          example.title,
          example.cell(DIFFERENTIATORS.get(0), seeds),
          example.cell(DIFFERENTIATORS.get(1), seeds));
    }
    return table;
  }

  private String cell(String differentiator, int seeds) {
    List<Blame> runs =
        IntStream.rangeClosed(1, seeds).mapToObj(seed -> run(differentiator, seed)).toList();
    return String.format(
        Locale.ROOT,
        "%d; %.1f s, %.1f s",
        runs.stream().filter(run -> run.sensors().equals(List.of(sensor()))).count(),
        YardTrials.median(runs.stream().map(run -> run.alarmS(FigureOfEight.FAULT_TIME)).toList()),
        YardTrials.median(
            runs.stream().map(run -> run.namedS(sensor(), FigureOfEight.FAULT_TIME)).toList()));
  }
}
