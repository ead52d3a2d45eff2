package io.plumbline.monitor;

import static io.plumbline.navigation.States.FIX_CLOCK;
import static io.plumbline.navigation.States.MOUNT_PITCH;
import static io.plumbline.navigation.States.MOUNT_YAW;
import static io.plumbline.navigation.States.WHEEL_CLOCK;
import static io.plumbline.navigation.States.WHEEL_SCALE;

import io.plumbline.detect.FixNoise;
import io.plumbline.navigation.Filter;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Locale;

/** Reports what the monitor has learned to be wrong with the set-up, once each. */
final class SetupFindings implements Persistent {
  /** Estimates have settled after this long. */
  static final double SETTLED_S = 120;

  private static final double CLOCK_S = 0.05;
  private static final double WHEEL_SCALE_SHARE = 0.04;
  private static final double MOUNT_RAD = Math.toRadians(10);
  private static final int FAILED_ALIGNMENTS = 3;

  /** The kind and subject of each finding so far, each in brackets. */
  private String reported = "";

  void reviewInstallation(double time, Filter filter, Report report) {
    if (exceeds(filter, FIX_CLOCK, CLOCK_S)) {
      clockOffset(time, "imu", "IMU", filter.state().get(FIX_CLOCK), report);
    }
    double wheelLate = filter.state().get(FIX_CLOCK) - filter.state().get(WHEEL_CLOCK);
    if (Math.abs(wheelLate)
        > CLOCK_S + 3 * Math.hypot(filter.sd(WHEEL_CLOCK), filter.sd(FIX_CLOCK))) {
      clockOffset(time, "speed", "Wheel speed", wheelLate, report);
    }
    if (exceeds(filter, WHEEL_SCALE, WHEEL_SCALE_SHARE)) {
      double share = filter.state().get(WHEEL_SCALE);
      once(
          time,
          "speed-scale",
          "speed",
          share,
          String.format(
              Locale.ROOT,
              "Wheel speed reads %.0f %% too %s; this is learned and allowed for, but check the tyre size.",
              100 * Math.abs(share),
              share > 0 ? "high" : "low"),
          report);
    }
    if (exceeds(filter, MOUNT_PITCH, MOUNT_RAD) || exceeds(filter, MOUNT_YAW, MOUNT_RAD)) {
      double rad = Math.hypot(filter.state().get(MOUNT_PITCH), filter.state().get(MOUNT_YAW));
      once(
          time,
          "mounting",
          "imu",
          rad,
          String.format(
              Locale.ROOT,
              "The IMU points %.0f degrees away from its declared axes; this is learned and allowed for, but check imu.axes and the bracket.",
              Math.toDegrees(rad)),
          report);
    }
  }

  /** Innovations that stay far larger or far smaller than the stated accuracy promises. */
  void reviewNoise(double time, FixNoise noise, Report report) {
    double learned = noise.learnedSdM();
    double stated = noise.statedSdM();
    String both =
        "The fixes state an accuracy of "
            + Summaries.number(stated)
            + " m but vary by "
            + Summaries.number(learned)
            + " m from second to second; the tests use the learned noise, so ";
    if (learned > 0.2 + 4 * stated) {
      once(
          time,
          "noise-understated",
          "gnss",
          learned,
          both + "this is no fault, but do not rely on the stated figure.",
          report);
    } else if (learned < stated / 100) {
      once(
          time,
          "noise-overstated",
          "gnss",
          learned,
          both + "they stay sharp, but check whether the fixes are already smoothed.",
          report);
    }
  }

  void reviewAlignment(double time, int failures, Report report) {
    if (failures >= FAILED_ALIGNMENTS) {
      once(
          time,
          "alignment",
          "imu",
          Double.NaN,
          "The IMU does not fit the motion that the fixes show, so it cannot check them; check imu.axes, and that imu.csv is in m/s2 and rad/s on the fixes' clock.",
          report);
    }
  }

  private void clockOffset(double time, String subject, String name, double lateS, Report report) {
    once(
        time,
        "time-offset",
        subject,
        lateS,
        String.format(
            Locale.ROOT,
            "%s stamps run %.2f s %s against the fixes'; this is learned and allowed for, but stamping each sample where it is measured would mend it.",
            name,
            Math.abs(lateS),
            lateS > 0 ? "late" : "early"),
        report);
  }

  private void once(
      double time, String kind, String subject, double value, String message, Report report) {
    String key = "[" + kind + " " + subject + "]";
    if (!reported.contains(key)) {
      reported += key;
      report.finding(time, kind, subject, value, message);
    }
  }

  private static boolean exceeds(Filter filter, int state, double limit) {
    return Math.abs(filter.state().get(state)) > limit + 3 * filter.sd(state);
  }

  @Override
  public void persist(Fields fields) {
    reported = fields.text("reported", reported);
  }
}
