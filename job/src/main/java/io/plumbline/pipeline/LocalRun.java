package io.plumbline.pipeline;

import io.plumbline.map.SharedMap;
import io.plumbline.report.Progress;
import io.plumbline.report.Summary;
import io.plumbline.report.Words;
import io.plumbline.settings.Layers;
import io.plumbline.sink.Database;
import io.plumbline.sink.Inputs;
import io.plumbline.source.Backlog;
import io.plumbline.source.InputException;
import io.plumbline.source.RecordedDrive;
import io.plumbline.source.RecordingSource;
import io.plumbline.source.search.Search;
import io.plumbline.source.search.Selection;
import io.plumbline.stream.MapUse;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Runs recordings through the job into a database: on an embedded cluster, or under {@code flink
 * run} on that one's. Unusable input is an {@link InputException}; missing paths, columns and bad
 * settings are found before any output is touched. Our own failure is a {@link RunFailure}.
 */
public final class LocalRun {
  private final Launch launch = new Launch();
  private final List<String> inputs;
  private final Database database;
  private Selection selection = Selection.ALL;
  private MapUse maps = MapUse.Unmapped.MONITOR;
  private @Nullable Path mapFile;
  private @Nullable Path checkpointFolder;
  private Duration checkpointInterval = Duration.ofSeconds(10);
  private boolean resume;

  private LocalRun(List<String> inputs, Database database) {
    this.inputs = List.copyOf(inputs);
    this.database = database;
  }

  public static LocalRun of(List<Path> inputs, Path outFolder) {
    return of(inputs.stream().map(Path::toString).toList(), Database.in(outFolder));
  }

  /** Each input is a local path, or a URI of one of Flink's file systems. */
  public static LocalRun of(List<String> inputs, Database database) {
    return new LocalRun(inputs, database);
  }

  /** As {@code --config}. */
  public LocalRun config(Path file) {
    launch.config(file);
    return this;
  }

  /** As {@code --map}. */
  public LocalRun map(Path file) {
    maps = new SharedMap(file);
    mapFile = file;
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

  /** As {@code --vehicle}, {@code --from} and {@code --to}. */
  public LocalRun select(Selection drives) {
    selection = drives;
    return this;
  }

  /** As {@code --checkpoints}. */
  public LocalRun checkpoints(Path folder) {
    checkpointFolder = folder;
    return this;
  }

  /** As {@code --checkpoint-interval}. */
  public LocalRun checkpointEvery(Duration interval) {
    checkpointInterval = interval;
    return this;
  }

  /** As {@code --resume}. */
  public LocalRun resume() {
    resume = true;
    return this;
  }

  /** Runs without printing anything. */
  public void execute() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    run(nowhere, nowhere, Progress.none());
  }

  /** Runs, with progress on {@code err} and the summary on {@code out}. */
  public void execute(PrintWriter out, PrintWriter err) {
    run(out, err, Progress.on(err));
  }

  private void run(PrintWriter out, PrintWriter err, Progress progress) {
    boolean onCluster = FlinkClient.isPresent();
    if (onCluster && (resume || checkpointFolder != null)) {
      throw new InputException(
          "on a cluster, execution.checkpointing.dir is --checkpoints, and 'flink run -s CHECKPOINT' is --resume");
    }
    if (!onCluster) {
      LogFile.silenceTerminal();
      FlinkClient.loadFileSystemPlugins();
    }
    if (database.isPostgres()) {
      // The search may take long, and a wrong address should not wait for it.
      database.prepare();
    }
    Backlog backlog = Search.find(inputs, launch.layers(), selection);
    String run = Fingerprint.of(backlog, launch.layers(), mapFile, database);
    if (onCluster) {
      runOnCluster(backlog, run, out, err);
    } else {
      runEmbedded(backlog, run, out, err, progress);
    }
  }

  private void addGraph(StreamExecutionEnvironment env, RecordingSource source) {
    Layers settings = launch.layers();
    MonitorJob.build(env, source, settings, maps, database.sink(settings))
        .setParallelism(database.writers(env.getParallelism()));
  }

  private void runEmbedded(
      Backlog backlog, String run, PrintWriter out, PrintWriter err, Progress progress) {
    Inputs table = new Inputs(database);
    Map<RecordedDrive, Inputs.Earlier> earlier = table.earlier(backlog);
    Checkpoints checkpoints = checkpoints();
    if (resume && canResume(checkpoints, run, earlier, err)) {
      earlier = Map.of();
    } else {
      // Whatever was saved of runs over these drives no longer fits their rows.
      earlier.values().stream().map(Inputs.Earlier::run).distinct().forEach(checkpoints::delete);
      checkpoints.delete(run);
      table.register(backlog, run);
      table.reopen(backlog);
    }
    Configuration options = checkpoints.options(run, checkpointInterval);
    LogFile log =
        database
            .folder()
            .map(folder -> new LogFile(folder.resolve("plumbline.log")))
            .orElseGet(LogFile::temporary);
    try (log) {
      launch.run(backlog.recordings(), options, this::addGraph, progress, log);
    }
    checkpoints.delete(run);
    if (checkpointFolder == null) {
      checkpoints.tidy();
    }
    report(backlog, earlier, out, log.path.toString());
    if (database.isPostgres()) {
      log.delete();
    }
  }

  private Checkpoints checkpoints() {
    return checkpointFolder != null
        ? new Checkpoints(checkpointFolder)
        : database
            .folder()
            .map(folder -> new Checkpoints(folder.resolve("checkpoints")))
            .orElseGet(Checkpoints::inCache);
  }

  /** A checkpoint counts on the rows that were written before it, so they must still be there. */
  private static boolean canResume(
      Checkpoints checkpoints,
      String run,
      Map<RecordedDrive, Inputs.Earlier> earlier,
      PrintWriter err) {
    Path latest = checkpoints.latest(run).orElse(null);
    boolean fits =
        !earlier.isEmpty() && earlier.values().stream().allMatch(drive -> drive.run().equals(run));
    String note =
        latest != null && fits
            ? "resuming from " + latest
            : "%s has no checkpoint of these inputs, settings and rows, so the run starts afresh"
                .formatted(checkpoints.root());
    err.println(Words.printable("plumbline: " + note));
    err.flush();
    return latest != null && fits;
  }

  /**
   * A JobManager that takes over runs this again, so it must not mark finished drives as open. Each
   * drive's first rows do that instead.
   */
  private void runOnCluster(Backlog backlog, String run, PrintWriter out, PrintWriter err) {
    ClusterRun job = new ClusterRun(launch, checkpointInterval, err);
    Inputs table = new Inputs(database);
    Map<RecordedDrive, Inputs.Earlier> earlier = table.earlier(backlog);
    if (!job.isRestored()) {
      table.register(backlog, run);
    } else if (earlier.values().stream().allMatch(drive -> drive.run().equals(run))) {
      earlier = Map.of();
    } else {
      throw new InputException(
          "these drives were last run with other inputs or settings, so a checkpoint cannot go on; leave out -s");
    }
    if (job.submit(backlog, this::addGraph)) {
      report(backlog, earlier, out, "the TaskManagers' logs");
    } else {
      out.println(
          Words.printable(
              "Submitted %s. Results: %s"
                  .formatted(Words.count(backlog.drives().size(), "drive"), database)));
      out.flush();
    }
  }

  private void report(
      Backlog backlog, Map<RecordedDrive, Inputs.Earlier> earlier, PrintWriter out, String log) {
    Summary summary = Summary.of(database, backlog, earlier, launch.layers());
    summary.print(out);
    if (summary.hasMonitorFailure()) {
      throw new RunFailure("the monitor failed on a drive; the others are whole. See " + log);
    }
    if (summary.isAllRejected()) {
      throw new InputException("no row of the input is usable; the rejects table says why");
    }
  }
}
