package io.plumbline.lidar;

import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * What the scanner saw around a stem, as a small picture: each ray is drawn where it crosses the
 * upright plane through the stem, and is marked as ending before the stem, at it or behind it. A
 * row of the picture is the 64 bits of a long.
 */
final class Silhouette {
  private static final double ROW_M = 0.125;
  private static final double BOTTOM_M = 0.2;
  private static final int ROWS = 40;
  private static final int COLUMNS = Long.SIZE;
  private static final double COLUMN_M = 0.03;
  private static final double HALF_WIDTH_M = COLUMN_M * COLUMNS / 2;

  /** Returns this near to the stem's plane belong to the stem, or touch it. */
  private static final double DEPTH_M = 0.35;

  /** The stem's cut in a row passes within this of where it is expected. */
  private static final double OFF_AXIS_M = 0.16;

  /** Wider than the step between the columns of a coarse scanner, 0.35 to 0.4 degrees. */
  private static final double GAP_RAD = 0.0075;

  /** More than the rounding of a point changes its elevation by. */
  private static final double ROUNDING_SLOPE = 0.001;

  private static final double MIN_GAP_M = 0.09;
  private static final double CEILING_ERROR_RAD = 0.015;

  // From one ray to the next, a wall that is seen aslant recedes by up to this share of its range.
  private static final double OBLIQUE_STEP = 0.02;
  private static final double GLANCING_STEP = 0.05;

  /** A ray that misses the stem ends before it, or just, near or far behind it. */
  private static final int ZONES = 4;

  /** Where the next ray beyond a stem's edge ended. */
  private enum Beside {
    BLOCKED,
    NEAR,
    FAR
  }

  final double rangeM;

  /** How high above the ground the scanner's highest ray passes the stem. */
  private final double ceilingM;

  private final double groundZ;
  private final double towardX;
  private final double towardY;
  private final int gap;
  private final long[] before = new long[ROWS];
  private final long[] at = new long[ROWS];
  private final long[] justBehind = new long[ROWS];
  private final long[] nearBehind = new long[ROWS];
  private final long[] behind = new long[ROWS];

  /** For each row that has returns at the stem, three sums a column: of 1, depth and left in mm. */
  private final int[][] sums = new int[ROWS][];

  private int inspected;

  Silhouette(Cloud cloud, double x, double y, double groundZ) {
    this(cloud, x, y, groundZ, /* everyPoint= */ false);
  }

  /** Trying {@code everyPoint} is the plain way, for a cloud with none behind the scanner. */
  Silhouette(Cloud cloud, double x, double y, double groundZ, boolean everyPoint) {
    this.groundZ = groundZ;
    rangeM = Math.max(Math.hypot(x, y), HALF_WIDTH_M);
    ceilingM = cloud.topSlope * rangeM - groundZ;
    towardX = x / rangeM;
    towardY = y / rangeM;
    gap = (int) Math.ceil(Math.max(MIN_GAP_M, GAP_RAD * rangeM) / COLUMN_M);
    long[] misses = new long[ZONES * ROWS];
    if (everyPoint) {
      draw(cloud, 0, cloud.size(), misses);
    } else {
      drawInView(cloud, misses);
    }
    for (int row = 0; row < ROWS; row++) {
      before[row] = misses[ZONES * row];
      justBehind[row] = misses[ZONES * row + 1];
      nearBehind[row] = misses[ZONES * row + 2];
      behind[row] = nearBehind[row] | misses[ZONES * row + 3];
    }
  }

  int pointsInspected() {
    return inspected;
  }

  /** A point in the scanner's frame. */
  Vec3 place(double depthM, double leftM, double heightM) {
    double alongM = rangeM + depthM;
    return new Vec3(
        alongM * towardX - leftM * towardY, alongM * towardY + leftM * towardX, groundZ + heightM);
  }

  /** The stem's cuts, lowest first. */
  List<Cut> cuts() {
    List<Cut> cuts = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      int seed = nearestToAxis(at[row]);
      if (seed >= 0) {
        cuts.add(cut(row, edge(at[row], seed, -1), edge(at[row], seed, 1)));
      }
    }
    return cuts;
  }

  /** How many rows between two heights show nothing at the stem, but rays that went through. */
  int holes(double fromM, double toM, Line left) {
    int holes = 0;
    for (int row = 0; row < ROWS; row++) {
      if (height(row) >= fromM && height(row) <= toM && isHole(row, axis(row, left))) {
        holes++;
      }
    }
    return holes;
  }

  /** Whether the stem ends at a height, rather than going behind something or out of view. */
  boolean endsAt(double heightM, Line left) {
    for (int row = 0; row < ROWS; row++) {
      if (height(row) > heightM && isHole(row, axis(row, left))) {
        return true;
      }
      if (height(row) > heightM && (before[row] & axis(row, left)) != 0) {
        return false;
      }
    }
    // The sky gives no returns.
    return heightM < ceilingM - ROW_M - CEILING_ERROR_RAD * rangeM;
  }

  /** A laser sits off the scanner's centre, so one ring's far returns can stray by a row. */
  private boolean isHole(int row, long axis) {
    return nearestToAxis(at[Math.max(row - 1, 0)] | at[row] | at[Math.min(row + 1, ROWS - 1)]) < 0
        && (before[row] & axis) == 0
        && ((behind[row] | justBehind[row]) & axis) != 0;
  }

  private long axis(int row, Line left) {
    double columns = (left.at(height(row)) + HALF_WIDTH_M) / COLUMN_M;
    int column = (int) Math.max(0, Math.min(COLUMNS - 1, columns));
    return span(column - gap / 2, column + gap / 2);
  }

  /** Draws the points of the bands and sectors whose rays can cross the picture. */
  private void drawInView(Cloud cloud, long[] misses) {
    Vec3 right = place(0, -HALF_WIDTH_M, 0);
    Vec3 left = place(0, HALF_WIDTH_M, 0);
    int first = Cloud.sector(right.x(), right.y());
    int last = Cloud.sector(left.x(), left.y());
    // A ray is level with the picture's bottom or top somewhere between its middle and its side.
    double sideM = Math.hypot(rangeM, HALF_WIDTH_M);
    double bottomZ = groundZ + BOTTOM_M;
    double topZ = bottomZ + ROWS * ROW_M;
    int lowest = Cloud.band(Math.min(bottomZ / rangeM, bottomZ / sideM) - ROUNDING_SLOPE);
    int highest = Cloud.band(Math.max(topZ / rangeM, topZ / sideM) + ROUNDING_SLOPE);
    for (int band = lowest; band <= highest; band++) {
      if (first <= last) {
        draw(cloud, cloud.start(band, first), cloud.start(band, last + 1), misses);
      } else {
        draw(cloud, cloud.start(band, first), cloud.start(band, Cloud.SECTORS), misses);
        draw(cloud, cloud.start(band, 0), cloud.start(band, last + 1), misses);
      }
    }
  }

  private void draw(Cloud cloud, int from, int to, long[] misses) {
    // The JIT would read these again for each point.
    float[] xs = cloud.x;
    float[] ys = cloud.y;
    float[] zs = cloud.z;
    double obliqueM = DEPTH_M + OBLIQUE_STEP * rangeM;
    double glancingM = DEPTH_M + GLANCING_STEP * rangeM;
    for (int i = from; i < to; i++) {
      double x = xs[i];
      double y = ys[i];
      double alongM = x * towardX + y * towardY;
      double scale = rangeM / alongM;
      double leftM = (y * towardX - x * towardY) * scale;
      double rows = (zs[i] * scale - groundZ - BOTTOM_M) / ROW_M;
      if (rows >= 0 && rows < ROWS && Math.abs(leftM) < HALF_WIDTH_M) {
        int row = (int) rows;
        int column = Math.min((int) ((leftM + HALF_WIDTH_M) * (1 / COLUMN_M)), COLUMNS - 1);
        double depthM = alongM - rangeM;
        if (Math.abs(depthM) <= DEPTH_M) {
          hit(row, column, depthM, leftM);
        } else {
          int zone = past(depthM, 0) + past(depthM, obliqueM) + past(depthM, glancingM);
          misses[ZONES * row + zone] |= 1L << column;
        }
      }
    }
    inspected += to - from;
  }

  /** 1 or 0, from a sign bit: a branch on depth is mispredicted too often. */
  private static int past(double depthM, double limitM) {
    return (int) (Double.doubleToRawLongBits(limitM - depthM) >>> 63);
  }

  private void hit(int row, int column, double depthM, double leftM) {
    if (at[row] == 0) {
      sums[row] = new int[3 * COLUMNS];
    }
    at[row] |= 1L << column;
    sums[row][3 * column]++;
    sums[row][3 * column + 1] += (int) Math.rint(1000 * depthM);
    sums[row][3 * column + 2] += (int) Math.rint(1000 * leftM);
  }

  private Cut cut(int row, int first, int last) {
    int points = 0;
    double depthMm = 0;
    for (int column = first; column <= last; column++) {
      points += sums[row][3 * column];
      depthMm += sums[row][3 * column + 1];
    }
    double rightM = left(row, first);
    double leftM = left(row, last);
    long around = span(first - gap - 8, last + gap + 8) & ~span(first, last);
    return new Cut(
        height(row),
        (leftM + rightM) / 2,
        depthMm / points / 1000,
        leftM - rightM,
        points,
        isFree(beside(row, first, -1), beside(row, last, 1)),
        ((at[row] | justBehind[row]) & around) != 0);
  }

  /** A wall behind a pole shows on both sides of it; on one side only, the "pole" is its end. */
  private static boolean isFree(Beside right, Beside left) {
    return right == left && right != Beside.BLOCKED;
  }

  private Beside beside(int row, int edge, int step) {
    for (int c = edge + step; Math.abs(c - edge) <= gap; c += step) {
      if (c < 0 || c >= COLUMNS || has(before[row] | justBehind[row], c)) {
        return Beside.BLOCKED;
      }
      if (has(behind[row], c)) {
        return has(nearBehind[row], c) ? Beside.NEAR : Beside.FAR;
      }
    }
    return Beside.FAR;
  }

  private static boolean has(long row, int column) {
    return ((row >>> column) & 1) != 0;
  }

  private double left(int row, int column) {
    return sums[row][3 * column + 2] / 1000.0 / sums[row][3 * column];
  }

  /** The last column of a run of returns that has no gap, going one way from {@code from}. */
  private int edge(long returns, int from, int step) {
    int edge = from;
    for (int c = from + step; c >= 0 && c < COLUMNS && Math.abs(c - edge) <= gap; c += step) {
      if (has(returns, c)) {
        edge = c;
      }
    }
    return edge;
  }

  private static int nearestToAxis(long returns) {
    for (int off = 0; off * COLUMN_M < OFF_AXIS_M; off++) {
      if (has(returns, COLUMNS / 2 + off)) {
        return COLUMNS / 2 + off;
      }
      if (has(returns, COLUMNS / 2 - 1 - off)) {
        return COLUMNS / 2 - 1 - off;
      }
    }
    return -1;
  }

  private static long span(int first, int last) {
    return (-1L << Math.max(first, 0)) & (-1L >>> (COLUMNS - 1 - Math.min(last, COLUMNS - 1)));
  }

  private static double height(int row) {
    return BOTTOM_M + (row + 0.5) * ROW_M;
  }
}
