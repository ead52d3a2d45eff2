package io.plumbline.benchmark;

import io.plumbline.benchmark.Bench.Cost;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** How long a user waits for the results of a minute's drive. */
final class StartUp {
  private static final int RUNS = 3;

  private StartUp() {}

  static void measure(Bench bench, Report report) throws IOException {
    bench.warmLauncher();
    List<Cost> runs = new ArrayList<>();
    for (int i = 0; i < bench.scaled(RUNS); i++) {
      runs.add(bench.plumbline("run", Recordings.drive("california"), "--out", bench.newFolder()));
    }
    Cost median = Cost.median(runs);
    report.add(
        "`run` on `california`",
        "%.1f s of wall, %.1f s of CPU".formatted(median.wallS(), median.cpuS()),
        "`--version`: %.1f s of wall".formatted(bench.plumbline("--version").wallS()),
        Report.target("6 s of wall", median.wallS() <= 6));
  }
}
