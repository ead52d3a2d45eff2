package io.plumbline.detect;

import io.plumbline.navigation.DriftProbe;
import io.plumbline.navigation.DriftProbes;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * The cumulative test. It sums the innovations since each of several onsets, weighted by what a
 * steady drift of the fixes would have done to them, and takes the onset that fits best.
 */
final class DriftTest implements Persistent {
  private static final double PROBE_EVERY_S = 1;

  /** Slower drifts, and shorter distances, look the same as our own small modelling errors. */
  private static final double FLOOR_RATE_MPS = 0.04;

  private static final double FLOOR_DISTANCE_M = 0.4;

  /** Innovations are never quite white, which widens their sums. */
  private static final double VARIANCE_MARGIN = 2;

  /** The test's outcome, and the probe that gave it. */
  record Result(Outcome outcome, @Nullable DriftProbe probe) {}

  private final DriftProbes probes;
  private final double threshold;
  private double probedTime = Double.NEGATIVE_INFINITY;

  DriftTest(DriftProbes probes, double falseAlarm) {
    this.probes = probes;
    this.threshold = Thresholds.chiSquared(2, falseAlarm);
  }

  /** Tests the innovations so far, then considers a drift that starts now. */
  Result test(double time, boolean inertial, boolean withVelocity) {
    DriftProbe likeliest = null;
    double best = 0;
    for (DriftProbe probe : probes.all()) {
      double fit = probe.support(probe.rate());
      if (likeliest == null || fit > best) {
        best = fit;
        likeliest = probe;
      }
    }
    double statistic = Double.NaN;
    if (likeliest != null) {
      double age = Math.max(time - likeliest.onset(), 1e-3);
      statistic =
          likeliest.chiSquared(VARIANCE_MARGIN, Math.hypot(FLOOR_RATE_MPS, FLOOR_DISTANCE_M / age));
    }
    if (inertial && time - probedTime > 0.95 * PROBE_EVERY_S) {
      probedTime = time;
      probes.start(DriftProbe.Kind.POSITION, time);
      if (withVelocity) {
        probes.start(DriftProbe.Kind.POSITION_AND_VELOCITY, time);
      }
    }
    return new Result(
        new Outcome(Detector.INNOVATION_CUMULATIVE, Sensor.GNSS, "", statistic, threshold),
        likeliest);
  }

  @Override
  public void persist(Fields fields) {
    probedTime = fields.number("probed-time", probedTime);
  }
}
