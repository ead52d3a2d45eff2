package io.plumbline.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;

/** Makes JMH, which reads the wall clock, also give its worker's CPU time for each operation. */
public final class CpuProfiler implements InternalProfiler {
  static final String LABEL = "cpu";

  private long startNs;

  @Override
  public String getDescription() {
    return "The worker's CPU time";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    startNs = workerNs();
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    double us = (workerNs() - startNs) / 1e3 / result.getMetadata().getAllOps();
    return List.of(new ScalarResult(LABEL, us, "us/op", AggregationPolicy.AVG));
  }

  private static long workerNs() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().contains("-jmh-worker-"))
        .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
        .sum();
  }
}
