package io.plumbline.sample;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import java.util.List;

/** Mapped planes, which hold from their time on. */
public record PlaneSet(double time, List<Plane> planes) implements PlanarSample {
  /**
   * A parallelogram: one corner, and the two edges that leave it, in that corner's east, north and
   * up.
   *
   * @param sdM how far from its mapped place it may be; NaN if not stated
   */
  public record Plane(Geodetic corner, Vec3 aEnuM, Vec3 bEnuM, double sdM) {
    private static final double LEAST_WIDTH_M = 0.01;

    /** Whether it is too thin to have a normal. */
    public boolean isDegenerate() {
      return !(aEnuM.cross(bEnuM).norm() / Math.max(aEnuM.norm(), bEnuM.norm()) >= LEAST_WIDTH_M);
    }
  }
}
