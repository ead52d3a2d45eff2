package io.plumbline.raim;

import io.plumbline.geo.Geodetic;
import io.plumbline.integrity.ProtectionLevels.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * What RAIM makes of one epoch. Unknown numbers are NaN.
 *
 * @param position of the antenna; null if there is none
 * @param detectableM how far the largest bias that one range could hide would move a snapshot
 * @param disputedM how far the ranges, in agreement with each other, are from the track; else NaN
 * @param givenUp whether that dispute has just ended with the track started afresh
 * @param redundant whether there were more ranges than a position needs
 */
public record Assessment(
    @Nullable Geodetic position,
    double speedMps,
    double headingRad,
    Bounds bounds,
    double detectableM,
    Tests tests,
    double disputedM,
    boolean givenUp,
    boolean redundant) {
  static final Assessment NONE =
      new Assessment(
          null,
          Double.NaN,
          Double.NaN,
          Bounds.NONE,
          Double.NaN,
          Tests.NONE,
          Double.NaN,
          false,
          false);
}
