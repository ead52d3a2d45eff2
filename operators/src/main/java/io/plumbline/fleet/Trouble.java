package io.plumbline.fleet;

import io.plumbline.words.Utc;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** Why a cell or a landmark is bad: the verdict, the first failure, and one sentence to act on. */
record Trouble(String verdict, double since, String summary) {

  static Trouble lasting(List<Vote> votes) {
    return new Trouble(
        Verdicts.LASTING,
        first(votes),
        "GNSS failed here for %s, with no healthy time before or after; expect a blocked sky or reflections, and do not rely on the fixes here."
            .formatted(share(votes)));
  }

  static Trouble begun(List<Vote> votes, boolean ended) {
    return new Trouble(
        Verdicts.NEW,
        first(votes),
        "GNSS failed here for %s from %s%s, and was healthy before; look for interference."
            .formatted(
                share(votes), clock(first(votes)), ended ? " to " + clock(last(votes)) : ""));
  }

  static Trouble ceased(List<Vote> votes) {
    return new Trouble(
        Verdicts.NEW,
        first(votes),
        "GNSS failed here for %s until %s, and was healthy after; look for interference."
            .formatted(share(votes), clock(last(votes))));
  }

  static Trouble displaced(String id, List<Vote> votes) {
    double[] sizesM =
        failures(votes)
            .map(vote -> vote.pass().getSize())
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .sorted()
            .toArray();
    return new Trouble(
        Verdicts.STALE_MAP,
        first(votes),
        String.format(
            Locale.ROOT,
            "Landmark %s stood %.1f m from its place in the map for %s; update the map.",
            id,
            sizesM[sizesM.length / 2],
            share(votes)));
  }

  static Trouble missing(String id, List<Vote> votes) {
    return new Trouble(
        Verdicts.STALE_MAP,
        first(votes),
        "Landmark %s was missed by %s; unless something hides it, take it off the map."
            .formatted(id, share(votes)));
  }

  private static String share(List<Vote> votes) {
    return Vote.failedVehicles(votes) + " of " + Vote.vehicles(votes) + " vehicles";
  }

  private static double first(List<Vote> votes) {
    return failures(votes).mapToDouble(Vote::time).min().orElseThrow();
  }

  private static double last(List<Vote> votes) {
    return failures(votes).mapToDouble(Vote::time).max().orElseThrow();
  }

  private static Stream<Vote> failures(List<Vote> votes) {
    return votes.stream().filter(Vote::failed);
  }

  private static String clock(double time) {
    return Utc.dateTime(time) + " UTC";
  }
}
