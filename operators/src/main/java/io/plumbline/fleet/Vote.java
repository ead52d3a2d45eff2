package io.plumbline.fleet;

import io.plumbline.schema.Pass;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One vehicle's word on one cell or landmark, once. */
record Vote(Pass pass, boolean failed) {
  String vehicle() {
    return pass.getVehicle();
  }

  double time() {
    return pass.getTime();
  }

  static int vehicles(Collection<Vote> votes) {
    return (int) votes.stream().map(Vote::vehicle).distinct().count();
  }

  static int failedVehicles(Collection<Vote> votes) {
    return vehicles(votes.stream().filter(Vote::failed).toList());
  }

  /** One day's votes, by the start of their hour. */
  static Map<Double, List<Vote>> byHour(List<Vote> votes, long day) {
    return votes.stream()
        .filter(vote -> vote.pass().getDay() == day)
        .collect(
            Collectors.groupingBy(
                vote -> Passes.hourOf(vote.time()), TreeMap::new, Collectors.toList()));
  }
}
