package io.plumbline.pipeline;

import io.plumbline.source.Backlog;
import io.plumbline.source.ReadMeter;
import io.plumbline.source.RecordingSource;
import java.io.PrintWriter;
import java.time.Duration;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A backfill on the cluster of {@code flink run}, whose own settings hold. */
final class ClusterRun {
  private static final String NAME = "plumbline run";

  private final StreamExecutionEnvironment env =
      StreamExecutionEnvironment.getExecutionEnvironment();
  private final ReadableConfig cluster = env.getConfiguration();

  ClusterRun(Launch launch, Duration checkpointInterval, PrintWriter err) {
    launch.parallelism().ifPresent(env::setParallelism);
    if (cluster.getOptional(CheckpointingOptions.CHECKPOINTING_INTERVAL).isPresent()) {
      return;
    }
    if (cluster.getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isPresent()) {
      env.configure(Checkpoints.every(checkpointInterval));
    } else {
      err.println(
          "plumbline: the cluster has no execution.checkpointing.dir, so this job cannot be restored");
    }
  }

  /** Whether the job goes on from a savepoint or a checkpoint. */
  boolean isRestored() {
    return cluster.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).isPresent();
  }

  /** Returns true when the job has finished, or false at once if it is detached. */
  boolean submit(Backlog backlog, Launch.Graph graph) {
    try (ReadMeter meter = new ReadMeter()) {
      graph.addTo(env, new RecordingSource(backlog.recordings(), meter));
      if (cluster.get(DeploymentOptions.ATTACHED)) {
        env.execute(NAME);
        return true;
      }
      env.executeAsync(NAME);
      return false;
    } catch (Exception e) {
      throw new RunFailure("the job failed: " + Launch.cause(e), e);
    }
  }
}
