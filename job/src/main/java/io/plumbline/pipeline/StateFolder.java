package io.plumbline.pipeline;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;

/**
 * Where an embedded live job keeps its checkpoints, so that the next start goes on from the last.
 */
final class StateFolder implements AutoCloseable {
  private final Path folder;
  private final FileChannel lock;
  private final Optional<Path> latest;

  /**
   * Takes the folder for this process alone.
   *
   * @param topic names the topic beyond doubt, since offsets mean nothing in any other
   */
  StateFolder(Path folder, String topic) {
    this.folder = folder.toAbsolutePath();
    Path note = folder.resolve("topic");
    try {
      Files.createDirectories(folder);
      latest = findLatest();
      if (latest.isPresent() && Files.exists(note) && !Files.readString(note).equals(topic)) {
        throw new InputException(
            "%s: this state is of the topic %s, and not of %s. Use another --checkpoints, or delete it to start afresh"
                .formatted(folder, Files.readString(note), topic));
      }
      lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!takes(lock)) {
        lock.close();
        throw new InputException(folder + ": another 'plumbline stream' is using this state");
      }
      Files.writeString(note, topic);
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private static boolean takes(FileChannel file) throws IOException {
    try {
      return file.tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    }
  }

  /** Flink writes a checkpoint's _metadata last, and in one step. */
  private Optional<Path> findLatest() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> entry.getFileName().toString().matches("chk-\\d{1,18}"))
          .filter(entry -> Files.exists(entry.resolve("_metadata")))
          .max(
              Comparator.comparingLong(
                  entry -> Long.parseLong(entry.getFileName().toString().substring(4))));
    }
  }

  boolean hasCheckpoint() {
    return latest.isPresent();
  }

  /** Claiming the last checkpoint lets Flink delete it once there is a newer one. */
  void configure(Configuration config) {
    if (latest.isPresent() && config.contains(StateRecoveryOptions.SAVEPOINT_PATH)) {
      throw new InputException(
          "%s has a checkpoint of its own. To start from %s, use another --checkpoints"
              .formatted(folder, config.get(StateRecoveryOptions.SAVEPOINT_PATH)));
    }
    config.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, "file:" + folder);
    config.set(CheckpointingOptions.CREATE_CHECKPOINT_SUB_DIR, false);
    latest.ifPresent(
        checkpoint -> {
          config.set(StateRecoveryOptions.SAVEPOINT_PATH, "file:" + checkpoint);
          config.set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM);
        });
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
