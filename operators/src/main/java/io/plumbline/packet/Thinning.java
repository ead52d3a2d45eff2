package io.plumbline.packet;

import io.plumbline.geo.VoxelIndex;
import io.plumbline.sample.ThinCloud;
import org.jspecify.annotations.Nullable;

/** Crops a scan by range, and keeps the mean of its points in each voxel. */
final class Thinning {
  /** Nearer points are the vehicle itself, or mixed with it. */
  private static final double LEAST_RANGE_M = 2;

  private static final double ARMS_LENGTH_M = 1;
  private static final double VOXEL_M = 0.45;
  private static final int FEW_POINTS = 800;

  /** Points of one voxel that are further apart in time are from the two ends of the sweep. */
  private static final double SAME_PASS_S = 0.02;

  private final Points points;
  private final SweepTiming timing;
  private int returns;
  private int near;

  private Thinning(Points points, SweepTiming timing) {
    this.points = points;
    this.timing = timing;
  }

  static ThinCloud of(Points points, SweepTiming timing) {
    Thinning thinning = new Thinning(points, timing);
    double voxelM = VOXEL_M;
    ThinCloud cloud = thinning.thin(voxelM);
    while (cloud == null) {
      voxelM *= 1.3;
      cloud = thinning.thin(voxelM);
    }
    // A yard or a hall fills too few voxels to give its walls a shape.
    boolean cramped = cloud.size() < FEW_POINTS && thinning.returns > 4 * FEW_POINTS;
    ThinCloud finer = cramped ? thinning.thin(VOXEL_M / 3) : null;
    return finer == null ? cloud : finer;
  }

  /** Null if voxels of this size are too many. */
  private @Nullable ThinCloud thin(double voxelM) {
    VoxelIndex voxels = new VoxelIndex(voxelM, 0.5);
    float[] xyzt = new float[4 * ThinCloud.MAX_POINTS];
    int[] counts = new int[ThinCloud.MAX_POINTS];
    boolean ownTimes = points.times.length > 0;
    returns = 0;
    near = 0;
    for (int n = 0; n < points.count; n++) {
      float x = points.xyz[3 * n];
      float y = points.xyz[3 * n + 1];
      float z = points.xyz[3 * n + 2];
      if (!crops(x * x + y * y + z * z)) {
        int voxel = voxels.add(x, y, z);
        if (voxel == ThinCloud.MAX_POINTS) {
          return null;
        }
        if (counts[voxel] == 0) {
          xyzt[4 * voxel + 3] = (float) timing.ofPointS().applyAsDouble(n);
        } else if (ownTimes
            && Math.abs(timing.ofPointS().applyAsDouble(n) - xyzt[4 * voxel + 3]) > SAME_PASS_S) {
          continue;
        }
        counts[voxel]++;
        xyzt[4 * voxel] += x;
        xyzt[4 * voxel + 1] += y;
        xyzt[4 * voxel + 2] += z;
      }
    }
    int kept = 0;
    for (int voxel = 0; voxel < voxels.size(); voxel++) {
      if (Float.isFinite(xyzt[4 * voxel + 3])) {
        for (int c = 0; c < 4; c++) {
          xyzt[4 * kept + c] = xyzt[4 * voxel + c] / (c < 3 ? counts[voxel] : 1);
        }
        counts[kept++] = counts[voxel];
      }
    }
    Clusters clusters = new Clusters(xyzt, counts, kept);
    return ThinCloud.of(
        xyzt, kept, new ThinCloud.Census(returns, near, clusters.count(), clusters.alongShare()));
  }

  /** Counts a point at this squared range, and says whether to leave it out. */
  private boolean crops(double squareM2) {
    if (squareM2 > ARMS_LENGTH_M * ARMS_LENGTH_M) {
      returns++;
    } else if (squareM2 > 0) { // Some drivers fill a ray that met nothing with zeros.
      near++;
    }
    return squareM2 < LEAST_RANGE_M * LEAST_RANGE_M
        || squareM2 > ThinCloud.MAX_RANGE_M * ThinCloud.MAX_RANGE_M;
  }
}
