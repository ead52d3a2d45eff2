package io.plumbline.detect;

import io.plumbline.words.Label;

/** What a check tests, or an incident blames. */
public enum Sensor {
  GNSS,
  SATELLITE,
  SPEED,
  LIDAR,
  RADAR,
  MAG,
  ATTITUDE,
  IMU,
  ACCEL_X,
  ACCEL_Y,
  ACCEL_Z,
  GYRO_X,
  GYRO_Y,
  GYRO_Z,
  UNKNOWN;

  private final String label = Label.of(this);

  /** Whether it is the IMU or one of its axes. */
  public boolean isInertial() {
    return this == IMU || isImuAxis(label);
  }

  /** Whether a name in the tables is that of one of the IMU's axes. */
  public static boolean isImuAxis(String label) {
    return label.startsWith("accel-") || label.startsWith("gyro-");
  }

  /** The name in the tables. */
  public String label() {
    return label;
  }
}
