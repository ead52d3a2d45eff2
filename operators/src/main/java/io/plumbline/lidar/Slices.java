package io.plumbline.lidar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts what stands on the ground into level slices of voxels, and clusters each by itself. */
final class Slices {
  private static final double THICKNESS_M = 0.2;
  private static final double VOXEL_M = 0.125;
  private static final double LOWEST_M = 0.25;
  private static final double HIGHEST_M = 5;
  private static final int MAX_VOXELS_ACROSS = 8;

  /** A voxel's key is its slice, row and column, with this many bits for each. */
  private static final int BITS = 10;

  private static final int SIDE = 1 << BITS;

  /** The centre of a cluster that is small enough to be a cut through a pole. */
  record Disc(double x, double y, double z) {}

  private Slices() {}

  /** From the lowest slice to the highest. */
  static List<Disc> compactClusters(Cloud cloud, Ground ground) {
    int[] voxels = voxels(cloud, ground);
    BitGrid slice = new BitGrid();
    int[] queue = new int[voxels.length];
    List<Disc> discs = new ArrayList<>();
    for (int from = 0, to = 0; from < voxels.length; from = to) {
      int level = voxels[from] >> (2 * BITS);
      while (to < voxels.length && voxels[to] >> (2 * BITS) == level) {
        slice.set(voxels[to++] % (SIDE * SIDE));
      }
      for (int i = from; i < to; i++) {
        queue[0] = voxels[i] % (SIDE * SIDE);
        if (slice.take(queue[0])) {
          addIfCompact(queue, flood(slice, queue), level, discs);
        }
      }
    }
    return discs;
  }

  /** The keys of the voxels that hold a point, in order; some may repeat. */
  private static int[] voxels(Cloud cloud, Ground ground) {
    int[] keys = new int[cloud.size()];
    // Points come sorted by bearing, so a small cache drops most repeats before the sort.
    int[] recent = new int[4096];
    int count = 0;
    for (int i = 0; i < cloud.size(); i++) {
      if (cloud.isInReach(i)) {
        double aboveM = cloud.z[i] - ground.heightM(cloud.x[i], cloud.y[i]);
        if (aboveM > LOWEST_M && aboveM < HIGHEST_M) {
          int level = (int) ((cloud.z[i] + Cloud.HEIGHT_M) / THICKNESS_M);
          int key = (level * SIDE + index(cloud.x[i])) * SIDE + index(cloud.y[i]);
          int slot = (key * 0x9E3779B1) >>> 20;
          if (recent[slot] != key) {
            recent[slot] = key;
            keys[count++] = key;
          }
        }
      }
    }
    return sorted(Arrays.copyOf(keys, count));
  }

  /** By column, then by row, then by slice. Counting is quicker than comparing. */
  static int[] sorted(int[] keys) {
    int[] sorted = keys;
    for (int shift = 0; shift < 3 * BITS; shift += BITS) {
      int[] next = new int[SIDE + 1];
      for (int key : sorted) {
        next[((key >> shift) & (SIDE - 1)) + 1]++;
      }
      for (int digit = 1; digit < SIDE; digit++) {
        next[digit] += next[digit - 1];
      }
      int[] into = new int[keys.length];
      for (int key : sorted) {
        into[next[(key >> shift) & (SIDE - 1)]++] = key;
      }
      sorted = into;
    }
    return sorted;
  }

  /** Moves all that touches the queue's first cell from the slice to the queue; gives its size. */
  private static int flood(BitGrid slice, int[] queue) {
    int size = 1;
    for (int i = 0; i < size; i++) {
      for (int row = -SIDE; row <= SIDE; row += SIDE) {
        for (int cell = queue[i] + row - 1; cell <= queue[i] + row + 1; cell++) {
          if (slice.take(cell)) {
            queue[size++] = cell;
          }
        }
      }
    }
    return size;
  }

  private static void addIfCompact(int[] cells, int size, int level, List<Disc> discs) {
    int minRow = SIDE;
    int maxRow = 0;
    int minColumn = SIDE;
    int maxColumn = 0;
    for (int i = 0; i < size; i++) {
      minRow = Math.min(minRow, cells[i] / SIDE);
      maxRow = Math.max(maxRow, cells[i] / SIDE);
      minColumn = Math.min(minColumn, cells[i] % SIDE);
      maxColumn = Math.max(maxColumn, cells[i] % SIDE);
    }
    if (Math.hypot(maxRow - minRow, maxColumn - minColumn) <= MAX_VOXELS_ACROSS) {
      double z = (level + 0.5) * THICKNESS_M - Cloud.HEIGHT_M;
      discs.add(new Disc(middle(minRow, maxRow), middle(minColumn, maxColumn), z));
    }
  }

  private static int index(double metres) {
    return (int) (metres / VOXEL_M + SIDE / 2.0);
  }

  private static double middle(int first, int last) {
    return (first + last + 1 - SIDE) * VOXEL_M / 2;
  }

  /** One slice's occupied cells. Unlike a BitSet, it clears a bit in constant time. */
  private static final class BitGrid {
    private final long[] words = new long[SIDE * SIDE / Long.SIZE];

    void set(int cell) {
      words[cell >> 6] |= 1L << cell;
    }

    /** Empties a cell, and says whether it was occupied. */
    boolean take(int cell) {
      long bit = words[cell >> 6] & (1L << cell);
      words[cell >> 6] ^= bit;
      return bit != 0;
    }
  }
}
