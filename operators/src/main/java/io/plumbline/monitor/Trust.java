package io.plumbline.monitor;

import java.util.Locale;

/** An epoch's state. */
enum Trust {
  /** The monitor is still finding its position or heading. */
  INITIALISING,
  /** The fixes and the IMU agree. */
  TRUSTED,
  /** A sensor is faulty or silent, and the others carry the position. */
  DEGRADED,
  /** Nothing independent vouches for the position. */
  UNVERIFIED;

  private final String label = name().toLowerCase(Locale.ROOT);

  String label() {
    return label;
  }
}
