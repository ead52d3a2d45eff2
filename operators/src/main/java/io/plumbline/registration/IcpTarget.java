package io.plumbline.registration;

import io.plumbline.geo.Vec3;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Pairs a point with the nearest point of the map, and the surface there: point-to-plane ICP. */
final class IcpTarget implements Target {
  private static final double FINEST_REACH_M = 0.5;

  private final List<float[]> scans;
  private final NdtTarget surfaces;
  private final @Nullable Neighbours[] levels = new Neighbours[LEVELS];

  IcpTarget(List<float[]> scans) {
    this.scans = scans;
    surfaces = new NdtTarget(scans);
  }

  @Override
  public Patch pair(double x, double y, double z, int level) {
    Neighbours neighbours = levels[level];
    if (neighbours == null) {
      // A coarse search reaches further, among as many fewer points.
      neighbours = new Neighbours(scans, FINEST_REACH_M * (1 << level), 1 << (2 * level));
      levels[level] = neighbours;
    }
    Vec3 nearestM = neighbours.nearest(x, y, z);
    if (nearestM == null) {
      return Patch.NONE;
    }
    Patch surface = surfaces.pair(nearestM.x(), nearestM.y(), nearestM.z(), level);
    return new Patch(nearestM, surface.shapeM2(), surface.rank());
  }
}
