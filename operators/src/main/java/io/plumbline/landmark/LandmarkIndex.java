package io.plumbline.landmark;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A map in a few flat arrays, at 36 bytes a landmark plus its id. Landmarks are sorted by band of
 * latitude and then by longitude, so a query is a binary search in each band that it touches.
 */
public final class LandmarkIndex implements LandmarkMap {
  public static final int MAX_LANDMARKS = 4_000_000;

  // A key is a band (38 m), a step of longitude (10 m or less) and the landmark's number.
  private static final int BANDS = 1 << 19;
  private static final int STEPS = 1 << 22;
  private static final int NUMBERS = 1 << 22;

  /** No degree of a great circle on the ellipsoid is shorter. */
  private static final double DEGREE_M = 110_500;

  private final long[] keys;
  private final double[] values;
  private final String ids;
  private final int[] idStarts;

  private LandmarkIndex(Builder from) {
    values = Arrays.copyOf(from.values, 3 * from.size);
    ids = from.ids.toString();
    idStarts = Arrays.copyOf(from.idStarts, from.size + 1);
    keys = new long[from.size];
    Arrays.setAll(keys, i -> key(band(values[3 * i]), step(values[3 * i + 1])) + i);
    Arrays.sort(keys);
  }

  public static LandmarkIndex of(List<Landmark> landmarks) {
    Builder builder = new Builder();
    landmarks.forEach(builder::add);
    return builder.build();
  }

  public int size() {
    return keys.length;
  }

  /** Distances are taken on the ellipsoid: the centre's height does not count. */
  @Override
  public List<Landmark> near(Geodetic centre, double radiusM) {
    List<Landmark> found = new ArrayList<>();
    Vec3 centreM = new Geodetic(centre.latDeg(), centre.lonDeg(), 0).toEcef();
    if (!centreM.isFinite() || !(radiusM >= 0)) {
      return found;
    }
    // An arc is at most pi/2 times its chord, and the same to a millionth below 10 km.
    double latReachDeg = radiusM / DEGREE_M * (radiusM < 10_000 ? 1 : Math.PI / 2);
    double polewardDeg = Math.min(90, Math.abs(centre.latDeg()) + latReachDeg);
    double lonReachDeg = latReachDeg / Math.cos(Math.toRadians(polewardDeg));
    int west = lonReachDeg < 90 ? step(centre.lonDeg() - lonReachDeg) : 0;
    int east = lonReachDeg < 90 ? step(centre.lonDeg() + lonReachDeg) : STEPS - 1;
    int north = band(centre.latDeg() + latReachDeg);
    for (int band = band(centre.latDeg() - latReachDeg); band <= north; band++) {
      if (west <= east) {
        collect(key(band, west), key(band, east + 1), centreM, radiusM, found);
      } else {
        collect(key(band, 0), key(band, east + 1), centreM, radiusM, found);
        collect(key(band, west), key(band, STEPS), centreM, radiusM, found);
      }
    }
    return found;
  }

  private void collect(long from, long to, Vec3 centreM, double radiusM, List<Landmark> found) {
    int at = Arrays.binarySearch(keys, from);
    for (int k = at < 0 ? ~at : at; k < keys.length && keys[k] < to; k++) {
      int i = (int) (keys[k] % NUMBERS);
      Geodetic place = new Geodetic(values[3 * i], values[3 * i + 1], 0);
      if (place.toEcef().minus(centreM).norm() <= radiusM) {
        String id = ids.substring(idStarts[i], idStarts[i + 1]);
        found.add(new Landmark(id, place.latDeg(), place.lonDeg(), values[3 * i + 2]));
      }
    }
  }

  private static long key(int band, int step) {
    return ((long) band * STEPS + step) * NUMBERS;
  }

  /** The last band stays unused, so that the key after it is still a positive long. */
  private static int band(double latDeg) {
    return Math.max(0, Math.min(BANDS - 2, (int) ((latDeg + 90) / 180 * BANDS)));
  }

  private static int step(double lonDeg) {
    return Math.floorMod((long) Math.floor(lonDeg / 360 * STEPS), STEPS);
  }

  /** Gathers landmarks without keeping an object for each. */
  public static final class Builder {
    private final StringBuilder ids = new StringBuilder();
    private double[] values = new double[3 * 16];
    private int[] idStarts = new int[16 + 1];
    private int size;

    /** An open-addressed table of ids: each slot is an id's hash, then its number plus one. */
    private long[] slots = new long[2 * 16];

    /**
     * Adds a landmark.
     *
     * @throws IllegalArgumentException if its id is taken or the map is full
     */
    public void add(Landmark landmark) {
      if (size == MAX_LANDMARKS) {
        throw new IllegalArgumentException("a map holds at most " + MAX_LANDMARKS + " landmarks");
      }
      if (3 * size == values.length) {
        grow();
      }
      claim(landmark.id());
      values[3 * size] = landmark.latDeg();
      values[3 * size + 1] = landmark.lonDeg();
      values[3 * size + 2] = landmark.sdM();
      idStarts[++size] = ids.append(landmark.id()).length();
    }

    public LandmarkIndex build() {
      return new LandmarkIndex(this);
    }

    private void claim(String id) {
      int hash = 0;
      for (int i = 0; i < id.length(); i++) {
        hash = (hash ^ id.charAt(i)) * 0x9E3779B1;
        hash ^= hash >>> 15;
      }
      int slot = hash & (slots.length - 1);
      for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
        int other = (int) slots[slot] - 1;
        if ((int) (slots[slot] >> 32) == hash
            && id.equals(ids.substring(idStarts[other], idStarts[other + 1]))) {
          throw new IllegalArgumentException("an earlier landmark has the id \"" + id + '"');
        }
      }
      slots[slot] = ((long) hash << 32) | (size + 1);
    }

    private void grow() {
      values = Arrays.copyOf(values, 6 * size);
      idStarts = Arrays.copyOf(idStarts, 2 * size + 1);
      long[] old = slots;
      slots = new long[4 * size];
      for (long entry : old) {
        if (entry != 0) {
          int slot = (int) (entry >> 32) & (slots.length - 1);
          while (slots[slot] != 0) {
            slot = (slot + 1) & (slots.length - 1);
          }
          slots[slot] = entry;
        }
      }
    }
  }
}
