package io.plumbline.lidar;

/**
 * A scan's points, cropped and sorted by bearing. Coordinates are rounded to 1/1024 m, so that sums
 * of them are exact and do not depend on the order of the points.
 */
final class Cloud {
  /** Poles are sought up to here. */
  static final double REACH_M = 35;

  /** Points lie within this of the scanner's height. */
  static final double HEIGHT_M = 12;

  static final int SECTORS = 2048;

  /** Nearer returns come from the vehicle itself. */
  private static final double NEAREST_M = 1.5;

  /** Returns from behind a pole show where rays passed it. */
  private static final double FARTHEST_M = 120;

  final float[] x;
  final float[] y;
  final float[] z;

  /** The index of each sector's first point, and then the number of points. */
  final int[] sectorStart = new int[SECTORS + 1];

  /** The tangent of the highest ray's elevation. */
  final double topSlope;

  Cloud(float[] xyz, int count) {
    short[] sectors = new short[count];
    double top = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double px = xyz[3 * i];
      double py = xyz[3 * i + 1];
      double pz = xyz[3 * i + 2];
      double range2 = px * px + py * py;
      boolean kept =
          range2 > NEAREST_M * NEAREST_M
              && range2 < FARTHEST_M * FARTHEST_M
              && Math.abs(pz) < HEIGHT_M;
      sectors[i] = (short) (kept ? sector(px, py) : -1);
      if (kept) {
        sectorStart[sectors[i] + 1]++;
        // Nearby, a laser's offset from the scanner's centre would pass for elevation.
        if (range2 > 100) {
          top = Math.max(top, pz * Math.abs(pz) / range2);
        }
      }
    }
    topSlope = Math.copySign(Math.sqrt(Math.abs(top)), top);
    for (int s = 0; s < SECTORS; s++) {
      sectorStart[s + 1] += sectorStart[s];
    }
    x = new float[sectorStart[SECTORS]];
    y = new float[x.length];
    z = new float[x.length];
    int[] next = sectorStart.clone();
    for (int i = 0; i < count; i++) {
      if (sectors[i] >= 0) {
        int to = next[sectors[i]]++;
        x[to] = rounded(xyz[3 * i]);
        y[to] = rounded(xyz[3 * i + 1]);
        z[to] = rounded(xyz[3 * i + 2]);
      }
    }
  }

  int size() {
    return x.length;
  }

  boolean isInReach(int i) {
    return x[i] * x[i] + y[i] * y[i] < REACH_M * REACH_M;
  }

  /** Grows with the bearing, counter-clockwise, and costs far less than an arc tangent. */
  static int sector(double x, double y) {
    double share = x / (Math.abs(x) + Math.abs(y));
    double quarters = y >= 0 ? 1 - share : 3 + share;
    return (int) (quarters * (SECTORS / 4.0)) % SECTORS;
  }

  private static float rounded(float metres) {
    return (float) Math.rint(metres * 1024) / 1024;
  }
}
