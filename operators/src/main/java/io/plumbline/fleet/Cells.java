package io.plumbline.fleet;

import io.plumbline.geo.Geodetic;
import java.util.ArrayList;
import java.util.List;

/**
 * Divides the Earth into cells of about 100 m by 100 m. Each row of latitude has as many as fit
 * around it, so they keep their size up to the poles. The tables hold their numbers.
 */
public final class Cells {
  private static final double SIDE_M = 100;

  /** A cell also counts what happens this far outside it, so no border splits a street. */
  private static final double MARGIN_M = 15;

  static final double RADIUS_M = SIDE_M / 2 + MARGIN_M;

  private static final int ROWS = 200_000;
  private static final double ROW_DEG = 180.0 / ROWS;
  private static final long ROW_STRIDE = 1_000_000;

  private Cells() {}

  /** The one cell that a point lies in. */
  public static long at(double latDeg, double lonDeg) {
    int row = row(latDeg);
    return cell(row, (long) Math.floor(share(lonDeg) * columns(row)));
  }

  /** The cells that count a point: its own, and up to three neighbours. */
  static List<Long> around(double latDeg, double lonDeg) {
    double margin = MARGIN_M / SIDE_M;
    List<Long> cells = new ArrayList<>(4);
    for (int row = row(latDeg - margin * ROW_DEG); row <= row(latDeg + margin * ROW_DEG); row++) {
      double column = share(lonDeg) * columns(row);
      long west = (long) Math.floor(column - margin);
      cells.add(cell(row, west));
      if (column + margin >= west + 1) {
        cells.add(cell(row, west + 1));
      }
    }
    return cells;
  }

  public static Geodetic centre(long cell) {
    int row = (int) (cell / ROW_STRIDE);
    double lonDeg = 360 * ((double) (cell % ROW_STRIDE) + 0.5) / columns(row) - 180;
    return new Geodetic(round(latDeg(row)), round(lonDeg), 0);
  }

  /** A cell and the eight around it. */
  public static List<Long> neighbours(long cell) {
    List<Long> cells = new ArrayList<>();
    Geodetic centre = centre(cell);
    for (int north = -1; north <= 1; north++) {
      int row = row(centre.latDeg() + north * ROW_DEG);
      for (int east = -1; east <= 1; east++) {
        cells.add(cell(row, (long) Math.floor(share(centre.lonDeg()) * columns(row)) + east));
      }
    }
    return cells;
  }

  private static long cell(int row, long column) {
    return row * ROW_STRIDE + Math.floorMod(column, columns(row));
  }

  private static int row(double latDeg) {
    return Math.max(0, Math.min(ROWS - 1, (int) Math.floor((latDeg + 90) / ROW_DEG)));
  }

  /** Three at the poles. StrictMath, so that all machines of a cluster agree. */
  private static int columns(int row) {
    return (int) (2 * ROWS * StrictMath.cos(Math.toRadians(latDeg(row))));
  }

  private static double latDeg(int row) {
    return (row + 0.5) * ROW_DEG - 90;
  }

  private static double share(double lonDeg) {
    return (lonDeg + 180) / 360;
  }

  private static double round(double degrees) {
    return Math.rint(degrees * 1e7) / 1e7;
  }
}
