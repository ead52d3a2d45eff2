package io.plumbline.ksfd;

/** A sensor by its part in the residuals. The axes are the vehicle's. */
enum Suspect {
  ACCEL_X,
  ACCEL_Y,
  ACCEL_Z,
  GYRO_X,
  GYRO_Y,
  GYRO_Z,
  HEADING,
  TARGET,
  GNSS,
  WHEEL,
  NONE;

  static Suspect accelerometer(int axis) {
    return axis == 0 ? ACCEL_X : axis == 1 ? ACCEL_Y : ACCEL_Z;
  }

  static Suspect gyro(int axis) {
    return axis == 0 ? GYRO_X : axis == 1 ? GYRO_Y : GYRO_Z;
  }

  boolean isAccelerometer() {
    return this == ACCEL_X || this == ACCEL_Y || this == ACCEL_Z;
  }

  boolean isInertial() {
    return isAccelerometer() || isGyro();
  }

  boolean isGyro() {
    return this == GYRO_X || this == GYRO_Y || this == GYRO_Z;
  }
}
