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

  public static final List<Setting<?>> ALL = List.of(KIND, IMU_AXES, GNSS_LEVER_ARM);

  private MonitorSettings() {}
}
