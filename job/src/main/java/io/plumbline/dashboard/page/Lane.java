package io.plumbline.dashboard.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * One row of the health timeline: when each level held. Levels may overlap, and the page draws the
 * worse over the better. Time under no level was not judged.
 */
final class Lane {
  /** Rows that are each the worst of their second lie up to two seconds apart. */
  static final double HOLD_S = 2;

  /** The note says why a sensor was never judged, and is otherwise empty. */
  record Data(String name, String note, Map<String, List<Span>> levels) {}

  private final double joinS;
  private final Map<String, List<Span>> levels = new TreeMap<>();

  /** Spans of a level that are less than a slice apart are joined, which bounds their number. */
  Lane(Span window, int slices) {
    joinS = Math.max(HOLD_S, window.seconds() / slices);
  }

  /** Each level's spans must come in order of their start. */
  void add(String level, double from, double to) {
    List<Span> spans = levels.computeIfAbsent(level, unused -> new ArrayList<>());
    Span span = new Span(from, to);
    int last = spans.size() - 1;
    if (last >= 0 && from - spans.get(last).to() <= joinS) {
      spans.set(last, spans.get(last).joined(span));
    } else {
      spans.add(span);
    }
  }

  List<Span> spans(String level) {
    return levels.getOrDefault(level, List.of());
  }

  Data named(String name, String note) {
    return new Data(name, levels.isEmpty() ? note : "", levels);
  }
}
