package io.plumbline.benchmark;

import io.plumbline.evaluation.LabelledScans;
import io.plumbline.lidar.PoleDetector;
import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Pole detection in the whole labelled scans, from their points in memory. */
@State(Scope.Thread)
public class PoleKernel {
  private static final int SCANS = 8;

  private List<float[]> scans = List.of();

  @Setup
  public void read() throws IOException {
    scans = new LabelledScans(Recordings.folder()).points();
  }

  @Benchmark
  @OperationsPerInvocation(SCANS)
  public int detect() {
    int poles = 0;
    for (int i = 0; i < SCANS; i++) {
      float[] xyz = scans.get(i);
      poles += PoleDetector.detect(xyz, xyz.length / 3).size();
    }
    return poles;
  }
}
