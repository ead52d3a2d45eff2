package io.plumbline.source.ros;

import io.plumbline.packet.StreamKind;
import io.plumbline.settings.Setting;
import io.plumbline.settings.TopicSettings;
import io.plumbline.source.bag.Bag;
import java.util.Optional;
import java.util.stream.Stream;

/** The types of message that give a stream. */
enum MessageType {
  IMU("sensor_msgs/Imu", StreamKind.IMU, TopicSettings.IMU, "the IMU"),
  FIX("sensor_msgs/NavSatFix", StreamKind.GNSS, TopicSettings.GNSS, "the fixes"),
  ODOMETRY("nav_msgs/Odometry", StreamKind.SPEED, TopicSettings.SPEED, "wheel speed"),
  MAG("sensor_msgs/MagneticField", StreamKind.MAG, TopicSettings.MAG, "the magnetometer"),
  CLOUD("sensor_msgs/PointCloud2", StreamKind.POLES, TopicSettings.LIDAR, "the point clouds"),
  SWEEP("sensor_msgs/LaserScan", StreamKind.LINES, TopicSettings.SCANNERS, "2D scans");

  final String rosName;
  final StreamKind stream;

  @SuppressWarnings("ImmutableEnumChecker") // A setting never changes.
  final Setting<String> setting;

  final String role;

  MessageType(String rosName, StreamKind stream, Setting<String> setting, String role) {
    this.rosName = rosName;
    this.stream = stream;
    this.setting = setting;
    this.role = role;
  }

  static Optional<MessageType> of(Bag.Topic topic) {
    return Stream.of(values()).filter(type -> is(topic, type.rosName)).findFirst();
  }

  static boolean isTransforms(Bag.Topic topic) {
    return is(topic, "tf2_msgs/TFMessage") || is(topic, "tf/tfMessage");
  }

  static boolean hasRosEncoding(Bag.Topic topic) {
    return topic.encoding().equals("ros1") || topic.encoding().equals("cdr");
  }

  private static boolean is(Bag.Topic topic, String rosName) {
    return topic.type().replace("/msg/", "/").equals(rosName) && hasRosEncoding(topic);
  }
}
