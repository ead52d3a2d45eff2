package io.plumbline.ksfd;

/** A way in which sensors must agree. Each has a {@link Metric} for every axis that it covers. */
enum Relation {
  /** s = O R' - (r' + w x r), in m/s. */
  SINGLE("s", 0.1, 0.1),
  /** d = a - (r'' + 2 w x r' + w' x r + w x (w x r)), in m/s2. */
  DOUBLE("d", 0.3, 0.06),
  /** a = a - O R'', in m/s2. */
  ACCELERATION("a", 0.3, 0.06),
  /** The gyros less the rates of the heading source, in rad/s. */
  RATE("rate", 0.012, 0.1),
  /** The acceleration less that of the fixes, in m/s2. */
  FIXES("acc", 0.4, 0.15),
  /** The yaw rate less the rate of the fixes' course, in rad/s. */
  TURN("turn", 0.025, 0.15),
  /** The angle from the heading to the course, less its usual value, in rad. */
  SLIP("slip", 0.08, 1),
  /** |f| - |p'' + g|, in m/s2. */
  NORM("norm", 0.8, 0.2),
  /** The forward acceleration less that of the wheels, in m/s2. */
  WHEEL("wheel", 0.4, 0.15),
  /** The sideways acceleration less the speed times the yaw rate, in m/s2. */
  LATERAL("lateral", 0.4, 0.15),
  /** A ground vehicle's upward acceleration, in m/s2. */
  HEAVE("heave", 0.9, 0.1),
  /** The scatter of one accelerometer's samples, against the other two. */
  FORCE_NOISE("noise-accel", 1.2, 0),
  /** The scatter of one gyro's samples, against the other two. */
  RATE_NOISE("noise-gyro", 0.06, 0),
  HEADING_NOISE("noise-heading", 0.03, 0.2),
  TARGET_NOISE("noise-target", 0.2, 0.2),
  /** A jump between two samples that the IMU did not feel. */
  HEADING_JUMP("jump-heading", 0.02, 0),
  TARGET_JUMP("jump-target", 0.15, 0),
  /** What a wrong tilt would have added to the acceleration. It is evidence, and never an alarm. */
  TILT("tilt", 0.3, 0),
  /** What the error in TURN would add to LATERAL if it were the gyro's. Evidence as well. */
  SWING("swing", 0, 0),
  /** The accelerometers' own side of a residual. Evidence as well. */
  FELT("felt", 0.3, 0),
  /** The sideways part of O R', on the ground. Evidence as well. */
  SIDESLIP("sideslip", 0.3, 0),
  /** d without AISE's lag, which would otherwise be learned as gravity. It raises no alarm. */
  CENTRED("centred", 0.3, 0.06);

  private final String label;

  @SuppressWarnings("ImmutableEnumChecker") // Never written to.
  private final String[] labelsByAxis;

  /** The least cutoff. */
  final double floor;

  /** The error to expect, as a share of the manoeuvre, until it has been learned. */
  final double share;

  Relation(String label, double floor, double share) {
    this.label = label;
    labelsByAxis = new String[] {label + "-x", label + "-y", label + "-z"};
    this.floor = floor;
    this.share = share;
  }

  boolean alarms() {
    return switch (this) {
      case TILT, SWING, FELT, SIDESLIP, CENTRED -> false;
      default -> true;
    };
  }

  /** Whether it holds an accelerometer against some other witness of the same acceleration. */
  boolean isAcceleration() {
    return this == DOUBLE
        || this == ACCELERATION
        || this == FIXES
        || this == WHEEL
        || this == LATERAL
        || this == HEAVE;
  }

  boolean isNoise() {
    return this == FORCE_NOISE
        || this == RATE_NOISE
        || this == HEADING_NOISE
        || this == TARGET_NOISE;
  }

  /** The name of one of its metrics. */
  String label(int axis) {
    return hasAxes() ? labelsByAxis[axis] : label;
  }

  private boolean hasAxes() {
    return switch (this) {
      case SINGLE, DOUBLE, ACCELERATION, RATE, FIXES, FORCE_NOISE, RATE_NOISE, TILT, FELT -> true;
      default -> false;
    };
  }
}
