package io.plumbline.map;

import io.plumbline.report.Words;
import io.plumbline.schema.Reject;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts a drive's rejects by file and kind, and keeps the first of each. */
final class RejectTally {
  private static final int KINDS_SHOWN = 6;
  private static final Comparator<Kind> EARLIEST =
      Comparator.comparing(Kind::source).thenComparingLong(Kind::line);

  /** Line 0 stands for a whole file. */
  private record Kind(String name, long count, String source, long line, String reason) {
    Kind plus(Kind other) {
      Kind first = EARLIEST.compare(this, other) <= 0 ? this : other;
      return new Kind(name, count + other.count, first.source, first.line, first.reason);
    }

    String text() {
      return "%s%s %s%s (%s)"
          .formatted(
              Words.count(count, name + (line == 0 ? " file" : " row")),
              count == 1 ? ":" : ", the first",
              source,
              line == 0 ? "" : ":" + line,
              reason);
    }
  }

  private final Map<String, Kind> kinds = new TreeMap<>();

  void add(Reject reject) {
    String source = reject.getSource();
    long line = reject.getPosition();
    // Whole files, such as scans, are counted by their folder.
    String place = line == 0 ? source.substring(0, source.lastIndexOf('/') + 1) : source;
    kinds.merge(
        place + '\0' + reject.getKind(),
        new Kind(reject.getKind(), 1, source, line, reject.getReason()),
        Kind::plus);
  }

  long count() {
    return kinds.values().stream().mapToLong(Kind::count).sum();
  }

  /** The commonest first. */
  List<String> lines() {
    List<Kind> sorted = new ArrayList<>(kinds.values());
    sorted.sort(Comparator.comparingLong(Kind::count).reversed());
    return sorted.stream().limit(KINDS_SHOWN).map(Kind::text).toList();
  }
}
