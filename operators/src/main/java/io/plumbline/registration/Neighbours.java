package io.plumbline.registration;

import io.plumbline.geo.Vec3;
import io.plumbline.geo.VoxelIndex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the nearest of many points, within a reach. */
final class Neighbours {
  private final double reachM;
  private final VoxelIndex index;

  /** The points, cube after cube, and where each cube's begin. */
  private final float[] xyz;

  private final int[] starts;

  /** Takes every {@code stride}th point of each scan. */
  Neighbours(List<float[]> scans, double reachM, int stride) {
    this.reachM = reachM;
    index = new VoxelIndex(2 * reachM, 0);
    int[] cubes = new int[scans.stream().mapToInt(scan -> scan.length / 3).sum()];
    starts = new int[cubes.length + 2];
    int count = 0;
    for (float[] scan : scans) {
      for (int n = 0; n < scan.length; n += 3 * stride) {
        cubes[count] = index.add(scan[n], scan[n + 1], scan[n + 2]);
        starts[cubes[count++] + 2] += 3;
      }
    }
    for (int cube = 0; cube < index.size(); cube++) {
      starts[cube + 2] += starts[cube + 1];
    }
    xyz = new float[3 * count];
    count = 0;
    for (float[] scan : scans) {
      for (int n = 0; n < scan.length; n += 3 * stride) {
        System.arraycopy(scan, n, xyz, starts[cubes[count] + 1], 3);
        starts[cubes[count++] + 1] += 3;
      }
    }
  }

  @Nullable Vec3 nearest(double x, double y, double z) {
    double edgeM = 2 * reachM;
    // To the nearer face of the point's own cube: all within reach is in it or beyond those faces.
    double faceX = Math.rint(x / edgeM) * edgeM - x;
    double faceY = Math.rint(y / edgeM) * edgeM - y;
    double faceZ = Math.rint(z / edgeM) * edgeM - z;
    double bestM2 = reachM * reachM;
    int best = -1;
    for (int corner = 0; corner < 8; corner++) {
      int i = corner & 1;
      int j = (corner >> 1) & 1;
      int k = corner >> 2;
      if (i * faceX * faceX + j * faceY * faceY + k * faceZ * faceZ >= bestM2) {
        continue;
      }
      int cube = index.find(x + i * beyond(faceX), y + j * beyond(faceY), z + k * beyond(faceZ));
      if (cube == VoxelIndex.NONE) {
        continue;
      }
      for (int at = starts[cube]; at < starts[cube + 1]; at += 3) {
        double dx = xyz[at] - x;
        double dy = xyz[at + 1] - y;
        double dz = xyz[at + 2] - z;
        double squareM2 = dx * dx + dy * dy + dz * dz;
        if (squareM2 < bestM2) {
          bestM2 = squareM2;
          best = at;
        }
      }
    }
    return best < 0 ? null : new Vec3(xyz[best], xyz[best + 1], xyz[best + 2]);
  }

  private double beyond(double faceM) {
    return faceM > 0 ? faceM + reachM : faceM - reachM;
  }
}
