package io.plumbline.raim;

/** Where each quantity lies in the filter's state: those of (1), and what real vehicles add. */
final class States {
  /** East, north and up from the origin: of the IMU once there is an attitude, else the antenna. */
  static final int POSITION = 0;

  static final int VELOCITY = 3;

  /** A small rotation in east, north and up axes, on top of the track's quaternion. */
  static final int ATTITUDE = 6;

  static final int ACCEL_BIAS = 9;
  static final int GYRO_BIAS = 12;

  /** From the IMU's declared axes to the odometry's. */
  static final int MOUNT_PITCH = 15;

  static final int MOUNT_YAW = 16;
  static final int WHEEL_SCALE = 17;

  /** Seconds by which the IMU's stamps are later than the ranges'. */
  static final int IMU_LATE = 18;

  /** Seconds by which the odometry's stamps are later than the IMU's. */
  static final int ODOMETRY_LATE = 19;

  /** The earlier positions that the odometry ties together (5). */
  static final int STEP_START = 20;

  static final int STEP_END = 23;

  /** The receiver's clock in metres, and its rate. */
  static final int CLOCK = 26;

  static final int CLOCK_DRIFT = 27;

  /** From here on, each constellation's offset from that clock. */
  static final int OFFSETS = 28;

  private States() {}
}
