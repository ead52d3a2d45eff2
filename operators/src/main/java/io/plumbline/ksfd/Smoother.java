package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Averages every signal over half a second, three times over. One pass leaves much of a second
 * derivative's noise, which grows with frequency as fast as one pass damps it.
 */
final class Smoother implements Persistent {
  private static final double[] WEIGHTS = {1, 3, 6, 10, 15, 18, 19, 18, 15, 10, 6, 3, 1};
  private static final double[] SHARES = Arrays.stream(WEIGHTS).map(w -> w / 125).toArray();
  private static final Signal[] SIGNALS = Signal.values();
  private static final int LENGTH = 3 * WEIGHTS.length;

  /** How far the result lies behind the newest cell. */
  static final double DELAY_S = 0.5 * WEIGHTS.length * Cells.PERIOD_S;

  /** The variance left of white noise of unit density, and of its first and second derivative. */
  static final double NOISE = 1.1;

  static final double NOISE_OF_FIRST = 8;
  static final double NOISE_OF_SECOND = 192;

  /** Each signal's last cells, in a ring. One that this vehicle has never had takes no room. */
  private final double[] @Nullable [] rings = new double[SIGNALS.length][];

  /** Where the newest cell lies in each ring. The older ones follow it. */
  private int newest;

  void clear() {
    Arrays.fill(rings, null);
  }

  /** Begins a cell in which every signal is absent. */
  void nextCell() {
    newest = (newest == 0 ? LENGTH : newest) - 3;
    for (double[] ring : rings) {
      if (ring != null) {
        ring[newest] = Double.NaN;
        ring[newest + 1] = Double.NaN;
        ring[newest + 2] = Double.NaN;
      }
    }
  }

  void set(Signal signal, Vec3 value) {
    set(signal, value.x(), value.y(), value.z());
  }

  void set(Signal signal, double x, double y, double z) {
    double[] ring = rings[index(signal)];
    if (ring == null) {
      if (Double.isNaN(x) && Double.isNaN(y) && Double.isNaN(z)) {
        return;
      }
      ring = new double[LENGTH];
      Arrays.fill(ring, Double.NaN);
      rings[index(signal)] = ring;
    }
    ring[newest] = x;
    ring[newest + 1] = y;
    ring[newest + 2] = z;
  }

  /** NaN if any cell lacks the signal. */
  Vec3 mean(Signal signal) {
    double[] ring = rings[index(signal)];
    if (ring == null) {
      return Vec3.ABSENT;
    }
    double x = 0;
    double y = 0;
    double z = 0;
    int at = newest;
    for (double share : SHARES) {
      x += ring[at] * share;
      y += ring[at + 1] * share;
      z += ring[at + 2] * share;
      at = at + 3 == LENGTH ? 0 : at + 3;
    }
    return new Vec3(x, y, z);
  }

  /** The largest value of one part of a signal; NaN if any cell lacks it. */
  double peak(Signal signal, int part) {
    double[] ring = rings[index(signal)];
    if (ring == null) {
      return Double.NaN;
    }
    double peak = Double.NEGATIVE_INFINITY;
    for (int at = part; at < LENGTH; at += 3) {
      peak = Math.max(peak, ring[at]);
    }
    return peak;
  }

  @SuppressWarnings("EnumOrdinal") // Saved under the signals' names.
  private static int index(Signal signal) {
    return signal.ordinal();
  }

  @Override
  public void persist(Fields fields) {
    newest = fields.integer("newest", newest);
    for (Signal signal : SIGNALS) {
      double[] ring = rings[index(signal)];
      ring = fields.numbers(signal.name(), ring == null ? new double[0] : ring);
      rings[index(signal)] = ring.length == 0 ? null : ring;
    }
  }
}
