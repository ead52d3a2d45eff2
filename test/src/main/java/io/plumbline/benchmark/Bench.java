package io.plumbline.benchmark;

import io.plumbline.sink.Database;
import io.plumbline.testing.Contents;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs Plumbline as whole processes on Linux, and times them.
 *
 * @param root the checkout, with its jars built
 * @param work for files that last as long as the benchmark
 */
record Bench(Path root, Path work, double scale) {
  /** What a process took, all its threads together, or what one took beyond another. */
  record Cost(double cpuS, double wallS) {
    Cost minus(Cost other) {
      return new Cost(cpuS - other.cpuS, wallS - other.wallS);
    }

    static Cost median(List<Cost> costs) {
      return new Cost(
          costs.stream().mapToDouble(Cost::cpuS).sorted().toArray()[costs.size() / 2],
          costs.stream().mapToDouble(Cost::wallS).sorted().toArray()[costs.size() / 2]);
    }
  }

  /** The unit of times in /proc. */
  private static final double TICK_S = 0.01;

  int scaled(int full) {
    return (int) Math.ceil(full * scale);
  }

  Path newFolder() {
    try {
      return Files.createTempDirectory(work, "run-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a short drive once, so that no figure holds what only a first run does. */
  void warmLauncher() throws IOException {
    Path out = work.resolve("first-run");
    if (!Files.exists(out)) {
      plumbline("run", Recordings.drive("california"), "--out", out);
    }
  }

  /** Runs bin/plumbline on two cores. Lists among the arguments are spread. */
  Cost plumbline(Object... arguments) throws IOException {
    return plumblineOn(2, arguments);
  }

  Cost plumblineOn(int cores, Object... arguments) throws IOException {
    return time(cores, List.of(root.resolve("bin/plumbline"), List.of(arguments)));
  }

  /** As {@link #plumbline}, but with this JVM's class path, which also has RocksDB. */
  Cost plumblineWithRocksDb(Object... arguments) throws IOException {
    return time(
        2,
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "--add-opens=java.base/java.util=ALL-UNNAMED",
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-Djava.io.tmpdir=" + work,
            List.of("-cp", System.getProperty("java.class.path"), "io.plumbline.cli.Main"),
            List.of(arguments)));
  }

  /** A run that lost drives or rows would look cheap. Returns the samples that it monitored. */
  static long requireWhole(Database tables, int drives) {
    double complete = Contents.number(tables, "SELECT count(*) FROM drives WHERE complete = 1");
    double rejects = Contents.number(tables, "SELECT count(*) FROM rejects");
    if (complete != drives || rejects != 0) {
      throw new IllegalStateException(
          "%.0f of %d drives are complete, with %.0f rejects".formatted(complete, drives, rejects));
    }
    return (long) Contents.number(tables, "SELECT sum(samples) FROM drives");
  }

  private Cost time(int cores, List<?> command) throws IOException {
    List<String> words = new ArrayList<>(List.of("taskset", "--cpu-list", "0-" + (cores - 1)));
    spread(command, words);
    Path log = Files.createTempFile(work, "plumbline-", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(words).redirectErrorStream(true).redirectOutput(log.toFile());
    Cost before = soFar();
    Process process = builder.start();
    Thread hook = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(hook);
    int status = process.onExit().join().exitValue();
    Cost cost = soFar().minus(before);
    Runtime.getRuntime().removeShutdownHook(hook);
    if (status != 0) {
      throw new IllegalStateException("status %d:%n%s".formatted(status, Files.readString(log)));
    }
    return cost;
  }

  private static void spread(Object argument, List<String> words) {
    if (argument instanceof List<?> list) {
      list.forEach(each -> spread(each, words));
    } else {
      words.add(argument.toString());
    }
  }

  /** The clock, and the CPU time of this process's children that have ended: cutime + cstime. */
  private static Cost soFar() throws IOException {
    String stat = Files.readString(Path.of("/proc/self/stat"));
    String[] afterName = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    long ticks = Long.parseLong(afterName[13]) + Long.parseLong(afterName[14]);
    return new Cost((double) ticks * TICK_S, System.nanoTime() / 1e9);
  }
}
