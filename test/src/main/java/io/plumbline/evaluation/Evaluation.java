package io.plumbline.evaluation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What test/evaluate runs. */
@Command(
    name = "test/evaluate",
    description =
        "Run real and simulated drives through the job, and print its accuracy as Markdown.",
    showDefaultValues = true)
final class Evaluation implements Callable<Integer> {
  enum Section {
    CITY,
    HEALTHY,
    STEPS,
    FLEET,
    FAULTS
  }

  @Parameters(
      paramLabel = "SECTION",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "city, healthy, steps, fleet or faults. Default: all.")
  private List<Section> sections = new ArrayList<>();

  @Option(names = "--onsets", paramLabel = "N", description = "Steps in each real drive.")
  private int onsets = 60;

  @Option(names = "--seed", paramLabel = "N", description = "Of the simulated fleets.")
  private long seed = 1;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // picocli reads it.
  private boolean help;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Evaluation()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, SQLException {
    if (onsets < 2) {
      System.err.println("--onsets must be 2 or more.");
      return CommandLine.ExitCode.USAGE;
    }
    if (wants(Section.CITY) || wants(Section.HEALTHY) || wants(Section.STEPS)) {
      String data = System.getenv("PLUMBLINE_DATA");
      if (data == null || !Files.isDirectory(Path.of(data, "drives"))) {
        System.err.println(
            "Set PLUMBLINE_DATA to the folder that holds drives/, or ask only for: fleet faults");
        return CommandLine.ExitCode.USAGE;
      }
      printReal(Path.of(data));
    }
    if (wants(Section.FLEET)) {
      System.out.println(new SimulatedFleets(seed).healthyTable());
    }
    if (wants(Section.FAULTS)) {
      System.out.println(new SimulatedFleets(seed).faultsTable());
    }
    return CommandLine.ExitCode.OK;
  }

  private void printReal(Path data) throws IOException, SQLException {
    List<Variant> variants = wants(Section.CITY) ? List.of(Variant.values()) : Variant.HEALTHY;
    try (RealDrives real = RealDrives.run(data, variants)) {
      if (wants(Section.CITY)) {
        System.out.println(real.cityTable());
      }
      if (wants(Section.HEALTHY)) {
        System.out.println(real.healthyTable());
      }
      if (wants(Section.STEPS)) {
        System.out.println(Steps.run(real, onsets).table());
      }
    }
  }

  private boolean wants(Section section) {
    return sections.isEmpty() || sections.contains(section);
  }
}
