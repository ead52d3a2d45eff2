package io.plumbline.source.search;

import io.plumbline.settings.NamePattern;
import io.plumbline.source.Span;
import java.util.List;
import java.util.function.Supplier;

/**
 * Which drives to run. A drive is taken whole or not at all: its monitor learns from the start, and
 * its rows are replaced together.
 *
 * @param vehicles empty for all
 * @param from in Unix seconds; a drive that ends before it is left out
 * @param to a drive that starts at it, or later, is left out
 */
public record Selection(List<NamePattern> vehicles, double from, double to) {
  public static final Selection ALL =
      new Selection(List.of(), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Asks for the span only if it matters, since that takes reading. */
  public boolean takes(String vehicle, Supplier<Span> span) {
    if (!vehicles.isEmpty() && vehicles.stream().noneMatch(name -> name.matches(vehicle))) {
      return false;
    }
    if (Double.isInfinite(from) && Double.isInfinite(to)) {
      return true;
    }
    Span times = span.get();
    return times.start() <= times.end() && times.end() >= from && times.start() < to;
  }
}
