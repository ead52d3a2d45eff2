package io.plumbline.pipeline;

import io.plumbline.map.SharedMap;
import io.plumbline.report.Progress;
import io.plumbline.report.Summary;
import io.plumbline.sink.Database;
import io.plumbline.sink.Inputs;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.stream.MapUse;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Runs recordings through the job on an embedded cluster, into an output folder. Unusable input is
 * an {@link InputException}; missing paths, columns and bad settings are found before any output is
 * touched. Our own failure is a {@link RunFailure}.
 */
public final class LocalRun {
  private final Launch launch;
  private final Path folder;
  private MapUse maps = MapUse.Unmapped.MONITOR;

  private LocalRun(List<Path> inputs, Path folder) {
    this.launch = new Launch(inputs);
    this.folder = folder;
  }

  public static LocalRun of(List<Path> inputs, Path outFolder) {
    return new LocalRun(inputs, outFolder);
  }

  /** As {@code --config}. */
  public LocalRun config(Path file) {
    launch.config(file);
    return this;
  }

  /** As {@code --map}. */
  public LocalRun map(Path file) {
    maps = new SharedMap(file);
    return this;
  }

  /** As {@code --set}. */
  public LocalRun set(String key, String value) {
    launch.set(key, value);
    return this;
  }

  public LocalRun parallelism(int tasks) {
    launch.parallelism(tasks);
    return this;
  }

  /** Runs without printing anything. */
  public void execute() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    run(nowhere, Progress.none());
  }

  /** Runs, with progress on {@code err} and the summary on {@code out}. */
  public void execute(PrintWriter out, PrintWriter err) {
    run(out, Progress.on(err));
  }

  private void run(PrintWriter out, Progress progress) {
    List<DriveFolder> drives = launch.findDrives();
    LogFile.silenceTerminal();
    Map<String, String> replaced = Inputs.register(Database.in(folder), drives);
    try (LogFile log = new LogFile(folder.resolve("plumbline.log"))) {
      launch.run(drives, maps, Database.in(folder).sink(launch.layers()), progress, log);
      Summary summary = Summary.of(folder, drives, replaced);
      summary.print(out);
      if (summary.hasMonitorFailure()) {
        throw new RunFailure(
            "the monitor failed on a drive; the others are whole. See " + log.path);
      }
      if (summary.isAllRejected()) {
        throw new InputException("no row of the input is usable; the rejects table says why");
      }
    }
  }
}
