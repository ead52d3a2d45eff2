package io.plumbline.settings;

import java.util.List;

/** Which topic of a ROS bag or a ULog gives each stream. */
public final class TopicSettings {
  /** The value that leaves a stream out. */
  public static final String NONE = "none";

  public static final Setting<String> IMU =
      topic(
          "imu",
          "The topic of a log that gives the IMU. If empty, it is found by its type; none leaves it out.");
  public static final Setting<String> GNSS = topic("gnss", "The same for the fixes.");
  public static final Setting<String> SPEED = topic("speed", "The same for wheel speed.");
  public static final Setting<String> MAG = topic("mag", "The same for the magnetometer.");
  public static final Setting<String> LIDAR = topic("lidar", "The same for point clouds.");
  public static final Setting<String> SCANNERS =
      topic(
          "scanners", "The same for 2D scans. It may be a list, with one topic for each scanner.");

  static final List<Setting<?>> ALL = List.of(IMU, GNSS, SPEED, MAG, LIDAR, SCANNERS);

  private TopicSettings() {}

  private static Setting<String> topic(String stream, String description) {
    return new Setting<>("topics." + stream, "", description, String::strip);
  }
}
