package io.plumbline.evaluation;

import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Reject;
import io.plumbline.schema.Results;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The rows that a drive's results leave in the tables. */
record Said(List<Results> results) {
  private static final Set<String> SET_UP =
      Set.of(
          "accel-unit",
          "gyro-unit",
          "axes",
          "time-offset",
          "no-overlap",
          "height-datum",
          "alignment");

  List<Epoch> epochs() {
    return rows(Results::getEpochs, e -> List.of(e.getSegment(), e.getTime()));
  }

  List<Incident> incidents() {
    return rows(Results::getIncidents, i -> List.of(i.getSegment(), i.getNumber()));
  }

  List<Finding> findings() {
    return rows(
        Results::getFindings,
        f -> List.of(f.getSegment(), f.getTime(), f.getKind(), f.getSubject()));
  }

  List<Reject> rejects() {
    return results.stream().flatMap(each -> each.getRejects().stream()).toList();
  }

  /** The findings on units, axes and clocks, but for the small offsets that the filter learns. */
  List<Finding> mistakes() {
    return findings().stream()
        .filter(f -> SET_UP.contains(f.getKind()) && !f.getMessage().contains("is learned"))
        .toList();
  }

  /** The share of epochs in this state. */
  double share(String state) {
    return epochs().stream().mapToInt(e -> e.getState().equals(state) ? 1 : 0).average().orElse(0);
  }

  private <T> List<T> rows(Function<Results, List<T>> table, Function<T, Object> key) {
    Map<Object, T> rows = new LinkedHashMap<>();
    results.forEach(each -> table.apply(each).forEach(row -> rows.put(key.apply(row), row)));
    return List.copyOf(rows.values());
  }
}
