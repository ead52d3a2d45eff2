package io.plumbline.benchmark;

import java.util.Objects;
import java.util.regex.Pattern;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs each kernel under JMH, on one thread in a JVM of its own. */
final class Kernels {
  private static final double SCAN_TARGET_MS = 15;
  private static final int WARM_UPS = 3;
  private static final int ITERATIONS = 10;

  private Kernels() {}

  static void measure(Bench bench, Report report) throws RunnerException {
    double stepUs = microseconds(bench, FilterKernel.class, "step");
    report.add("Covariance step", "%.2f µs".formatted(stepUs), report.inSteps(stepUs), "");
    report.add(
        "A number read from CSV",
        "%.0f ns".formatted(1e3 * microseconds(bench, NumberKernel.class, "csvReader")),
        "`Double.parseDouble` %.0f ns"
            .formatted(1e3 * microseconds(bench, NumberKernel.class, "parseDouble")),
        "");
    addScan(
        report,
        "Poles in a scan of 64 rings",
        microseconds(bench, PoleKernel.class, "detect"),
        "PCL 157 ms");
    addScan(
        report,
        "NDT, a scan of 16 rings",
        microseconds(bench, MatchKernel.class, "ndt"),
        "PCL 83 ms");
    addScan(
        report,
        "ICP, a scan of 16 rings",
        microseconds(bench, MatchKernel.class, "icp"),
        "small_gicp 15 ms");
  }

  private static void addScan(Report report, String figure, double us, String rival) {
    report.add(
        figure,
        "%.1f ms".formatted(us / 1e3),
        report.inSteps(us) + "; " + rival + " †",
        Report.target("15 ms", us / 1e3 <= SCAN_TARGET_MS));
  }

  private static double microseconds(Bench bench, Class<?> kernel, String method)
      throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(Pattern.quote(kernel.getName() + "." + method))
            .addProfiler(CpuProfiler.class)
            .forks(1)
            .warmupIterations(bench.scaled(WARM_UPS))
            .warmupTime(TimeValue.milliseconds(700))
            .measurementIterations(bench.scaled(ITERATIONS))
            .measurementTime(TimeValue.milliseconds(500))
            .shouldFailOnError(true)
            .output(bench.work().resolve("jmh-" + method + ".log").toString())
            .build();
    var results = new Runner(options).runSingle().getSecondaryResults();
    return Objects.requireNonNull(results.get(CpuProfiler.LABEL)).getScore();
  }
}
