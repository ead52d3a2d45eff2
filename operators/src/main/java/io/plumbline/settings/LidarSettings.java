package io.plumbline.settings;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import java.util.List;

/** How the scanner is mounted and timed, and how good a vehicle's own detections are. */
public final class LidarSettings {
  /** The moment of the sweep that a scan's stamp names. */
  public enum Stamp {
    UNKNOWN,
    START,
    MIDDLE,
    END
  }

  /** How a scan's points are spread over time. */
  public enum Sweep {
    UNKNOWN,
    CLOCKWISE,
    COUNTER_CLOCKWISE,
    DESKEWED
  }

  /** How a scan is matched to those before it. */
  public enum Matching {
    AUTO,
    NDT,
    ICP,
    NONE
  }

  /** What becomes of the matches. */
  public enum Solution {
    FEEDBACK,
    EXCLUSION,
    PLAIN
  }

  public static final Setting<Vec3> LEVER_ARM =
      Setting.vector(
          "lidar.lever-arm",
          "[0.0, 0.0, 0.0]",
          100,
          "From the IMU to the scanner, in metres forward, left and up. It does not apply to"
              + " poles.csv.");

  public static final Setting<Vec3> ROTATION =
      Setting.vector(
          "lidar.rotation",
          "[0.0, 0.0, 0.0]",
          360,
          "The scanner's roll, pitch and yaw on the vehicle, in degrees. Rz(yaw) Ry(pitch) Rx(roll)"
              + " turns its points to forward, left and up.");

  public static final Setting<Stamp> STAMP =
      Setting.choice(
          "lidar.stamp",
          Stamp.UNKNOWN,
          "The moment of the sweep that a scan's time names: start, middle, end or unknown.");

  public static final Setting<Sweep> SWEEP =
      Setting.choice(
          "lidar.sweep",
          Sweep.UNKNOWN,
          "How the scanner turns, looking down its z axis: clockwise, counter-clockwise or unknown."
              + " A direction needs lidar.stamp too. deskewed says that all points have been moved"
              + " to the scan's time.");

  public static final Setting<Double> SWEEP_START =
      Setting.number(
          "lidar.sweep-start",
          "180",
          -360,
          360,
          "Where a sweep begins, in degrees from the scanner's x axis toward its y axis.");

  public static final Setting<Double> SWEEP_TIME =
      Setting.number("lidar.sweep-time", "0.1", 0.01, 1, "How many seconds one sweep takes.");

  public static final Setting<Double> POLE_ACCURACY =
      Setting.number(
          "lidar.pole-accuracy",
          "0.15",
          0.01,
          10,
          "The standard deviation on each axis, in metres, of a row of poles.csv that states none.");

  public static final Setting<Matching> MATCHING =
      Setting.choice(
          "lidar.matching",
          Matching.AUTO,
          "How scans are matched to each other: ndt, icp or none. auto is icp for a drive with pseudoranges, and otherwise ndt.");

  public static final Setting<Solution> SOLUTION =
      Setting.choice(
          "lidar.solution",
          Solution.FEEDBACK,
          "feedback gives the filter each match that passes its tests. The published baselines leave the filter alone and report a track of the scans: exclusion with those tests, and plain without.");

  static final List<Setting<?>> ALL =
      List.of(
          LEVER_ARM,
          ROTATION,
          STAMP,
          SWEEP,
          SWEEP_START,
          SWEEP_TIME,
          POLE_ACCURACY,
          MATCHING,
          SOLUTION);

  private LidarSettings() {}

  public static Rotation vehicleFromScanner(Settings settings) {
    return Rotation.fromEulerDeg(settings.get(ROTATION));
  }
}
