package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.DriftProbe;
import io.plumbline.navigation.DriftProbe.Kind;
import io.plumbline.navigation.DriftProbes;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * The cumulative test. It sums the innovations since each of several onsets, weighted by what a
 * drift of the fixes or of wheel speed would have done to them, and tests the one that fits best.
 */
final class DriftTest implements Persistent {
  private static final double PROBE_EVERY_S = 0.95;

  /** Slower drifts, and shorter distances, look the same as our own small modelling errors. */
  private static final double FLOOR_RATE_MPS = 0.03;

  private static final double FLOOR_DISTANCE_M = 0.35;
  private static final double FLOOR_WHEEL_MPS = 0.1;

  /** Innovations are never quite white, which widens their sums. */
  private static final double VARIANCE_MARGIN = 1.2;

  private static final double HINT = 4;
  private static final double SUSPICION = 9;

  /** The log likelihood that an unreported drift needs, once a jump has shown its size. */
  private static final double HINDSIGHT_SUPPORT = 6;

  /** The outcomes for the fixes and for wheel speed, and the probe that fits best. */
  record Result(Outcome outcome, Outcome wheel, @Nullable DriftProbe probe) {
    /** Whether a drift may be building up, which must not be learned as noise. */
    boolean suspicious() {
      return outcome.statistic() > SUSPICION;
    }

    /** How far the track is off, should a drift that has some evidence for it be real. */
    double dragM() {
      return probe != null && !outcome.alarm() && outcome.statistic() > HINT ? probe.dragM() : 0;
    }
  }

  private final DriftProbes probes;
  private final double threshold;
  private final double wheelThreshold;
  private double probedTime = Double.NEGATIVE_INFINITY;

  DriftTest(DriftProbes probes, double falseAlarm) {
    this.probes = probes;
    threshold = Thresholds.chiSquared(2, falseAlarm);
    wheelThreshold = Thresholds.chiSquared(1, falseAlarm);
  }

  /** Tests the innovations so far, then considers a drift that starts now. */
  Result test(double time, boolean witnessed, boolean withVelocity) {
    DriftProbe fixes = likeliest(false);
    DriftProbe wheel = likeliest(true);
    boolean wheelLeads = wheel != null && (fixes == null || fit(wheel) > fit(fixes));
    double ofFixes = Double.NaN;
    double ofWheel = Double.NaN;
    if (fixes != null) {
      double age = Math.max(time - fixes.onset(), 1e-3);
      ofFixes = fixes.chiSquared(margin(fixes), Math.hypot(FLOOR_RATE_MPS, FLOOR_DISTANCE_M / age));
    }
    if (wheel != null) {
      ofWheel = wheel.wheelChiSquared(time, margin(wheel), FLOOR_WHEEL_MPS);
    }
    startProbes(time, witnessed, withVelocity);
    // What the other sensor's drift explains better is no evidence against this one.
    return new Result(
        new Outcome(
            Detector.INNOVATION_CUMULATIVE,
            Sensor.GNSS,
            "",
            wheelLeads ? Math.min(0, ofFixes) : ofFixes,
            threshold),
        new Outcome(
            Detector.INNOVATION_CUMULATIVE,
            Sensor.SPEED,
            "",
            wheelLeads ? ofWheel : Math.min(0, ofWheel),
            wheelThreshold),
        wheelLeads ? wheel : fixes);
  }

  /** The drift that a jump by {@code jumpM} would just undo, if the innovations bear one out. */
  @Nullable DriftProbe driftUndoneBy(double time, Vec3 jumpM) {
    DriftProbe found = null;
    if (jumpM.horizontalNorm() < 2 * Math.abs(jumpM.z())) {
      return null;
    }
    double best = HINDSIGHT_SUPPORT;
    for (DriftProbe probe : probes.all()) {
      double support = probe.support(jumpM.times(-1 / (time - probe.onset())));
      if (probe.kind() != Kind.WHEEL && support > best) {
        best = support;
        found = probe;
      }
    }
    return found;
  }

  private void startProbes(double time, boolean witnessed, boolean withVelocity) {
    if (witnessed && time - probedTime > PROBE_EVERY_S) {
      probedTime = time;
      probes.start(Kind.POSITION, time);
      if (withVelocity) {
        probes.start(Kind.POSITION_AND_VELOCITY, time);
      }
      if (probes.takeWheelUse()) {
        probes.start(Kind.WHEEL, time);
      }
    }
  }

  private @Nullable DriftProbe likeliest(boolean ofWheel) {
    DriftProbe likeliest = null;
    double best = Double.NEGATIVE_INFINITY;
    for (DriftProbe probe : probes.all()) {
      double fit = (probe.kind() == Kind.WHEEL) == ofWheel ? fit(probe) : Double.NEGATIVE_INFINITY;
      if (fit > best) {
        best = fit;
        likeliest = probe;
      }
    }
    return likeliest;
  }

  private static double fit(DriftProbe probe) {
    return probe.support(probe.rate());
  }

  /** Innovations that stay large with the drift taken out are a poor model, not a drift. */
  private static double margin(DriftProbe probe) {
    return VARIANCE_MARGIN * Math.max(1, probe.leftover());
  }

  @Override
  public void persist(Fields fields) {
    probedTime = fields.number("probed-time", probedTime);
  }
}
