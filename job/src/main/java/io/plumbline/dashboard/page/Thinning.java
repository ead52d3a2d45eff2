package io.plumbline.dashboard.page;

import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;

/** Cuts a window into equal slices and keeps the worst row of each, so that no peak is lost. */
final class Thinning<T> {
  private final Span window;
  private final int slices;
  private final Comparator<T> worseLast;
  private final TreeMap<Integer, T> worst = new TreeMap<>();

  Thinning(Span window, int slices, Comparator<T> worseLast) {
    this.window = window;
    this.slices = slices;
    this.worseLast = worseLast;
  }

  void add(double time, T row) {
    int slice = (int) ((time - window.from()) / window.seconds() * slices);
    worst.merge(
        Math.max(0, Math.min(slices - 1, slice)),
        row,
        (kept, next) -> worseLast.compare(next, kept) > 0 ? next : kept);
  }

  /** In order of time. */
  List<T> rows() {
    return List.copyOf(worst.values());
  }
}
