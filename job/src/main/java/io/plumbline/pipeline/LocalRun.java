package io.plumbline.pipeline;

import io.plumbline.map.SharedMap;
import io.plumbline.report.Progress;
import io.plumbline.report.Summary;
import io.plumbline.settings.Catalogue;
import io.plumbline.settings.Layers;
import io.plumbline.sink.Inputs;
import io.plumbline.sink.SqliteSink;
import io.plumbline.source.InputException;
import io.plumbline.source.ReadMeter;
import io.plumbline.source.RecordingSource;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.yaml.SettingsFile;
import io.plumbline.stream.MapUse;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/**
 * Runs recordings through the job on an embedded cluster, into an output folder. Unusable input is
 * an {@link InputException}; missing paths, columns and bad settings are found before any output is
 * touched. Our own failure is a {@link RunFailure}.
 */
public final class LocalRun {
  private static final int MAX_PARALLELISM = 64;

  private final List<Path> inputs;
  private final Path folder;
  private final Map<String, String> overrides = new HashMap<>();
  private Map<String, String> config = Map.of();
  private MapUse maps = MapUse.Unmapped.MONITOR;
  private int parallelism = Math.min(Runtime.getRuntime().availableProcessors(), MAX_PARALLELISM);

  private LocalRun(List<Path> inputs, Path folder) {
    this.inputs = List.copyOf(inputs);
    this.folder = folder;
  }

  public static LocalRun of(List<Path> inputs, Path outFolder) {
    return new LocalRun(inputs, outFolder);
  }

  /** As {@code --config}. */
  public LocalRun config(Path file) {
    config = SettingsFile.read(file);
    return this;
  }

  /** As {@code --map}. */
  public LocalRun map(Path file) {
    maps = new SharedMap(file);
    return this;
  }

  /** As {@code --set}. */
  public LocalRun set(String key, String value) {
    try {
      Catalogue.check(key, value);
    } catch (IllegalArgumentException e) {
      throw new InputException("--set: " + e.getMessage(), e);
    }
    overrides.put(key, value);
    return this;
  }

  public LocalRun parallelism(int tasks) {
    if (tasks < 1 || tasks > MAX_PARALLELISM) {
      throw new InputException("--parallelism must be from 1 to " + MAX_PARALLELISM);
    }
    parallelism = tasks;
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
    Layers layers = new Layers(config, overrides);
    List<DriveFolder> drives = DriveFolders.find(inputs, layers);
    LogFile.silenceTerminal();
    Map<String, String> replaced = Inputs.register(folder, drives);
    try (LogFile log = new LogFile(folder)) {
      try (progress) {
        runJob(drives, layers, progress);
      } catch (Exception e) {
        log.record(e);
        throw new RunFailure("the run failed: " + rootCause(e) + ". See " + log.path, e);
      }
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

  private void runJob(List<DriveFolder> drives, Layers layers, Progress progress) throws Exception {
    long totalBytes = drives.stream().mapToLong(DriveFolder::bytes).sum();
    try (ReadMeter meter = new ReadMeter()) {
      StreamExecutionEnvironment env = new StreamExecutionEnvironment(new Configuration());
      env.setParallelism(parallelism);
      // SQLite takes one writer at a time.
      MonitorJob.build(
              env, new RecordingSource(drives, meter), layers, maps, new SqliteSink(folder))
          .setParallelism(1);
      EmbeddedCluster.run(
          env.getStreamGraph().getJobGraph(), () -> progress.show(meter.bytes(), totalBytes));
    }
  }

  private static String rootCause(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return cause.toString();
  }
}
