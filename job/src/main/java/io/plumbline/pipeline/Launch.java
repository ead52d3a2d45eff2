package io.plumbline.pipeline;

import io.plumbline.report.Progress;
import io.plumbline.schema.Results;
import io.plumbline.settings.Catalogue;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import io.plumbline.source.ReadMeter;
import io.plumbline.source.RecordingSource;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.yaml.SettingsFile;
import io.plumbline.stream.MapUse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Recordings and their settings, run through the job on an embedded cluster. */
final class Launch {
  private static final int MAX_PARALLELISM = 64;

  private final List<Path> inputs;
  private final Map<String, String> overrides = new HashMap<>();
  private Layers config = Layers.NONE;
  private int parallelism = Math.min(Runtime.getRuntime().availableProcessors(), MAX_PARALLELISM);

  Launch(List<Path> inputs) {
    this.inputs = List.copyOf(inputs);
  }

  void config(Path file) {
    config = SettingsFile.layers(file);
  }

  void set(String key, String value) {
    try {
      Catalogue.check(key, value);
    } catch (IllegalArgumentException e) {
      throw new InputException("--set: " + e.getMessage(), e);
    }
    overrides.put(key, value);
  }

  void parallelism(int tasks) {
    if (tasks < 1 || tasks > MAX_PARALLELISM) {
      throw new InputException("--parallelism must be from 1 to " + MAX_PARALLELISM);
    }
    parallelism = tasks;
  }

  Layers layers() {
    return config.overriddenBy(overrides);
  }

  List<DriveFolder> findDrives() {
    return DriveFolders.find(inputs, layers());
  }

  void run(
      List<DriveFolder> drives, MapUse maps, Sink<Results> sink, Progress progress, LogFile log) {
    long totalBytes = drives.stream().mapToLong(DriveFolder::bytes).sum();
    try (progress;
        ReadMeter meter = new ReadMeter()) {
      StreamExecutionEnvironment env = new StreamExecutionEnvironment(new Configuration());
      env.setParallelism(parallelism);
      // SQLite takes one writer at a time, and so does a map.
      MonitorJob.build(env, new RecordingSource(drives, meter), layers(), maps, sink)
          .setParallelism(1);
      EmbeddedCluster.run(
          env.getStreamGraph().getJobGraph(), () -> progress.show(meter.bytes(), totalBytes));
    } catch (Exception e) {
      log.record(e);
      throw new RunFailure("the run failed: " + rootCause(e) + ". See " + log.path, e);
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
