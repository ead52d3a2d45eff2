package io.plumbline.pipeline;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.HeartbeatManagerOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RpcOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;

/** A Flink cluster inside this JVM, on the loopback address, for the length of one job. */
public final class EmbeddedCluster {
  private static final String LOOPBACK = "127.0.0.1";
  private static final long TICK_MS = 250;

  private EmbeddedCluster() {}

  /** Runs a job to its end, calling {@code tick} a few times a second. */
  public static void run(JobGraph job, Runnable tick) throws Exception {
    try (MiniCluster cluster = sizedFor(job, new Configuration())) {
      cluster.start();
      cluster.submitJob(job).get();
      await(cluster.requestJobResult(job.getJobID()), tick)
          .toJobExecutionResult(EmbeddedCluster.class.getClassLoader());
    }
  }

  /** A cluster that is not yet started. The given settings lie over its own. */
  static MiniCluster sizedFor(JobGraph job, Configuration given) {
    int slots = job.getMaximumParallelism();
    Configuration config =
        new Configuration()
            .set(JobManagerOptions.ADDRESS, LOOPBACK)
            .set(JobManagerOptions.BIND_HOST, LOOPBACK)
            .set(TaskManagerOptions.HOST, LOOPBACK)
            .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
            .set(RestOptions.ADDRESS, LOOPBACK)
            .set(RestOptions.BIND_ADDRESS, LOOPBACK)
            .set(RestOptions.BIND_PORT, "0")
            .set(WebOptions.SUBMIT_ENABLE, false)
            .set(WebOptions.CANCEL_ENABLE, false)
            // The shuffle has a channel for each pair of slots.
            .set(TaskManagerOptions.NETWORK_MEMORY_MIN, networkMemory(slots))
            .set(TaskManagerOptions.NETWORK_MEMORY_MAX, networkMemory(slots))
            // One JVM cannot lose touch with itself, but a laptop can sleep.
            .set(HeartbeatManagerOptions.HEARTBEAT_TIMEOUT, Duration.ofDays(7))
            .set(RpcOptions.ASK_TIMEOUT_DURATION, Duration.ofMinutes(10));
    config.addAll(given);
    return new MiniCluster(
        new MiniClusterConfiguration.Builder()
            .setConfiguration(config)
            .setCommonBindAddress(LOOPBACK)
            .setNumSlotsPerTaskManager(slots)
            .build(),
        SharedRpc::borrow);
  }

  private static MemorySize networkMemory(int slots) {
    return MemorySize.ofMebiBytes(8 + slots + (long) slots * slots / 8);
  }

  private static JobResult await(CompletableFuture<JobResult> result, Runnable tick)
      throws InterruptedException, ExecutionException {
    while (true) {
      try {
        return result.get(TICK_MS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        tick.run();
      }
    }
  }
}
