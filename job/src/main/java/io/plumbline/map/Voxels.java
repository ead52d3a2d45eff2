package io.plumbline.map;

import io.plumbline.geo.Vec3;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Thins points to the mean of each cube. Whenever there are too many cubes, their edge doubles.
 * Sums are whole millimetres, so the result does not depend on the order of the points.
 */
final class Voxels {
  private static final int FINEST_MM = 100;

  /** For each axis of a key: enough for 104 km to either side of the origin. */
  private static final int BITS = 21;

  // A cube is its key, its count and three sums.
  private static final int STRIDE = 5;

  private final int most;
  private long edgeMm = FINEST_MM;
  private long[] cubes = new long[STRIDE * 16];
  private int size;

  /** Open addressing: one more than a cube's number, or 0. At most half are in use. */
  private int[] slots = new int[32];

  /** Keeps at most so many cubes, which must be 8 or more. */
  Voxels(int most) {
    this.most = most;
  }

  int size() {
    return size;
  }

  double edgeM() {
    return edgeMm / 1000.0;
  }

  void add(Vec3 pointM) {
    add(
        1,
        Math.round(1000 * pointM.x()),
        Math.round(1000 * pointM.y()),
        Math.round(1000 * pointM.z()));
    while (size > most) {
      coarsen();
    }
  }

  /** Passes on each cube's mean, in an order that depends on their places alone. */
  void forEach(Consumer<Vec3> action) {
    long[] keys = new long[size];
    Arrays.setAll(keys, n -> cubes[STRIDE * n]);
    Arrays.sort(keys);
    for (long key : keys) {
      int at = STRIDE * (slots[slot(key)] - 1);
      Vec3 sumMm = new Vec3((double) cubes[at + 2], (double) cubes[at + 3], (double) cubes[at + 4]);
      action.accept(sumMm.times(0.001 / (double) cubes[at + 1]));
    }
  }

  private void add(long count, long xMm, long yMm, long zMm) {
    long key = (index(xMm, count) << (2 * BITS)) | (index(yMm, count) << BITS) | index(zMm, count);
    if (2 * size == slots.length) {
      grow();
    }
    int slot = slot(key);
    if (slots[slot] == 0) {
      Arrays.fill(cubes, STRIDE * size, STRIDE * (size + 1), 0);
      cubes[STRIDE * size] = key;
      slots[slot] = ++size;
    }
    int at = STRIDE * (slots[slot] - 1);
    cubes[at + 1] += count;
    cubes[at + 2] += xMm;
    cubes[at + 3] += yMm;
    cubes[at + 4] += zMm;
  }

  /** Along one axis, the cube that holds the mean of so many points. */
  private long index(long sumMm, long count) {
    return Math.floorDiv(sumMm, count * edgeMm) + (1 << (BITS - 1));
  }

  private int slot(long key) {
    int mask = slots.length - 1;
    int slot = (int) ((key * 0x9E3779B97F4A7C15L) >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && cubes[STRIDE * (slots[slot] - 1)] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    cubes = Arrays.copyOf(cubes, 2 * cubes.length);
    slots = new int[2 * slots.length];
    for (int n = 0; n < size; n++) {
      slots[slot(cubes[STRIDE * n])] = n + 1;
    }
  }

  /** In place: no cube is written further on than the one being read. */
  private void coarsen() {
    int before = size;
    size = 0;
    edgeMm *= 2;
    Arrays.fill(slots, 0);
    for (int at = 0; at < STRIDE * before; at += STRIDE) {
      add(cubes[at + 1], cubes[at + 2], cubes[at + 3], cubes[at + 4]);
    }
  }
}
