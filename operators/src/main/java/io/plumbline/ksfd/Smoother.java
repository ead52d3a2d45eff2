package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/**
 * Averages every signal over half a second, three times over. One pass leaves much of a second
 * derivative's noise, which grows with frequency as fast as one pass damps it.
 */
final class Smoother implements Persistent {
  private static final double[] WEIGHTS = {1, 3, 6, 10, 15, 18, 19, 18, 15, 10, 6, 3, 1};
  private static final double[] SHARES = Arrays.stream(WEIGHTS).map(w -> w / 125).toArray();
  private static final int WIDTH = 3 * Signal.values().length;

  /** How far the result lies behind the newest cell. */
  static final double DELAY_S = 0.5 * WEIGHTS.length * Cells.PERIOD_S;

  /** The variance left of white noise of unit density, and of its first and second derivative. */
  static final double NOISE = 1.1;

  static final double NOISE_OF_FIRST = 8;
  static final double NOISE_OF_SECOND = 192;

  /** The newest cell first. */
  private final double[] cells = new double[WEIGHTS.length * WIDTH];

  Smoother() {
    clear();
  }

  void clear() {
    Arrays.fill(cells, Double.NaN);
  }

  /** Begins a cell in which every signal is absent. */
  void nextCell() {
    System.arraycopy(cells, 0, cells, WIDTH, cells.length - WIDTH);
    Arrays.fill(cells, 0, WIDTH, Double.NaN);
  }

  void set(Signal signal, Vec3 value) {
    int at = column(signal);
    cells[at] = value.x();
    cells[at + 1] = value.y();
    cells[at + 2] = value.z();
  }

  /** NaN if any cell lacks the signal. */
  Vec3 mean(Signal signal) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int i = 0, at = column(signal); i < SHARES.length; i++, at += WIDTH) {
      x += cells[at] * SHARES[i];
      y += cells[at + 1] * SHARES[i];
      z += cells[at + 2] * SHARES[i];
    }
    return new Vec3(x, y, z);
  }

  /** The largest value of one part of a signal; NaN if any cell lacks it. */
  double peak(Signal signal, int part) {
    double peak = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < WEIGHTS.length; i++) {
      peak = Math.max(peak, cells[i * WIDTH + column(signal) + part]);
    }
    return peak;
  }

  @SuppressWarnings("EnumOrdinal") // Saved under the signals' names.
  private static int column(Signal signal) {
    return 3 * signal.ordinal();
  }

  @Override
  public void persist(Fields fields) {
    for (Signal signal : Signal.values()) {
      double[] history = new double[3 * WEIGHTS.length];
      for (int i = 0; i < WEIGHTS.length; i++) {
        System.arraycopy(cells, i * WIDTH + column(signal), history, 3 * i, 3);
      }
      boolean absent = Arrays.stream(history).allMatch(Double::isNaN);
      history = fields.numbers(signal.name(), absent ? new double[0] : history);
      for (int i = 0; 3 * i < history.length; i++) {
        System.arraycopy(history, 3 * i, cells, i * WIDTH + column(signal), 3);
      }
    }
  }
}
