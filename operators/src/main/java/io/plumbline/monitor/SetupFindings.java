package io.plumbline.monitor;

import static io.plumbline.navigation.States.FIX_CLOCK;
import static io.plumbline.navigation.States.LEVER_ARM;
import static io.plumbline.navigation.States.MOUNT_PITCH;
import static io.plumbline.navigation.States.MOUNT_YAW;
import static io.plumbline.navigation.States.WHEEL_CLOCK;
import static io.plumbline.navigation.States.WHEEL_SCALE;

import io.plumbline.detect.FixNoise;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Filter;
import io.plumbline.sample.Fix;
import io.plumbline.settings.Mistake;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Locale;
import java.util.function.Supplier;

/** Reports what the monitor has learned to be wrong with the set-up, once each. */
final class SetupFindings implements Persistent {
  private static final double REVIEW_EVERY_S = 10;
  private static final double INSTALLATION_SETTLED_S = 120;
  private static final double NOISE_SETTLED_S = 30;

  private static final double CLOCK_S = 0.05;
  private static final double WHEEL_SCALE_SHARE = 0.04;
  private static final double LEVER_ARM_M = 0.3;
  private static final double MOUNT_RAD = Math.toRadians(10);
  private static final int FAILED_ALIGNMENTS = 3;
  private static final String LEARNED = "; this is learned and allowed for, but ";

  private final Segment segment;

  /** The kind and subject of each finding so far, each in brackets. */
  private String reported = "";

  private double reviewTime;

  SetupFindings(Segment segment) {
    this.segment = segment;
  }

  void review(Fix fix, Report report) {
    if (segment.diagnosis.failuresFromTheStart() >= FAILED_ALIGNMENTS) {
      once(
          "alignment",
          "imu",
          Double.NaN,
          () ->
              "The IMU does not fit the motion that the fixes show, so it cannot check them; check imu.axes, and that imu.csv is in m/s2 and rad/s on the fixes' clock.",
          report);
    }
    if (report.time() - reviewTime < REVIEW_EVERY_S || segment.diagnosis.anyAlarm()) {
      return;
    }
    reviewTime = report.time();
    if (report.time() - segment.navigator().alignedTime() > INSTALLATION_SETTLED_S) {
      finish(report);
    }
    FixNoise noise = segment.estimator().fixes.noise();
    if (fix.sdEnuM().x() > 0 && noise.healthySeconds() > NOISE_SETTLED_S) {
      reviewNoise(noise, report);
    }
  }

  /** Reports on the installation with whatever has been learned by now. */
  void finish(Report report) {
    if (!segment.estimator().isInertial() || segment.diagnosis.imuInDoubt()) {
      return;
    }
    Filter filter = segment.navigator().filter();
    double imuLateS = filter.state().get(FIX_CLOCK);
    if (exceeds(filter, FIX_CLOCK, CLOCK_S)) {
      clockOffset("imu", "IMU", imuLateS, report);
    }
    double wheelLateS = imuLateS - filter.state().get(WHEEL_CLOCK);
    if (Math.abs(wheelLateS)
        > CLOCK_S + 3 * Math.hypot(filter.sd(WHEEL_CLOCK), filter.sd(FIX_CLOCK))) {
      clockOffset("speed", "Wheel speed", wheelLateS, report);
    }
    if (exceeds(filter, WHEEL_SCALE, WHEEL_SCALE_SHARE)) {
      double share = filter.state().get(WHEEL_SCALE);

      once(
          "speed-scale",
          "speed",
          share,
          () -> "Wheel speed reads " + percent(share) + LEARNED + "check the tyre size.",
          report);
    }
    if (exceeds(filter, LEVER_ARM, LEVER_ARM_M) || exceeds(filter, LEVER_ARM + 1, LEVER_ARM_M)) {
      Vec3 more = filter.state().vector(LEVER_ARM);

      once("lever-arm", "gnss", more.horizontalNorm(), () -> antenna(more), report);
    }
    if (exceeds(filter, MOUNT_PITCH, MOUNT_RAD) || exceeds(filter, MOUNT_YAW, MOUNT_RAD)) {
      double rad = Math.hypot(filter.state().get(MOUNT_PITCH), filter.state().get(MOUNT_YAW));

      once(
          "mounting",
          "imu",
          rad,
          () ->
              "The IMU points "
                  + Summaries.number(Math.toDegrees(rad))
                  + " degrees away from its declared axes"
                  + LEARNED
                  + "check imu.axes and the bracket.",
          report);
    }
  }

  /** Innovations that stay far larger, or far smaller, than the stated accuracy promises. */
  private void reviewNoise(FixNoise noise, Report report) {
    double learned = noise.learnedSdM();
    double stated = noise.statedSdM();

    if (learned > 0.2 + 4 * stated) {
      once(
          "noise-understated",
          "gnss",
          learned,
          () -> both(stated, learned) + "this is no fault, but do not rely on the stated figure.",
          report);
    } else if (learned < stated / 100) {
      once(
          "noise-overstated",
          "gnss",
          learned,
          () ->
              both(stated, learned)
                  + "they stay sharp, but check the figure, and whether the fixes are smoothed.",
          report);
    }
  }

  private static String both(double statedM, double learnedM) {
    return "The fixes' accuracy is given as %s m, but they vary by %s m from second to second; the tests use the learned noise, so "
        .formatted(Summaries.number(statedM), Summaries.number(learnedM));
  }

  private static String percent(double share) {
    return Summaries.number(100 * Math.abs(share)) + " % too " + (share > 0 ? "high" : "low");
  }

  private static String antenna(Vec3 moreM) {
    return String.format(
        Locale.ROOT,
        "The antenna is %s m from where it is declared%sadding [%.1f, %.1f, 0] to gnss.lever-arm would mend it.",
        Summaries.number(moreM.horizontalNorm()),
        LEARNED,
        moreM.x(),
        moreM.y());
  }

  private void clockOffset(String subject, String name, double lateS, Report report) {
    once(
        "time-offset",
        subject,
        lateS,
        () ->
            "%s stamps run %s s %s against the fixes'%sstamping each sample where it is measured, or adding %s to %s.clock, would mend it."
                .formatted(
                    name,
                    Summaries.number(Math.abs(lateS)),
                    lateS > 0 ? "late" : "early",
                    LEARNED,
                    Mistake.plain(lateS),
                    subject),
        report);
  }

  private void once(
      String kind, String subject, double value, Supplier<String> message, Report report) {
    String key = "[" + kind + " " + subject + "]";
    if (!reported.contains(key)) {
      reported += key;
      report.finding(kind, subject, value, message.get());
    }
  }

  private static boolean exceeds(Filter filter, int state, double limit) {
    return Math.abs(filter.state().get(state)) > limit + 3 * filter.sd(state);
  }

  @Override
  public void persist(Fields fields) {
    reported = fields.text("reported", reported);
    reviewTime = fields.number("review-time", reviewTime);
  }
}
