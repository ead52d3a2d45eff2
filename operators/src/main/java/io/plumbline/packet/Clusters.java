package io.plumbline.packet;

import io.plumbline.sample.ThinCloud;
import java.util.Arrays;

/**
 * What stands on the ground in a scan (Chiu et al., 2.3.4). Points are linked through neighbouring
 * cells of a level grid, which stands in for the paper's Euclidean distance.
 */
final class Clusters {
  private static final double CELL_M = 1.5;
  private static final int LEAST_POINTS = 30;
  private static final double ABOVE_GROUND_M = 0.4;
  private static final int HALF = (int) (ThinCloud.MAX_RANGE_M / CELL_M) + 3;
  private static final int SIDE = 2 * HALF;
  private static final int[] AROUND = {
    -SIDE - 1, -SIDE, -SIDE + 1, -1, 0, 1, SIDE - 1, SIDE, SIDE + 1
  };

  /** How many of the scan's points stand in each cell that no cluster has taken yet. */
  private final int[] standing = new int[SIDE * SIDE];

  private final int[] members = new int[SIDE * SIDE];
  private int count;
  private int clustered;
  private int along;

  /** Each of {@code size} points has four values, and stands for {@code weights} of the scan's. */
  Clusters(float[] xyzt, int[] weights, int size) {
    float[] lowest = new float[SIDE * SIDE];
    Arrays.fill(lowest, Float.POSITIVE_INFINITY);
    for (int n = 0; n < size; n++) {
      int cell = cell(xyzt, n);
      for (int step : AROUND) {
        if (xyzt[4 * n + 2] < lowest[cell + step]) {
          lowest[cell + step] = xyzt[4 * n + 2];
        }
      }
    }
    for (int n = 0; n < size; n++) {
      int cell = cell(xyzt, n);
      standing[cell] += xyzt[4 * n + 2] > lowest[cell] + ABOVE_GROUND_M ? weights[n] : 0;
    }
    for (int cell = 0; cell < standing.length; cell++) {
      if (standing[cell] > 0) {
        gather(cell);
      }
    }
  }

  int count() {
    return count;
  }

  /** The share of the clusters' points that lie in the quadrants ahead and behind. */
  float alongShare() {
    return clustered == 0 ? 0 : (float) along / clustered;
  }

  private void gather(int seed) {
    int points = 0;
    int pointsAlong = 0;
    int size = 0;
    members[size++] = seed;
    for (int next = 0; next < size; next++) {
      for (int step : AROUND) {
        int cell = members[next] + step;
        if (standing[cell] > 0) {
          points += standing[cell];
          pointsAlong +=
              Math.abs(cell / SIDE - HALF) > Math.abs(cell % SIDE - HALF) ? standing[cell] : 0;
          standing[cell] = 0;
          members[size++] = cell;
        }
      }
    }
    if (points >= LEAST_POINTS) {
      count++;
      clustered += points;
      along += pointsAlong;
    }
  }

  private static int cell(float[] xyzt, int n) {
    int row = (int) (xyzt[4 * n] / CELL_M + HALF + 0.5);
    int column = (int) (xyzt[4 * n + 1] / CELL_M + HALF + 0.5);
    return row * SIDE + column;
  }
}
