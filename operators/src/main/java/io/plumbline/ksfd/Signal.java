package io.plumbline.ksfd;

/** What is known of one cell of time. Each is a vector, with NaN for what is absent. */
enum Signal {
  FORCE,
  RATE,
  /** What the accelerometers would read at rest, before {@link Gravity#correction}. */
  GRAVITY,
  /** The variance of one sample. */
  FORCE_SCATTER,
  RATE_SCATTER,
  HEADING_SCATTER,
  TARGET_SCATTER,
  /** The time between samples of the IMU, the heading and the target. */
  PERIODS,
  /** The rates that the heading source implies. */
  HEADING_RATE,
  /** r: from the target to the IMU. */
  RANGE,
  /** O R'. */
  VELOCITY_BY_HEADING,
  /** r' + w x r. */
  VELOCITY_BY_GYRO,
  /** O R''. */
  ACCELERATION_BY_HEADING,
  /** r'' + 2 w x r' + w' x r + w x (w x r). */
  ACCELERATION_BY_GYRO,
  /** r'' alone. */
  RANGE_ACCELERATION,
  /** What AISE's lag adds to s, d and a; see {@link Lag}. */
  SINGLE_ERROR,
  DOUBLE_ERROR,
  ACCELERATION_ERROR,
  /** From the fixes: on the ground, along and across the track; in the air, O p''. */
  FIX_ACCELERATION,
  /** From the fixes: the speed, the rate of the course, and the density of the velocity's noise. */
  FIX_MOTION,
  /** |f|, and |p'' + g| from the fixes. */
  NORMS,
  /** The cosine and sine of twice the angle from the heading to the course. */
  SLIP,
  /** The wheels' speed, its rate, and the density of its noise. */
  WHEEL_MOTION,
  /** The wheels' and the fixes' speed times the yaw rate, and the yaw rate's own rate. */
  CORNERING,
  /** The size of the angular acceleration. */
  JOLT
}
