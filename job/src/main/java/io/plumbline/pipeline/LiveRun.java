package io.plumbline.pipeline;

import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import io.plumbline.source.kafka.Topics;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateBackendOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.runtime.state.StateBackendLoader;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.DynamicCodeLoadingException;
import org.jspecify.annotations.Nullable;

/**
 * Starts a live job: on the cluster that {@code flink run} names, or else on an embedded one. A
 * broker or a database that cannot be used is an {@link InputException}, before any job starts.
 */
public final class LiveRun {
  private static final String NAME = "plumbline stream";
  private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(10);

  private final Launch settings = new Launch();
  private final Map<String, String> flink = new HashMap<>();
  private @Nullable Path state;

  /** As {@code --config}. */
  public void config(Path file) {
    settings.config(file);
  }

  /** As {@code --set}. */
  public void set(String key, String value) {
    settings.set(key, value);
  }

  public Layers layers() {
    return settings.layers();
  }

  public void parallelism(int tasks) {
    settings.parallelism(tasks);
    flink.put(CoreOptions.DEFAULT_PARALLELISM.key(), Integer.toString(tasks));
  }

  /** As {@code --flink}. */
  public void flink(String key, String value) {
    flink.put(key, value);
  }

  /** As {@code --checkpoints}. */
  public void state(Path folder) {
    state = folder;
  }

  /** An embedded job runs until its input ends, the JVM stops, or this thread is interrupted. */
  public void execute(LiveJob job, PrintWriter err) {
    Consumer<String> notes =
        note -> {
          err.println(note);
          err.flush();
        };
    if (state != null && (FlinkClient.isPresent() || job.packets().stopsAtEnd())) {
      throw new InputException(
          "--checkpoints serves neither --stop-at-end nor a job under flink run");
    }
    Warnings.hush();
    String topic = job.packets().name();
    try (Topics topics = new Topics(job.packets().client())) {
      topic += " (id " + topics.ensure(topic, notes) + ")";
      if (job.incidentTopic() != null) {
        topics.ensure(job.incidentTopic(), notes);
      }
    }
    job.database().prepare();
    try {
      if (FlinkClient.isPresent()) {
        submit(job, notes);
      } else {
        Warnings warnings = new Warnings(err);
        try (warnings) {
          embed(job, topic, notes);
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (Exception e) {
      throw new RunFailure("the live job failed: " + Launch.cause(e), e);
    }
  }

  private void submit(LiveJob job, Consumer<String> notes) throws Exception {
    StreamExecutionEnvironment env =
        StreamExecutionEnvironment.getExecutionEnvironment(Configuration.fromMap(flink));
    env.configure(checkpoints(env.getConfiguration()));
    if (env.getConfiguration().getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
      notes.accept(
          "execution.checkpointing.dir is not set here. Unless the cluster sets it, only a few drives will fit in a checkpoint.");
    }
    job.addTo(env);
    JobClient client =
        env.executeAsync(env.getConfiguration().getOptional(PipelineOptions.NAME).orElse(NAME));
    notes.accept(
        "Reading %s into %s, as job %s."
            .formatted(job.packets().name(), job.database(), client.getJobID()));
  }

  /** What a live job must have, where its cluster does not say. */
  private static Configuration checkpoints(ReadableConfig given) {
    Configuration config = new Configuration();
    if (given.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL).isEmpty()) {
      config.set(CheckpointingOptions.CHECKPOINTING_INTERVAL, CHECKPOINT_INTERVAL);
    }
    if (given.getOptional(CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION).isEmpty()) {
      config.set(
          CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
          ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    }
    return config;
  }

  private void embed(LiveJob job, String topic, Consumer<String> notes) throws Exception {
    Configuration config = new Configuration();
    config.set(CoreOptions.DEFAULT_PARALLELISM, settings.embeddedParallelism());
    config.set(PipelineOptions.NAME, NAME);
    config.addAll(Configuration.fromMap(flink));
    requireBackend(config);
    if (job.packets().stopsAtEnd()) {
      new EmbeddedStream(job, config, notes).run(() -> {});
      return;
    }
    config.addAll(checkpoints(config));
    Path kept =
        state != null
            ? state
            : job.database().folder().map(out -> out.resolve("state")).orElse(null);
    Path folder = kept != null ? kept : Files.createTempDirectory("plumbline-state-");
    try (StateFolder checkpoints = new StateFolder(folder, topic)) {
      checkpoints.configure(config);
      if (kept == null) {
        notes.accept(
            "With no --checkpoints DIR, the next start will not go on from where this one stops.");
      } else if (checkpoints.hasCheckpoint()) {
        notes.accept("Going on from the last checkpoint in " + kept + ".");
      }
      EmbeddedStream stream = new EmbeddedStream(job, config, notes);
      stream.run(() -> FileUtils.deleteQuietly(kept == null ? folder.toFile() : null));
    }
  }

  private static void requireBackend(Configuration config) throws IOException {
    try {
      StateBackendLoader.loadStateBackendFromConfig(config, LiveRun.class.getClassLoader(), null);
    } catch (DynamicCodeLoadingException e) {
      throw new InputException(
          "this jar has no state backend %s; a cluster has RocksDB"
              .formatted(config.get(StateBackendOptions.STATE_BACKEND)),
          e);
    }
  }
}
