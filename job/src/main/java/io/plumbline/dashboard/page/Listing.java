package io.plumbline.dashboard.page;

import java.util.List;

/** The first rows of a list that has {@code total} of them. */
record Listing<R>(List<R> rows, long total) {
  static <R> Listing<R> of(List<R> all, int limit) {
    return new Listing<>(all.subList(0, Math.min(limit, all.size())), all.size());
  }
}
