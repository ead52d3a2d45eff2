package io.plumbline.detect;

import io.plumbline.navigation.Filter;
import io.plumbline.navigation.GroundAids;
import io.plumbline.navigation.Measurement;
import io.plumbline.sample.SpeedSample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/** Tests wheel speed, and fuses it if it passes. */
public final class WheelJudge implements Persistent {
  private static final double ALARM_FLOOR_MPS = 0.12;

  /** Many sensors read zero up to this speed. */
  private static final double DEAD_BAND_MPS = 1;

  /** A reading that has not changed for this long is tested, but could be stuck and is not used. */
  private static final double UNCHANGED_S = 1;

  private static final double CORRELATION_S = 0.5;
  private static final double OUTLIER = 9;

  private final Filter filter;
  private final double threshold;
  private final LearnedVariance variance = new LearnedVariance(0.04, 0.03 * 0.03, 1);
  private double lastTime = Double.NEGATIVE_INFINITY;
  private double lastMps = Double.NaN;
  private double changedTime;
  private boolean faulty;
  private double faultSince;

  public WheelJudge(Filter filter, Settings settings) {
    this.filter = filter;
    threshold = Thresholds.chiSquared(1, settings.get(MonitorSettings.FALSE_ALARM));
  }

  /** The cumulative test has found the readings wrong since a time. */
  public void condemn(double since) {
    faulty = true;
    faultSince = since;
  }

  public Verdict judge(SpeedSample sample, boolean positionsFaulty) {
    double time = sample.time();
    double dt = time - lastTime;
    lastTime = time;
    if (sample.speedMps() != lastMps) {
      lastMps = sample.speedMps();
      changedTime = time;
    }
    boolean unchanged = time - changedTime > UNCHANGED_S;
    faultSince = faulty ? faultSince : time;

    Measurement m = GroundAids.wheelSpeed(filter.state(), sample, variance.value());
    double expected = filter.innovationVariance(m);
    double size = Math.max(0, Math.abs(m.residual()) - (lastMps == 0 ? DEAD_BAND_MPS : 0));
    double statistic = size * size / (expected + ALARM_FLOOR_MPS * ALARM_FLOOR_MPS);
    // Once faulty, a reading must come well inside the gate, not just graze it.
    double limit = faulty ? threshold / 4 : threshold;
    faulty = statistic > limit;

    if (!faulty && !unchanged && lastMps != 0 && filter.state().isInertial()) {
      double surprise = m.residual() * m.residual() / expected;
      double discount =
          Math.max(1, CORRELATION_S / dt) * Math.max(1, Math.pow(surprise / OUTLIER, 2));
      filter.fuse(m.loosened(m.variance() * (discount - 1)));
      if (!positionsFaulty) {
        variance.learn(surprise - 1, dt);
      }
    }
    // At a steady speed a wrong reading is steady too; a stuck one stopped before it went wrong.
    boolean stuck = unchanged && (lastMps == 0 || changedTime < faultSince);
    Detector detector = stuck && faulty ? Detector.STUCK : Detector.INNOVATION;
    return new Verdict(
        List.of(new Outcome(detector, Sensor.SPEED, "", statistic, limit)),
        faulty,
        faulty,
        stuck ? Symptom.STUCK : Symptom.WRONG_SPEED,
        Math.abs(m.residual()),
        stuck && lastMps != 0 ? changedTime : faultSince);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("variance", variance);
    lastTime = fields.number("last-time", lastTime);
    lastMps = fields.number("last", lastMps);
    changedTime = fields.number("changed-time", changedTime);
    faultSince = fields.number("fault-since", faultSince);
    faulty = fields.flag("faulty", faulty);
  }
}
