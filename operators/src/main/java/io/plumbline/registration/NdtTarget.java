package io.plumbline.registration;

import java.util.List;

/** Pairs a point with the distribution of its cell, or of a larger cell if that has no shape. */
final class NdtTarget implements Target {
  private static final double FINEST_M = 1;

  private final Cells[] levels = new Cells[LEVELS + 1];

  NdtTarget(List<float[]> scans) {
    levels[0] = Cells.of(scans, FINEST_M);
    for (int level = 1; level < levels.length; level++) {
      levels[level] = levels[level - 1].coarser();
    }
  }

  @Override
  public Patch pair(double x, double y, double z, int level) {
    Patch patch = Patch.NONE;
    for (int at = level; at < Math.min(levels.length, level + 3) && patch.rank() == 0; at++) {
      patch = levels[at].at(x, y, z);
    }
    return patch;
  }
}
