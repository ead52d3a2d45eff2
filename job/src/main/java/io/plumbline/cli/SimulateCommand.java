package io.plumbline.cli;

import io.plumbline.report.Progress;
import io.plumbline.simulate.DriveWriter;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "simulate",
    description = "Write a simulated fleet's drive folders, with truth.csv and faults.csv.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class SimulateCommand implements Runnable {
  private static final int MAX_VEHICLES = 100_000;

  @Spec private CommandSpec spec;

  @Option(
      names = "--scenario",
      required = true,
      paramLabel = "NAME",
      completionCandidates = Names.class,
      description = "One of ${COMPLETION-CANDIDATES}.")
  private String scenario;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "1",
      description = "The same seed gives the same files (default: ${DEFAULT-VALUE}).")
  private long seed;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      defaultValue = "8",
      description = "The size of the fleet (default: ${DEFAULT-VALUE}).")
  private int vehicles;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      defaultValue = "600",
      description = "The length of each drive, up to a day (default: ${DEFAULT-VALUE}).")
  private int seconds;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Gets one folder for each vehicle.")
  private Path out;

  @Override
  public void run() {
    requireWithin("--vehicles", vehicles, MAX_VEHICLES);
    requireWithin("--seconds", seconds, Scenario.MAX_SECONDS);
    Scenario chosen = Scenario.named(scenario);
    List<SimulatedDrive> fleet =
        IntStream.rangeClosed(1, vehicles).mapToObj(n -> chosen.drive(seed, n, seconds)).toList();
    try (Progress progress = Progress.on(spec.commandLine().getErr())) {
      DriveWriter.writeFleet(fleet, out, progress);
    }
    spec.commandLine()
        .getOut()
        .printf(
            "Wrote %s. Vehicles: %d. Seconds each: %d. Faults in all: %d.%n",
            out, vehicles, seconds, fleet.stream().mapToInt(drive -> drive.faults().size()).sum());
  }

  private void requireWithin(String option, int value, int max) {
    if (value < 1 || value > max) {
      throw new ParameterException(
          spec.commandLine(), option + " must be from 1 to " + max + ", not " + value);
    }
  }

  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Arrays.stream(Scenario.values()).map(Scenario::label).iterator();
    }
  }
}
