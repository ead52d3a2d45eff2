package io.plumbline.detect;

import java.util.Locale;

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

  private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /** Whether it is the IMU or one of its axes. */
  public boolean isInertial() {
    return this == IMU || label.startsWith("accel-") || label.startsWith("gyro-");
  }

  /** The name in the tables. */
  public String label() {
    return label;
  }
}
