package io.plumbline.pipeline;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobID;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.jobmaster.JobResult;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A live job on a cluster inside this JVM. Asked to stop, it first takes a last checkpoint. */
final class EmbeddedStream {
  private static final long PATIENCE_S = 30;

  private final LiveJob job;
  private final Configuration config;
  private final Consumer<String> notes;
  private final CompletableFuture<Void> stopWanted = new CompletableFuture<>();
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();

  EmbeddedStream(LiveJob job, Configuration config, Consumer<String> notes) {
    this.job = job;
    this.config = config;
    this.notes = notes;
  }

  /** Runs {@code tidy} at the end, even if the JVM is stopping. */
  void run(Runnable tidy) throws Exception {
    StreamExecutionEnvironment env = new StreamExecutionEnvironment(config);
    job.addTo(env);
    JobGraph graph = env.getStreamGraph().getJobGraph();
    Thread hook = new Thread(this::stop, "plumbline-stop");
    Runtime.getRuntime().addShutdownHook(hook);
    try (MiniCluster cluster = EmbeddedCluster.sizedFor(graph, config)) {
      cluster.start();
      cluster.submitJob(graph).get();
      notes.accept(
          "Reading %s into %s. Metrics are at %s/jobs/%s."
              .formatted(
                  job.packets().name(),
                  job.database(),
                  cluster.getRestAddress().get(),
                  graph.getJobID()));
      watch(cluster, graph.getJobID());
    } finally {
      tidy.run();
      stopped.complete(null);
      if (!stopWanted.isDone()) {
        Runtime.getRuntime().removeShutdownHook(hook);
      }
    }
  }

  private void stop() {
    stopWanted.complete(null);
    stopped.completeOnTimeout(null, 2 * PATIENCE_S, TimeUnit.SECONDS).join();
  }

  private void watch(MiniCluster cluster, JobID id) throws Exception {
    CompletableFuture<JobResult> result = cluster.requestJobResult(id);
    try {
      CompletableFuture.anyOf(result, stopWanted).get();
    } catch (InterruptedException e) {
      // A caller's way to stop the job, which is done below.
    }
    if (result.isDone()) {
      result.get().toJobExecutionResult(EmbeddedStream.class.getClassLoader());
      notes.accept(
          job.packets().stopsAtEnd()
              ? "Reached the end of " + job.packets().name() + "."
              : "Stopped at a savepoint.");
    } else if (!job.packets().stopsAtEnd()) {
      try {
        cluster.triggerCheckpoint(id).get(PATIENCE_S, TimeUnit.SECONDS);
        notes.accept("Stopped at a checkpoint.");
      } catch (ExecutionException | TimeoutException e) {
        notes.accept("Stopped. The next start reads again what came after the last checkpoint.");
      }
    }
  }
}
