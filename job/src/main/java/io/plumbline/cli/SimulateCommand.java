package io.plumbline.cli;

import io.plumbline.report.Progress;
import io.plumbline.simulate.City;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.TruePlace;
import io.plumbline.simulate.files.DriveWriter;
import io.plumbline.simulate.files.FleetMap;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
  // A fleet's streets are all held in memory.
  private static final int MAX_STREET_SECONDS_IN_ALL = 100_000;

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
      description = "The same seed gives the same files. Default: ${DEFAULT-VALUE}.")
  private long seed;

  @Option(
      names = "--vehicles",
      paramLabel = "N",
      description =
          "The size of the fleet. Default: the scenario's own, which is 8 for a plain road fleet.")
  private @Nullable Integer givenVehicles;

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "The length of each drive: up to a day, or with a LiDAR an hour. Default: the scenario's own, which is 600 for a plain road fleet.")
  private @Nullable Integer givenSeconds;

  @Option(
      names = "--lidar",
      paramLabel = "FORM",
      description =
          "scans writes point clouds to lidar/, 1 or 2 MB a second; poles writes detections to poles.csv. Default: scans for viaduct, underpass, street, blocked-lidar, frozen-lidar and ndt-*. For gmm-*, lines (default) or scans, the raw 2D ranges.")
  private @Nullable String lidar;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Gets one folder for each vehicle.")
  private Path out;

  @Override
  public void run() {
    Scenario chosen = Scenario.named(scenario);
    int vehicles = givenVehicles == null ? chosen.defaultVehicles() : givenVehicles;
    int seconds = givenSeconds == null ? chosen.defaultSeconds() : givenSeconds;
    requireWithin("--seconds", seconds, chosen.maxSeconds());
    requireWithin(
        "--vehicles",
        vehicles,
        chosen.hasStreet() || chosen.isPlanar()
            ? MAX_STREET_SECONDS_IN_ALL / Math.max(seconds, 20)
            : MAX_VEHICLES);
    boolean scans = wantsScans(chosen);
    List<SimulatedDrive> fleet =
        chosen.fleet(seed, vehicles, seconds).stream()
            .map(drive -> scans ? drive.withScans() : drive)
            .toList();
    try (Progress progress = Progress.on(spec.commandLine().getErr())) {
      DriveWriter.writeFleet(fleet, out, progress);
    }
    if (chosen == Scenario.CITY) {
      TruePlace.write(City.of(seed, seconds).truth(), out);
    }
    spec.commandLine()
        .getOut()
        .printf(
            "Wrote %s. Vehicles: %d. Seconds each: %d. Faults in all: %d.%n",
            out, vehicles, seconds, fleet.stream().mapToInt(drive -> drive.faults().size()).sum());
    if (fleet.stream().anyMatch(drive -> !drive.map().isEmpty())) {
      spec.commandLine()
          .getOut()
          .printf(
              "Next: plumbline run %s --map %s --out %s%n",
              word(out), word(FleetMap.in(out)), word(out.resolve("results")));
    }
  }

  private boolean wantsScans(Scenario chosen) {
    if (lidar == null) {
      return chosen.scansByDefault();
    }
    if (chosen.isPlanar()) {
      if (!List.of("scans", "lines").contains(lidar)) {
        throw new ParameterException(
            spec.commandLine(),
            "--lidar must be scans or lines for " + chosen.label() + ", not " + lidar);
      }
      return lidar.equals("scans");
    }
    if (!chosen.hasStreet()) {
      throw new ParameterException(
          spec.commandLine(), "--lidar: the scenario " + chosen.label() + " has no LiDAR");
    }
    if (!List.of("scans", "poles").contains(lidar)) {
      throw new ParameterException(
          spec.commandLine(), "--lidar must be scans or poles, not " + lidar);
    }
    return lidar.equals("scans");
  }

  /** The path as one word of a shell command. */
  private static String word(Path path) {
    String text = path.toString();
    return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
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
