package io.plumbline.registration;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Vec3;
import io.plumbline.geo.VoxelIndex;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The map's points in cubes of one size, each with its {@link Patch}, which is made when needed.
 */
final class Cells {
  /** The count, three sums and six sums of products. */
  private static final int WIDTH = 10;

  /** Moves the faces of each size of cube off those of the others. */
  private static final double OFFSET = 0.31;

  private final double edgeM;
  private final VoxelIndex index;
  private double[] moments = new double[WIDTH * 2048];
  private @Nullable Patch[] patches = new Patch[0];

  private Cells(double edgeM) {
    this.edgeM = edgeM;
    index = new VoxelIndex(edgeM, OFFSET);
  }

  /** Each array has x, y and z of one scan's points. */
  static Cells of(List<float[]> scans, double edgeM) {
    Cells cells = new Cells(edgeM);
    for (float[] xyz : scans) {
      for (int n = 0; n < xyz.length; n += 3) {
        cells.add(xyz[n], xyz[n + 1], xyz[n + 2]);
      }
    }
    cells.patches = new Patch[cells.index.size()];
    return cells;
  }

  /** Cubes of twice the edge, each of which takes the small ones whose mean it holds. */
  Cells coarser() {
    Cells coarse = new Cells(2 * edgeM);
    for (int from = 0; from < WIDTH * index.size(); from += WIDTH) {
      double count = moments[from];
      int to =
          coarse.place(
              moments[from + 1] / count, moments[from + 2] / count, moments[from + 3] / count);
      for (int i = 0; i < WIDTH; i++) {
        coarse.moments[to + i] += moments[from + i];
      }
    }
    coarse.patches = new Patch[coarse.index.size()];
    return coarse;
  }

  Patch at(double x, double y, double z) {
    int cell = index.find(x, y, z);
    if (cell == VoxelIndex.NONE) {
      return Patch.NONE;
    }
    Patch patch = patches[cell];
    if (patch == null) {
      double count = moments[WIDTH * cell];
      Vec3 meanM = Vec3.of(moments, WIDTH * cell + 1).times(1 / count);
      // (16): (sum x x' - n q q') / (n - 1)
      Covariance spreadM2 =
          Covariance.of(moments, WIDTH * cell + 4)
              .plus(Covariance.along(meanM).times(-count))
              .times(1 / (count - 1));
      patch = Patch.of(count, meanM, spreadM2, edgeM);
      patches[cell] = patch;
    }
    return patch;
  }

  private void add(double x, double y, double z) {
    int at = place(x, y, z);
    double[] m = moments;
    m[at] += 1;
    m[at + 1] += x;
    m[at + 2] += y;
    m[at + 3] += z;
    m[at + 4] += x * x;
    m[at + 5] += y * y;
    m[at + 6] += z * z;
    m[at + 7] += x * y;
    m[at + 8] += x * z;
    m[at + 9] += y * z;
  }

  private int place(double x, double y, double z) {
    int at = WIDTH * index.add(x, y, z);
    if (at == moments.length) {
      moments = Arrays.copyOf(moments, 2 * at);
    }
    return at;
  }
}
