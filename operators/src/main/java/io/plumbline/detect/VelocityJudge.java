package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.Innovation;
import io.plumbline.navigation.Measurement;
import io.plumbline.navigation.VelocityAid;
import io.plumbline.sample.Fix;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/** Tests the velocity that a fix reports, and fuses it if it passes. */
public final class VelocityJudge implements Persistent {
  public static final String SUBJECT = "velocity";

  private static final Vec3 ALARM_FLOOR_M2PS2 = new Vec3(1, 1, 4).times(0.15 * 0.15);
  private static final double OUTLIER = 16;

  /** A receiver's velocity errors last about this long, so faster reports add nothing new. */
  private static final double CORRELATION_S = 0.7;

  private final Filter filter;
  private final VelocityAid aid;
  private final double threshold;
  private final LearnedVariance horizontal = new LearnedVariance(0.09, 0.03 * 0.03, 9);
  private final LearnedVariance vertical = new LearnedVariance(0.25, 0.05 * 0.05, 25);
  private double lastTime = Double.NEGATIVE_INFINITY;

  public VelocityJudge(Filter filter, Settings settings) {
    this.filter = filter;
    aid = new VelocityAid(settings.get(MonitorSettings.GNSS_LEVER_ARM));
    threshold = Thresholds.chiSquared(3, settings.get(MonitorSettings.FALSE_ALARM));
  }

  /** While the positions drift the velocity may go along, so it is tested but not used. */
  public Verdict judge(Fix fix, boolean positionsDrift, boolean positionsFaulty) {
    double dt = Math.max(fix.time() - lastTime, 1e-3);
    lastTime = fix.time();
    Vec3 variance = new Vec3(horizontal.value(), horizontal.value(), vertical.value());
    Measurement[] axes = aid.observe(filter.state(), fix, variance);
    Innovation innovation = filter.innovation(axes);
    double statistic = innovation.widened(1, ALARM_FLOOR_M2PS2).chiSquared();
    boolean excluded = statistic > threshold || positionsDrift;
    if (!excluded) {
      double discount =
          Math.max(1, CORRELATION_S / dt)
              * Math.max(1, Math.pow(innovation.chiSquared() / OUTLIER, 2));
      for (int i = 0; i < axes.length; i++) {
        axes[i] = axes[i].loosened(variance.get(i) * (discount - 1));
      }
      filter.fuse(axes);
    }
    if (!excluded && !positionsFaulty && filter.state().isInertial()) {
      Vec3 size = innovation.normalised().squared();
      horizontal.learn((size.x() + size.y()) / 2 - 1, dt);
      if (!Double.isNaN(fix.velocityEnuMps().z())) {
        vertical.learn(size.z() - 1, dt);
      }
    }
    return new Verdict(
        List.of(new Outcome(Detector.INNOVATION, Sensor.GNSS, SUBJECT, statistic, threshold)),
        statistic > threshold,
        excluded,
        Symptom.VELOCITY,
        innovation.residual().norm(),
        fix.time());
  }

  @Override
  public void persist(Fields fields) {
    fields.part("horizontal", horizontal);
    fields.part("vertical", vertical);
    lastTime = fields.number("last-time", lastTime);
  }
}
