package io.plumbline.benchmark;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.StartPose;
import io.plumbline.settings.Settings;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/**
 * The filter's prediction. At 10 Hz each IMU sample brings a covariance step, and a vehicle that
 * flies has no constraints to update it with.
 */
@State(Scope.Thread)
public class FilterKernel {
  private static final int STEPS = 1000;
  private static final Vec3 FORCE_MPS2 = new Vec3(0.3, 0.5, 9.8);
  private static final Vec3 RATE_RADPS = new Vec3(0.001, 0.002, 0.05);

  private final Settings settings = new Settings(Map.of("kind", "aerial"));

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public double step() {
    Navigator navigator = new Navigator(settings);
    navigator.addImu(new ImuSample(0, FORCE_MPS2, RATE_RADPS), Double.NaN, Double.NaN);
    navigator.start(0, new StartPose(0, new Geodetic(48, 11, 500), Vec3.ZERO, 10, 1));
    navigator.freeLeverArm();
    for (int i = 1; i <= STEPS; i++) {
      ImuSample sample = new ImuSample(0.1 * i, FORCE_MPS2, RATE_RADPS);
      if (!navigator.addImu(sample, Double.NaN, Double.NaN)) {
        throw new IllegalStateException("a sample brought no covariance step");
      }
    }
    if (!navigator.filter().state().isInertial() || !navigator.isSound()) {
      throw new IllegalStateException("the filter did not navigate");
    }
    return navigator.filter().sd(States.POSITION);
  }
}
