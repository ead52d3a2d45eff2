package io.plumbline.geo;

/** Numbers the cubes of a grid in the order that they are first met: a flat hash table. */
public final class VoxelIndex {
  public static final int NONE = -1;

  /** Cubes this many apart along an axis share a number, which no scan is wide enough to show. */
  private static final int SIDE = 1 << 10;

  private final double perM;
  private final double offset;

  /** A key and its number plus one in each slot; zero for an empty one. */
  private long[] slots = new long[1 << 10];

  private int size;

  /** The cubes' faces lie {@code offset} of an edge short of each multiple of {@code edgeM}. */
  public VoxelIndex(double edgeM, double offset) {
    perM = 1 / edgeM;
    this.offset = SIDE + offset;
  }

  public int size() {
    return size;
  }

  /** The number of the cube that holds a point, which is {@link #size} if it is new. */
  public int add(double x, double y, double z) {
    int key = key(x, y, z);
    int at = slot(key);
    if (slots[at] != 0) {
      return (int) slots[at] - 1;
    }
    slots[at] = (long) key << 32 | ++size;
    if (3 * size > slots.length) {
      long[] old = slots;
      slots = new long[4 * old.length];
      for (long entry : old) {
        if (entry != 0) {
          slots[slot((int) (entry >>> 32))] = entry;
        }
      }
    }
    return size - 1;
  }

  /** The number of the cube that holds a point, or {@link #NONE}. */
  public int find(double x, double y, double z) {
    return (int) slots[slot(key(x, y, z))] - 1;
  }

  private int key(double x, double y, double z) {
    return (step(x) * SIDE + step(y)) * SIDE + step(z);
  }

  private int step(double metres) {
    return (int) (metres * perM + offset) & (SIDE - 1);
  }

  private int slot(int key) {
    int mask = slots.length - 1;
    int at = (key * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(mask);
    while (slots[at] != 0 && (int) (slots[at] >>> 32) != key) {
      at = (at + 1) & mask;
    }
    return at;
  }
}
