package io.plumbline.lidar;

import java.util.Arrays;

/**
 * The ground's height, place by place: one plane would fit neither a hill nor a verge. It is a low
 * quantile of the lowest points of the cells around, which ignores roofs and hedges above it and
 * the mirror images that wet roads and windows put below it.
 */
final class Ground {
  private static final double CELL_M = 1;
  private static final int AROUND = 3;
  private static final double QUANTILE = 0.2;
  private static final int HALF = (int) (Cloud.REACH_M / CELL_M) + AROUND + 2;
  private static final int SIDE = 2 * HALF;

  private final float[] lowest = new float[SIDE * SIDE];
  private final float[] heights = new float[SIDE * SIDE];

  /** The lowest of the cells around, in order: as many as the quantile can reach. */
  private final float[] few = new float[(int) (QUANTILE * (2 * AROUND + 1) * (2 * AROUND + 1)) + 1];

  Ground(Cloud cloud) {
    Arrays.fill(lowest, Float.POSITIVE_INFINITY);
    Arrays.fill(heights, Float.NaN);
    for (int i = 0; i < cloud.size(); i++) {
      if (cloud.isInReach(i)) {
        int cell = cell(cloud.x[i], cloud.y[i]);
        if (cloud.z[i] < lowest[cell]) {
          lowest[cell] = cloud.z[i];
        }
      }
    }
  }

  /** The ground's z at a place within reach that has a point near it. */
  double heightM(double x, double y) {
    int cell = cell(x, y);
    if (Float.isNaN(heights[cell])) {
      heights[cell] = lowQuantile(cell);
    }
    return heights[cell];
  }

  private float lowQuantile(int cell) {
    Arrays.fill(few, Float.POSITIVE_INFINITY);
    int count = 0;
    for (int row = -AROUND; row <= AROUND; row++) {
      for (int column = -AROUND; column <= AROUND; column++) {
        float z = lowest[cell + row * SIDE + column];
        count += Float.isFinite(z) ? 1 : 0;
        if (z < few[few.length - 1]) {
          insert(z);
        }
      }
    }
    return few[(int) (QUANTILE * count)];
  }

  private void insert(float z) {
    int at = few.length - 1;
    for (; at > 0 && few[at - 1] > z; at--) {
      few[at] = few[at - 1];
    }
    few[at] = z;
  }

  private static int cell(double x, double y) {
    return ((int) (x / CELL_M + HALF)) * SIDE + (int) (y / CELL_M + HALF);
  }
}
