package io.plumbline.source;

import java.util.ArrayDeque;
import java.util.Deque;

/** Where a stream ends: at the median of its last few stamps, in case one is stray. */
public final class LastStamps {
  public static final int COUNT = 5;

  private final Deque<Double> last = new ArrayDeque<>();

  public void add(double stamp) {
    last.add(stamp);
    if (last.size() > COUNT) {
      last.remove();
    }
  }

  /** Goes on with the stamps of a later part. */
  public void addAll(LastStamps later) {
    later.last.forEach(this::add);
  }

  public int size() {
    return last.size();
  }

  /** NaN if there are none. */
  public double median() {
    return last.stream().sorted().skip(last.size() / 2).findFirst().orElse(Double.NaN);
  }
}
