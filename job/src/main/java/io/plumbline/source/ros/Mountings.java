package io.plumbline.source.ros;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Setting;
import io.plumbline.source.log.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a bag's fixed transforms into the settings that place its sensors. */
final class Mountings {
  private static final List<String> DIRECTIONS =
      List.of("forward", "left", "up", "back", "right", "down");

  /** An IMU further than this from the vehicle's axes is not left to the filter to learn. */
  private static final double MAX_TILT_RAD = Math.toRadians(5);

  private static final String VEHICLE_AXES = "forward-left-up";
  private static final double MAX_LEVER_ARM_M = 100;

  final Map<String, String> settings = new TreeMap<>();
  final List<String> notes = new ArrayList<>();

  /** The lever arms of the 2D scanners that no transform places, by name. */
  final Map<String, Setting<Vec3>> unplaced = new TreeMap<>();

  private final Transforms transforms;
  private final Map<MessageType, String> frames;
  private final String origin;
  private final Rotation vehicleFromOrigin;
  private final boolean placed;
  private Rotation imuTurn = Rotation.IDENTITY;

  /**
   * Lever arms start at the IMU, or at the antenna if there is none. Without a base frame, the
   * setting imu.axes says how the IMU lies, and the other sensors are placed from that.
   *
   * @param frames the frame of each chosen topic
   * @param axesDeclared whether the user's imu.axes will override the bag's
   */
  Mountings(
      Transforms transforms, Map<MessageType, String> frames, Axes axes, boolean axesDeclared) {
    this.transforms = transforms;
    this.frames = frames;
    boolean hasImu = frames.containsKey(MessageType.IMU);
    origin =
        frames.getOrDefault(MessageType.IMU, frames.getOrDefault(MessageType.FIX, "base_link"));
    Optional<Rotation> onBase =
        transforms
            .base(origin)
            .flatMap(base -> transforms.between(base, origin))
            .map(Pose::rotation);
    placed = hasImu || onBase.isPresent();
    // Samples that are turned lie along the vehicle's axes, so declaring those changes nothing.
    boolean turned = onBase.filter(turn -> axesName(turn).isEmpty()).isPresent();
    boolean overridden = axesDeclared && !(turned && axes.equals(Axes.parse(VEHICLE_AXES)));
    boolean declared = hasImu && overridden && axes.handedness() > 0;
    vehicleFromOrigin =
        declared || onBase.isEmpty()
            ? rotationOf(hasImu ? axes : Axes.parse(VEHICLE_AXES))
            : onBase.get();
    if (hasImu && onBase.isPresent() && !overridden) {
      placeImu();
    }
    if (hasImu) {
      pose(frames.get(MessageType.FIX))
          .filter(pose -> pose.translationM().norm() > 0)
          .ifPresent(pose -> put(MonitorSettings.GNSS_LEVER_ARM, pose.translationM()));
    }
    pose(frames.get(MessageType.CLOUD))
        .ifPresent(pose -> place(pose, LidarSettings.LEVER_ARM, LidarSettings.ROTATION));
  }

  /** Declares a 2D scanner, where the transforms have it or else at the IMU. */
  void addScanner(String name, String frame) {
    Optional<Pose> pose = pose(frame);
    Setting<Vec3> leverArm = GmmSettings.of(name, GmmSettings.LEVER_ARM);
    if (pose.isPresent()) {
      place(pose.get(), leverArm, GmmSettings.of(name, GmmSettings.ROTATION));
    } else {
      unplaced.put(name, leverArm);
    }
  }

  /** What turns a topic's vectors into the axes that its stream has. */
  Rotation turn(MessageType type) {
    return switch (type) {
      case IMU -> imuTurn;
      case MAG ->
          imuTurn.times(inOrigin(frames.get(type)).map(Pose::rotation).orElse(Rotation.IDENTITY));
      case ODOMETRY -> {
        String frame = frames.getOrDefault(type, "");
        yield transforms
            .base(frame)
            .flatMap(base -> transforms.between(base, frame))
            .map(Pose::rotation)
            .orElse(Rotation.IDENTITY);
      }
      default -> Rotation.IDENTITY;
    };
  }

  private void placeImu() {
    Optional<String> name = axesName(vehicleFromOrigin);
    settings.put(MonitorSettings.IMU_AXES.key(), name.orElse(VEHICLE_AXES));
    if (name.isEmpty()) {
      imuTurn = vehicleFromOrigin;
      notes.add("its IMU is mounted askew, so the samples are turned into the vehicle's axes");
    }
  }

  /** Empty if an axis lies along none of the vehicle's. */
  private static Optional<String> axesName(Rotation vehicleFromSensor) {
    List<String> names =
        Stream.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z)
            .flatMap(axis -> direction(vehicleFromSensor.apply(axis)).stream())
            .toList();
    return names.size() == 3 ? Optional.of(String.join("-", names)) : Optional.empty();
  }

  private static Optional<String> direction(Vec3 axis) {
    return IntStream.range(0, DIRECTIONS.size())
        .filter(i -> axis.get(i % 3) * (i < 3 ? 1 : -1) > Math.cos(MAX_TILT_RAD))
        .mapToObj(DIRECTIONS::get)
        .findFirst();
  }

  private Optional<Pose> inOrigin(@Nullable String frame) {
    return frame == null || frame.isEmpty() ? Optional.empty() : transforms.between(origin, frame);
  }

  /** Along the vehicle's axes, from the origin. Empty if the transforms do not tell. */
  private Optional<Pose> pose(@Nullable String frame) {
    return inOrigin(frame)
        .filter(pose -> placed && pose.translationM().norm() < MAX_LEVER_ARM_M)
        .map(new Pose(vehicleFromOrigin, Vec3.ZERO)::times)
        .filter(pose -> !pose.equals(Pose.IDENTITY) || !origin.equals(frame));
  }

  private void place(Pose pose, Setting<Vec3> leverArm, Setting<Vec3> rotation) {
    put(leverArm, pose.translationM());
    put(rotation, pose.rotation().toEulerRad().times(180 / Math.PI));
  }

  private void put(Setting<Vec3> setting, Vec3 value) {
    settings.put(setting.key(), Text.vector(value));
  }

  /** The rotation that takes x and then y to where the axes have them. */
  private static Rotation rotationOf(Axes axes) {
    Vec3 x = axes.x();
    Rotation pointed =
        Rotation.fromEuler(0, Math.atan2(-x.z(), x.horizontalNorm()), Math.atan2(x.y(), x.x()));
    Vec3 y = pointed.inverse().apply(axes.y());
    return pointed.times(Rotation.about(Vec3.UNIT_X.times(Math.atan2(y.z(), y.y()))));
  }
}
