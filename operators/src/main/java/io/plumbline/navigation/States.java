package io.plumbline.navigation;

/**
 * Where each quantity sits in the state vector. The first 15 are the classic inertial states, and
 * the scale factors make 21; the rest describe the installation and the errors of the fixes. Saved
 * state depends on this order, so new states go at the end. There can be 64.
 */
public final class States {
  /** East, north and up from the anchor, in metres. */
  public static final int POSITION = 0;

  public static final int VELOCITY = 3;

  /** A small rotation in east, north and up axes: R_true = Exp(phi) R. */
  public static final int ATTITUDE = 6;

  public static final int GYRO_BIAS = 9;
  public static final int ACCEL_BIAS = 12;
  public static final int GYRO_SCALE = 15;
  public static final int ACCEL_SCALE = 18;

  /** The IMU's pitch and yaw in the vehicle, beyond its declared axes, in radians. */
  public static final int MOUNT_PITCH = 21;

  public static final int MOUNT_YAW = 22;

  /** How far the IMU sits ahead of the axle that does not steer, in metres. */
  public static final int AXLE = 23;

  /** The share by which wheel speed reads high. */
  public static final int WHEEL_SCALE = 24;

  /** Seconds to add to a stream's stamps to put them on the IMU's clock. */
  public static final int FIX_CLOCK = 25;

  public static final int VELOCITY_CLOCK = 26;
  public static final int WHEEL_CLOCK = 27;

  /** What the antenna's lever arm is beyond the declared one, in metres along the body axes. */
  public static final int LEVER_ARM = 28;

  /** The slowly wandering error of healthy fixes, in metres. */
  public static final int FIX_ERROR = 31;

  /** The error of faulty fixes, in metres; exactly zero while there is no fault. */
  public static final int FIX_OFFSET = 34;

  /** The rate of {@link #FIX_OFFSET}; exactly zero unless the fixes are drifting. */
  public static final int FIX_DRIFT = 37;

  /** How far the scanner is turned beyond its declared mounting, in radians. */
  public static final int LIDAR_YAW = 40;

  /** A copy of the attitude's z at the last scan, so that a scan's turn can correct the gyros'. */
  public static final int SCAN_HEADING = 41;

  /**
   * What matched scans' stamps need beyond {@link #FIX_CLOCK}; exactly zero until there are any.
   */
  public static final int SCAN_CLOCK = 42;

  public static final int COUNT = 43;

  private States() {}
}
