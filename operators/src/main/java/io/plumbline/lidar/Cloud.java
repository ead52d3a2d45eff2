package io.plumbline.lidar;

/**
 * A scan's points, cropped and sorted into bands of elevation, and in each by bearing. Coordinates
 * are rounded to 1/1024 m, so that sums of them are exact and do not depend on the order of the
 * points.
 */
final class Cloud {
  /** Poles are sought up to here. */
  static final double REACH_M = 35;

  /** Points lie within this of the scanner's height. */
  static final double HEIGHT_M = 12;

  static final int SECTORS = 2048;
  static final int BANDS = 16;

  /** In tangents of the elevation. The outer bands also take all that lies beyond them. */
  private static final double BAND_SLOPE = 0.025;

  private static final int BANDS_BELOW_LEVEL = 12;

  /** Nearer returns come from the vehicle itself. */
  private static final double NEAREST_M = 1.5;

  /** Returns from behind a pole show where rays passed it. */
  private static final double FARTHEST_M = 120;

  final float[] x;
  final float[] y;
  final float[] z;

  /** The index of the first point of each sector of each band, and then the number of points. */
  private final int[] starts = new int[BANDS * SECTORS + 1];

  /** The tangent of the highest ray's elevation. */
  final double topSlope;

  Cloud(float[] xyz, int count) {
    short[] cells = new short[count];
    double top = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double px = xyz[3 * i];
      double py = xyz[3 * i + 1];
      double pz = xyz[3 * i + 2];
      double range2 = px * px + py * py;
      cells[i] = -1;
      if (range2 > NEAREST_M * NEAREST_M
          && range2 < FARTHEST_M * FARTHEST_M
          && Math.abs(pz) < HEIGHT_M) {
        double slope = xyz[3 * i + 2] / (float) Math.sqrt((float) range2);
        cells[i] = (short) (band(slope) * SECTORS + sector(px, py));
        starts[cells[i] + 1]++;
        // Nearby, a laser's offset from the scanner's centre would pass for elevation.
        if (slope > top && range2 > 100) {
          top = slope;
        }
      }
    }
    topSlope = top;
    for (int cell = 1; cell < starts.length; cell++) {
      starts[cell] += starts[cell - 1];
    }
    x = new float[starts[starts.length - 1]];
    y = new float[x.length];
    z = new float[x.length];
    int[] next = starts.clone();
    for (int i = 0; i < count; i++) {
      if (cells[i] >= 0) {
        int to = next[cells[i]]++;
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

  /** The index of the first point in a band from a sector on, which may be {@link #SECTORS}. */
  int start(int band, int sector) {
    return starts[band * SECTORS + sector];
  }

  /** Grows with the tangent of the elevation. */
  static int band(double slope) {
    return Math.max(0, Math.min(BANDS - 1, (int) (slope * (1 / BAND_SLOPE) + BANDS_BELOW_LEVEL)));
  }

  /** Grows with the bearing, counter-clockwise, and costs far less than an arc tangent. */
  static int sector(double x, double y) {
    double share = x / (Math.abs(x) + Math.abs(y));
    double quarters = y >= 0 ? 1 - share : 3 + share;
    return (int) (quarters * (SECTORS / 4.0)) & (SECTORS - 1);
  }

  private static float rounded(float metres) {
    return (float) Math.rint(metres * 1024) / 1024;
  }
}
