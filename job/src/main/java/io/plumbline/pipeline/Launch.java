package io.plumbline.pipeline;

import io.plumbline.report.Progress;
import io.plumbline.settings.Catalogue;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import io.plumbline.source.ReadMeter;
import io.plumbline.source.Recording;
import io.plumbline.source.RecordingSource;
import io.plumbline.source.store.StoreFailure;
import io.plumbline.source.yaml.SettingsFile;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The settings of a job on recordings, and its run on an embedded cluster. */
final class Launch {
  /** Adds the job to an environment whose parallelism has been set. */
  interface Graph {
    void addTo(StreamExecutionEnvironment env, RecordingSource source);
  }

  private static final int MAX_EMBEDDED = 64;

  /** Flink's own limit. */
  private static final int MAX_ON_CLUSTER = 32_768;

  private final Map<String, String> overrides = new HashMap<>();
  private Layers config = Layers.NONE;
  private OptionalInt parallelism = OptionalInt.empty();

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
    int most = FlinkClient.isPresent() ? MAX_ON_CLUSTER : MAX_EMBEDDED;
    if (tasks < 1 || tasks > most) {
      throw new InputException("--parallelism must be from 1 to " + most);
    }
    parallelism = OptionalInt.of(tasks);
  }

  OptionalInt parallelism() {
    return parallelism;
  }

  int embeddedParallelism() {
    return parallelism.orElse(Math.min(Runtime.getRuntime().availableProcessors(), MAX_EMBEDDED));
  }

  Layers layers() {
    return config.overriddenBy(overrides);
  }

  void run(
      List<? extends Recording> recordings,
      Configuration options,
      Graph graph,
      Progress progress,
      LogFile log) {
    long totalBytes = recordings.stream().mapToLong(Recording::bytes).sum();
    try (progress;
        ReadMeter meter = new ReadMeter()) {
      StreamExecutionEnvironment env = new StreamExecutionEnvironment(options);
      env.setParallelism(embeddedParallelism());
      graph.addTo(env, new RecordingSource(recordings, meter));
      EmbeddedCluster.run(
          env.getStreamGraph().getJobGraph(), () -> progress.show(meter.bytes(), totalBytes));
    } catch (Exception e) {
      log.record(e);
      throw new RunFailure("the run failed: " + cause(e) + ". See " + log.path, e);
    }
  }

  /** The root cause, unless something on the way has put it in words for the user. */
  static String cause(Throwable failure) {
    Throwable next = failure.getCause();
    if (failure instanceof InputException
        || failure instanceof StoreFailure
        || (failure instanceof IOException && next instanceof SQLException)) {
      return String.valueOf(failure.getMessage());
    }
    return next == null ? failure.toString() : cause(next);
  }
}
