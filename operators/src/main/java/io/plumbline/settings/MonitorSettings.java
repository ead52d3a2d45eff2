package io.plumbline.settings;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Vec3;
import java.util.List;

/** The settings of the estimator and the detectors. */
public final class MonitorSettings {
  /** How a vehicle can move. */
  public enum VehicleKind {
    GROUND,
    AERIAL
  }

  /** How the filter takes a fix. */
  public enum Method {
    PLUMBLINE,
    EKF,
    FADING,
    OFFAF,
    LIDAR_ADAPTIVE
  }

  /** The rule for the threshold on the deviation from the landmarks. */
  public enum Threshold {
    HEALTHY,
    PAPER
  }

  /** How KSFD finds derivatives. */
  public enum Differentiation {
    SAVITZKY_GOLAY,
    AISE
  }

  /** The rule for KSFD's cutoffs. */
  public enum Cutoffs {
    DYNAMIC,
    PAPER
  }

  /** What RAIM tests a range against. */
  public enum RaimMethod {
    PLUMBLINE,
    PAPER,
    GNSS_ONLY
  }

  public static final Setting<VehicleKind> KIND =
      Setting.choice(
          "kind",
          VehicleKind.GROUND,
          "ground or aerial. A ground vehicle is taken to roll forward or back, and to stand"
              + " still at times.");

  public static final Setting<Axes> IMU_AXES =
      new Setting<>(
          "imu.axes",
          "forward-left-up",
          "Where the IMU's x, y and z point. A few degrees of tilt are learned.",
          Axes::parse);

  public static final Setting<Vec3> GNSS_LEVER_ARM =
      Setting.vector(
          "gnss.lever-arm",
          "[0.0, 0.0, 0.0]",
          100,
          "From the IMU to the antenna, in metres forward, left and up.");

  public static final Setting<Double> GNSS_ACCURACY =
      Setting.number(
          "gnss.accuracy",
          "2",
          0.01,
          100,
          "The horizontal standard deviation, in metres, of a fix that states neither its"
              + " accuracy nor its type.");

  public static final Setting<Integer> FILTER_STATES =
      new Setting<>(
          "filter.states",
          "21",
          "15, or 21 to learn the scale factors of the gyros and accelerometers too.",
          text ->
              switch (text.strip()) {
                case "15" -> 15;
                case "21" -> 21;
                default -> throw new IllegalArgumentException("expected 15 or 21");
              });

  public static final Setting<Double> FALSE_ALARM =
      Setting.number(
          "detect.false-alarm",
          "0.000001",
          1e-12,
          0.01,
          "The chance that one chi-squared test raises an alarm on a healthy sensor.");

  public static final Setting<Double> LOCK_OUT =
      Setting.number(
          "detect.lock-out",
          "45",
          5,
          3600,
          "Seconds of driving for which fixes that disagree with the track are excluded, before"
              + " the track is reset to them. Standing still counts a third.");

  public static final Setting<Method> FILTER_METHOD =
      Setting.choice(
          "filter.method",
          Method.PLUMBLINE,
          "plumbline, or a published baseline that excludes no fix and fuses no landmark: ekf, fading, offaf or lidar-adaptive.");

  public static final Setting<Threshold> LANDMARK_THRESHOLD =
      Setting.choice(
          "landmark.threshold",
          Threshold.HEALTHY,
          "healthy learns the landmark test's threshold from healthy fixes alone; paper is the published statistic and rule.");

  public static final Setting<Differentiation> KSFD_DIFFERENTIATOR =
      Setting.choice(
          "ksfd.differentiator",
          Differentiation.SAVITZKY_GOLAY,
          "savitzky-golay, a centred polynomial fit, or aise, the published adaptive estimator.");

  public static final Setting<Cutoffs> KSFD_CUTOFFS =
      Setting.choice(
          "ksfd.cutoffs",
          Cutoffs.DYNAMIC,
          "dynamic learns them from the healthy past and scales them with manoeuvre and range; paper fixes each at twice its metric after 20 s.");

  public static final Setting<RaimMethod> RAIM_METHOD =
      Setting.choice(
          "raim.method",
          RaimMethod.PLUMBLINE,
          "plumbline tests pseudoranges and odometry against the track, with learned noise; paper is the published test; gnss-only is its baseline, which uses one epoch's ranges alone.");

  public static final Setting<Double> INTEGRITY_RISK =
      Setting.number(
          "integrity.risk",
          "0.00001",
          1e-12,
          0.1,
          "The chance, at one epoch, that the position error may exceed its protection level.");

  public static final Setting<Double> ALERT_LIMIT =
      Setting.number(
          "integrity.alert-limit",
          "50",
          0.1,
          10_000,
          "A position whose horizontal protection level exceeds this many metres is not trusted.");

  public static final List<Setting<?>> ALL =
      List.of(
          KIND,
          IMU_AXES,
          GNSS_LEVER_ARM,
          GNSS_ACCURACY,
          FILTER_STATES,
          FILTER_METHOD,
          FALSE_ALARM,
          LOCK_OUT,
          LANDMARK_THRESHOLD,
          KSFD_DIFFERENTIATOR,
          KSFD_CUTOFFS,
          RAIM_METHOD,
          INTEGRITY_RISK,
          ALERT_LIMIT);

  private MonitorSettings() {}
}
