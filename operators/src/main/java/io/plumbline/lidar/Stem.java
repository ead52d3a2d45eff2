package io.plumbline.lidar;

import io.plumbline.lidar.Slices.Disc;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compact clusters, one above the other: a place that is worth a closer look. */
final class Stem {
  private static final double LINK_M = 0.22;
  private static final int MIN_DISCS = 3;
  private static final double MIN_SPAN_M = 0.55;
  private static final double CELL_M = 0.5;
  private static final int HALF = (int) (Cloud.REACH_M / CELL_M) + 3;
  private static final int SIDE = 2 * HALF;

  /** The stem that began before this one in the same cell. */
  private final @Nullable Stem earlier;

  private final double bottomZ;
  private double topZ;
  private double sumX;
  private double sumY;
  private int discs;

  private Stem(Disc first, @Nullable Stem earlier) {
    this.earlier = earlier;
    bottomZ = first.z();
    add(first);
  }

  /** Stacks discs that come lowest first. The stems with the most discs lead the result. */
  static List<Stem> stack(List<Disc> discs) {
    @Nullable Stem[] cells = new Stem[SIDE * SIDE];
    List<Stem> stems = new ArrayList<>();
    for (Disc disc : discs) {
      int cell = ((int) (disc.x() / CELL_M + HALF)) * SIDE + (int) (disc.y() / CELL_M + HALF);
      Stem below = nearest(cells, cell, disc);
      if (below == null) {
        Stem stem = new Stem(disc, cells[cell]);
        cells[cell] = stem;
        stems.add(stem);
      } else if (below.topZ < disc.z()) {
        below.add(disc);
      }
    }
    stems.removeIf(stem -> stem.discs < MIN_DISCS || stem.topZ - stem.bottomZ < MIN_SPAN_M);
    stems.sort(Comparator.comparingInt(stem -> -stem.discs));
    return stems;
  }

  double x() {
    return sumX / discs;
  }

  double y() {
    return sumY / discs;
  }

  private void add(Disc disc) {
    sumX += disc.x();
    sumY += disc.y();
    topZ = disc.z();
    discs++;
  }

  private static @Nullable Stem nearest(@Nullable Stem[] cells, int cell, Disc disc) {
    Stem nearest = null;
    double least = LINK_M * LINK_M;
    for (int row = -SIDE; row <= SIDE; row += SIDE) {
      for (int column = -1; column <= 1; column++) {
        for (Stem stem = cells[cell + row + column]; stem != null; stem = stem.earlier) {
          double dx = stem.x() - disc.x();
          double dy = stem.y() - disc.y();
          if (dx * dx + dy * dy < least) {
            least = dx * dx + dy * dy;
            nearest = stem;
          }
        }
      }
    }
    return nearest;
  }
}
