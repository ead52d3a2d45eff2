package io.plumbline.pipeline;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.StateRecoveryOptions;

/** A folder of unfinished runs' checkpoints, with a folder in it for each run's fingerprint. */
record Checkpoints(Path root) {
  private static final String PREFIX = "run-";

  /** For a database that has no folder: the user's cache. */
  static Checkpoints inCache() {
    String cache = System.getenv("XDG_CACHE_HOME");
    Path folder =
        cache == null || cache.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(cache);
    return new Checkpoints(folder.resolve("plumbline").resolve("checkpoints"));
  }

  /** Flink's settings for a run that keeps its checkpoints here, and goes on from the latest. */
  Configuration options(String run, Duration interval) {
    try {
      Files.createDirectories(folder(run));
    } catch (IOException e) {
      throw new InputException(
          "%s: %s. Give --checkpoints a folder that can be written"
              .formatted(root, InputException.reason(e)),
          e);
    }
    Configuration options =
        new Configuration()
            .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file:" + folder(run))
            // Our own failure would only repeat, and the sink waits for its database by itself.
            .set(RestartStrategyOptions.RESTART_STRATEGY, "disable");
    options.addAll(every(interval));
    latest(run).ifPresent(from -> options.set(StateRecoveryOptions.SAVEPOINT_PATH, "file:" + from));
    return options;
  }

  /** Checkpoints that outlast their job, and that never fail it by being slow. */
  static Configuration every(Duration interval) {
    return new Configuration()
        .set(CheckpointingOptions.CHECKPOINTING_INTERVAL, interval)
        .set(CheckpointingOptions.TOLERABLE_FAILURE_NUMBER, Integer.MAX_VALUE)
        .set(
            CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
            ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
  }

  /** Flink gives a checkpoint its _metadata in one step, when all else has been written. */
  Optional<Path> latest(String run) {
    return children(folder(run)).stream()
        .flatMap(job -> children(job).stream())
        .filter(checkpoint -> Files.isRegularFile(checkpoint.resolve("_metadata")))
        .max(Comparator.comparingLong(each -> each.resolve("_metadata").toFile().lastModified()));
  }

  void delete(String run) {
    if (run.matches("[0-9a-f-]+")) {
      FileUtils.deleteQuietly(folder(run).toFile());
    }
  }

  /** Removes the root too, if nothing is left in it. */
  void tidy() {
    root.toFile().delete();
  }

  private Path folder(String run) {
    return root.toAbsolutePath().resolve(PREFIX + run);
  }

  private static List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.toList();
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }
}
