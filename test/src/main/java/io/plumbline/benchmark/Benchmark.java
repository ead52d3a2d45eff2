package io.plumbline.benchmark;

import io.plumbline.pipeline.Warnings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What test/benchmark runs. */
@Command(
    name = "test/benchmark",
    description = "Time the kernels and the whole job, and print the figures as Markdown.")
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class Benchmark implements Callable<Integer> {
  enum Section {
    KERNELS,
    CSV,
    AVRO,
    KAFKA,
    ROCKSDB,
    POSTGRESQL,
    CORES,
    LIDAR,
    FLEET,
    DAY,
    START,
    DASHBOARD;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Spec private CommandSpec spec;

  @Parameters(index = "0", hidden = true)
  private Path root;

  @Parameters(index = "1", hidden = true)
  private Path work;

  @Parameters(
      index = "2..*",
      paramLabel = "SECTION|MICROSECONDS",
      description = {
        "kernels, csv, avro, kafka, rocksdb, postgresql, cores, lidar, fleet, day, start or dashboard. Default: all but dashboard.",
        "A number is the time of a dense 21-state covariance step, which is otherwise measured."
      })
  private List<String> words = new ArrayList<>();

  @Option(
      names = "--scale",
      paramLabel = "FACTOR",
      description =
          "Multiplies the fleets, the day and the repeats. Below 1, figures only show that a section runs (default: 1).")
  private double scale = 1;

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // picocli reads it.
  private boolean help;

  public static void main(String[] args) {
    Warnings.hush();
    System.exit(new CommandLine(new Benchmark()).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    require(scale > 0 && scale <= 100, "--scale must be above 0 and at most 100");
    double givenUs = Double.NaN;
    Set<Section> sections = EnumSet.noneOf(Section.class);
    for (String word : words) {
      if (word.matches("\\d+(\\.\\d*)?")) {
        givenUs = Double.parseDouble(word);
        require(givenUs > 0, "The dense step must take more than 0 microseconds");
      } else {
        sections.add(section(word));
      }
    }
    if (sections.isEmpty()) {
      sections = EnumSet.complementOf(EnumSet.of(Section.DASHBOARD));
    }
    require(
        EnumSet.of(Section.DAY, Section.DASHBOARD).containsAll(sections)
            || Files.isDirectory(Recordings.drive("colorado")),
        "Set PLUMBLINE_DATA to the folder that holds drives/, or ask only for: day dashboard");
    boolean dashboard = sections.remove(Section.DASHBOARD);
    boolean whole = sections.isEmpty() || measure(sections, givenUs);
    if (dashboard) {
      DashboardBenchmark.print(work);
    }
    return whole ? CommandLine.ExitCode.OK : CommandLine.ExitCode.SOFTWARE;
  }

  /** Returns whether every section ran. One that fails does not cost the others' figures. */
  private boolean measure(Set<Section> sections, double givenUs) {
    Bench bench = new Bench(root, work, scale);
    Report report = new Report(givenUs, scale);
    boolean whole = true;
    try (SampleCost job = new SampleCost(bench, report)) {
      for (Section section : sections) {
        long startNs = System.nanoTime();
        try {
          switch (section) {
            case KERNELS -> Kernels.measure(bench, report);
            case CSV -> job.csv();
            case AVRO -> job.avro();
            case KAFKA -> job.kafka();
            case ROCKSDB -> job.rocksDb();
            case POSTGRESQL -> job.postgres();
            case CORES -> job.cores();
            case LIDAR -> LidarCost.measure(bench, report);
            case FLEET -> LiveFleet.measure(bench, report);
            case DAY -> LongDay.measure(bench, report);
            case START -> StartUp.measure(bench, report);
            case DASHBOARD -> throw new IllegalArgumentException("it has tables of its own");
          }
        } catch (Exception e) {
          whole = false;
          report.add(section.label(), "FAILED", "", "");
          e.printStackTrace(spec.commandLine().getErr());
        }
        System.err.printf("%s took %.0f s%n", section.label(), (System.nanoTime() - startNs) / 1e9);
      }
    }
    System.out.println(report);
    return whole;
  }

  private Section section(String word) {
    return EnumSet.allOf(Section.class).stream()
        .filter(section -> section.label().equalsIgnoreCase(word))
        .findAny()
        .orElseThrow(() -> new ParameterException(spec.commandLine(), "No such section: " + word));
  }

  private void require(boolean holds, String message) {
    if (!holds) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
