package io.plumbline.sample;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;

/**
 * A GNSS solution, as the receiver reported it.
 *
 * @param sdEnuM reported standard deviations; NaN where absent, and possibly zero or huge
 * @param velocityEnuMps NaN where absent
 * @param satellites -1 when absent
 */
public record Fix(
    double time, Geodetic position, Vec3 sdEnuM, Vec3 velocityEnuMps, int satellites, FixType type)
    implements Sample {

  /** Whether the horizontal velocity is there; the vertical one may still be absent. */
  public boolean hasVelocity() {
    return !Double.isNaN(velocityEnuMps.x()) && !Double.isNaN(velocityEnuMps.y());
  }

  /** False for a row that only says that the receiver has no solution: type none, or 0,0. */
  public boolean hasPosition() {
    return type != FixType.NONE && !(position.latDeg() == 0 && position.lonDeg() == 0);
  }
}
