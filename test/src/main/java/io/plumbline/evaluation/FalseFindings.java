package io.plumbline.evaluation;

import io.plumbline.detect.Sensor;
import io.plumbline.sample.Sample;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.fault.Injector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntFunction;

/** Short stretches that are set up rightly, half of them with an early fault: is it mistaken? */
final class FalseFindings {
  /** A drive to cut stretches from. */
  record Source(Settings settings, List<Sample> samples) {}

  private static final List<Kind> KINDS =
      List.of(Kind.STEP, Kind.RAMP, Kind.SINUSOID, Kind.NOISE, Kind.STUCK, Kind.DROPOUT);
  private static final List<Sensor> TARGETS =
      List.of(
          Sensor.GNSS,
          Sensor.GNSS,
          Sensor.SPEED,
          Sensor.IMU,
          Sensor.ACCEL_X,
          Sensor.ACCEL_Y,
          Sensor.ACCEL_Z,
          Sensor.GYRO_X,
          Sensor.GYRO_Y,
          Sensor.GYRO_Z);

  private FalseFindings() {}

  static Markdown table(Path data, long seed, int stretches) {
    Markdown table =
        new Markdown(
            "False set-up findings",
            "Stretches of 20 to 180 s from anywhere in a drive, through the gate alone. Every other one has a fault that starts in its first 40 s.",
            "Drives",
            "Healthy: with a finding",
            "Held over 10 s",
            "Faulty: with a finding",
            "Held over 10 s");
    for (String name : List.of("colorado", "california", "tokyo")) {
      AlignedDrive drive = AlignedDrive.read(data.resolve("drives").resolve(name));
      Source source = new Source(drive.settings(), drive.samples());
      row(table, "`" + name + "`", n -> source, seed, stretches);
    }
    for (Scenario scenario : List.of(Scenario.HEALTHY, Scenario.MOTORWAY, Scenario.AERIAL)) {
      row(
          table,
          "simulated `" + scenario.label() + "`",
          n -> simulated(scenario.drive(seed, n + 1, 200)),
          seed,
          stretches);
    }
    return table;
  }

  private static Source simulated(SimulatedDrive drive) {
    List<Sample> samples = new ArrayList<>();
    drive.forEach(samples::add);
    return new Source(drive.settings(), samples);
  }

  private static void row(
      Markdown table, String title, IntFunction<Source> drives, long seed, int stretches) {
    Random dice = new Random(seed);
    int[] found = new int[2];
    int[] held = new int[2];
    Source source = drives.apply(0);
    for (int n = 0; n < stretches; n++) {
      source = n > 0 && n % 10 == 0 ? drives.apply(n / 10) : source;
      List<Sample> all = source.samples();
      double from = all.get(dice.nextInt(all.size() * 2 / 3)).time();
      double to = from + dice.nextDouble(20, 180);
      List<Fault> faults = n % 2 == 0 ? List.of() : List.of(fault(from, dice));
      Injector injector = new Injector(faults, seed);
      List<Sample> stretch =
          all.stream()
              .filter(s -> s.time() >= from && s.time() < to)
              .map(injector::apply)
              .filter(Objects::nonNull)
              .toList();
      Gated gated = Gated.of(source.settings(), stretch);
      found[n % 2] += gated.mistakes.isEmpty() ? 0 : 1;
      held[n % 2] += gated.longestHoldS > 10 ? 1 : 0;
    }
    String of = " of " + stretches / 2;
    table.row(title, found[0] + of, held[0], found[1] + of, held[1]);
  }

  private static Fault fault(double from, Random dice) {
    Sensor target = TARGETS.get(dice.nextInt(TARGETS.size()));
    double most = target == Sensor.GNSS ? 40 : target.name().startsWith("GYRO") ? 0.5 : 4;
    Kind kind = KINDS.get(dice.nextInt(KINDS.size()));
    return Fault.of(
            target,
            kind,
            from + dice.nextDouble(3, 40),
            dice.nextDouble(5, 60),
            most * dice.nextDouble(0.1, 1))
        .toward(dice.nextDouble(360), 0)
        .carryingVelocity(dice.nextBoolean());
  }
}
