package io.plumbline.evaluation;

import io.plumbline.simulate.Scenario;
import io.plumbline.words.Label;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    FAULTS,
    BOUNDS,
    KITTI,
    ODOMETRY,
    NDT,
    LABELS,
    INDEX,
    SMOOTHING,
    MULTIPATH,
    POLES,
    LIDAR,
    EXAMPLES,
    YARDS,
    BIASES,
    GMM,
    RANGES,
    RAIM,
    SETUP,
    PLACES;

    boolean needsRecordings() {
      return switch (this) {
        case CITY, HEALTHY, STEPS, BOUNDS, KITTI, ODOMETRY, LABELS, BIASES, RANGES, SETUP -> true;
        default -> false;
      };
    }
  }

  @Parameters(
      paramLabel = "SECTION",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description =
          "city, healthy, steps, bounds, kitti, odometry, ndt, labels, index, smoothing, fleet, faults, multipath, poles, lidar, examples, yards, biases, gmm, ranges, raim, setup or places. Default: all.")
  private List<Section> sections = new ArrayList<>();

  @Option(names = "--onsets", paramLabel = "N", description = "Steps in each real drive.")
  private int onsets = 60;

  @Option(names = "--seed", paramLabel = "N", description = "Of the simulated fleets.")
  private long seed = 1;

  @Option(names = "--seeds", paramLabel = "N", description = "Streets of each scenario.")
  private int seeds = 20;

  @Option(
      names = "--scanned-seeds",
      paramLabel = "N",
      description = "Of those, the ones that are also ray-cast.")
  private int scannedSeeds = 3;

  @Option(names = "--gmm-seeds", paramLabel = "N", description = "Seeds of each scenario gmm-*.")
  private int gmmSeeds = 50;

  @Option(names = "--cities", paramLabel = "N", description = "Seeds of the scenario city.")
  private int cities = 10;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // picocli reads it.
  private boolean help;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Evaluation()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, SQLException {
    if (onsets < 2 || seeds < 1 || scannedSeeds < 1 || cities < 1 || gmmSeeds < 1) {
      System.err.println(
          "--onsets must be 2 or more, and --seeds, --scanned-seeds, --gmm-seeds and --cities 1 or more.");
      return CommandLine.ExitCode.USAGE;
    }
    boolean drives =
        Stream.of(Section.CITY, Section.HEALTHY, Section.STEPS, Section.BOUNDS)
            .anyMatch(this::wants);
    if (Stream.of(Section.values()).filter(Section::needsRecordings).anyMatch(this::wants)) {
      String data = System.getenv("PLUMBLINE_DATA");
      if (data == null || !Files.isDirectory(Path.of(data, "drives"))) {
        System.err.println(
            "Set PLUMBLINE_DATA to the folder that holds drives/, or ask only for: "
                + Stream.of(Section.values())
                    .filter(section -> !section.needsRecordings())
                    .map(Label::of)
                    .collect(Collectors.joining(" ")));
        return CommandLine.ExitCode.USAGE;
      }
      if (drives) {
        printReal(Path.of(data));
      }
      if (wants(Section.RANGES)) {
        System.out.println(RaimRecordings.tables(Path.of(data)));
      }
      if (wants(Section.SETUP)) {
        System.out.println(SetupTrials.table(Path.of(data), seed, 4));
        System.out.println(FalseFindings.table(Path.of(data), seed, 160));
      }
      if (wants(Section.LABELS)) {
        System.out.println(new LabelledScans(Path.of(data)).table());
      }
      if (wants(Section.BIASES)) {
        System.out.println(ImuBiases.table(Path.of(data), 20));
      }
      if (wants(Section.ODOMETRY)) {
        KittiOdometry kitti = new KittiOdometry(Path.of(data));
        System.out.println(kitti.tables());
        System.out.println(Misregistrations.table(kitti.healthy(), seed, scannedSeeds));
      }
      if (wants(Section.KITTI)) {
        System.out.println(
            KittiTrials.run(Path.of(data), List.of(3.0, 5.0, 7.0, 9.0, 11.0), 4).table());
      }
    }
    if (wants(Section.NDT)) {
      System.out.println(new ScanMatchTrials(seed, 10).table());
    }
    if (wants(Section.INDEX)) {
      System.out.println(LargeMap.table());
    }
    if (wants(Section.SMOOTHING)) {
      System.out.println(new SmoothingTrials(seed, seeds).table());
    }
    if (wants(Section.FLEET)) {
      System.out.println(new SimulatedFleets(seed).healthyTable());
    }
    if (wants(Section.FAULTS)) {
      System.out.println(new SimulatedFleets(seed).faultsTable());
    }
    if (wants(Section.MULTIPATH)) {
      System.out.println(new MultipathTrials(seed, seeds, scannedSeeds).tables());
    }
    if (wants(Section.POLES)) {
      System.out.println(new StreetTrials(seed, seeds).polesTable());
    }
    if (wants(Section.LIDAR)) {
      System.out.println(new StreetTrials(seed, seeds).lidarTable());
    }
    if (wants(Section.RAIM)) {
      System.out.println(RaimScenarios.table(Scenario.RAIM_FOUR_SATELLITES, seed, 12));
      System.out.println(RaimScenarios.table(Scenario.RAIM_CANYON, seed, 4));
    }
    if (wants(Section.PLACES)) {
      System.out.println(new CityTrials(seed, cities).table());
    }
    if (wants(Section.EXAMPLES)) {
      System.out.println(PublishedExamples.table(10));
    }
    if (wants(Section.GMM)) {
      System.out.println(new GmmTrials(seed, gmmSeeds).tables());
    }
    if (wants(Section.YARDS)) {
      for (String differentiator : PublishedExamples.DIFFERENTIATORS) {
        System.out.println(new YardTrials(seed, 10, differentiator).tables());
      }
    }
    return CommandLine.ExitCode.OK;
  }

  private void printReal(Path data) throws IOException, SQLException {
    List<Variant> variants =
        wants(Section.CITY) || wants(Section.BOUNDS) ? List.of(Variant.values()) : Variant.HEALTHY;
    try (RealDrives real = RealDrives.run(data, variants)) {
      if (wants(Section.CITY)) {
        System.out.println(real.cityTable());
      }
      if (wants(Section.HEALTHY)) {
        System.out.println(real.healthyTable());
      }
      if (wants(Section.BOUNDS)) {
        System.out.println(real.boundsTable());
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
