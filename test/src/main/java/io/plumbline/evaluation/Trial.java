package io.plumbline.evaluation;

import io.plumbline.pipeline.LocalRun;
import io.plumbline.score.Rules;
import io.plumbline.score.Scorecard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.file.PathUtils;

/** One run of the job on drives made for it in a scratch folder. */
final class Trial implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("plumbline-evaluation");

  Trial() throws IOException {}

  /** Where the drives go. */
  Path drives() {
    return folder.resolve("drives");
  }

  Path results() {
    return folder.resolve("results");
  }

  /** Runs with {@code output.detail} full or worst, which changes only the rows that are kept. */
  void run(String detail) {
    LocalRun.of(List.of(drives()), results()).set("output.detail", detail).execute();
  }

  /** Where a map may go. */
  Path map() {
    return folder.resolve("map.csv");
  }

  /** Runs with a map, these settings and every row kept. */
  void run(Path map, Map<String, String> settings) {
    LocalRun run = LocalRun.of(List.of(drives()), results()).map(map).set("output.detail", "full");
    settings.forEach(run::set);
    run.execute();
  }

  /** Scores one drive, or a tree of them. */
  Scorecard score(Path input, Rules rules) {
    return Scorecard.of(results(), List.of(input), rules);
  }

  @Override
  public void close() throws IOException {
    PathUtils.deleteDirectory(folder);
  }
}
