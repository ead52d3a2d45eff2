package io.plumbline.fleet;

import io.plumbline.fleet.Poll.Spell;
import io.plumbline.geo.Geodetic;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Place;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Finds the landmarks of one cell that many vehicles miss or see displaced. */
final class MapJudge {
  /** As far from its place as a landmark is still recognised. */
  private static final double RADIUS_M = 3;

  private static final double DISPLACED_SHARE = 0.5;

  /** Traffic and parked cars hide any landmark from some. */
  private static final double MISSED_SHARE = 0.9;

  private MapJudge() {}

  /**
   * A row for each stale landmark and each hour of a day in which it failed a vehicle. The passes
   * are in the order {@link Passes#IN_TIME}.
   */
  static List<Place> places(List<Pass> passes, long day) {
    Map<String, List<Vote>> suspects = new TreeMap<>();
    for (Pass pass : passes) {
      if (isFailure(pass) && pass.getDay() == day) {
        suspects.putIfAbsent(pass.getSubject(), new ArrayList<>());
      }
    }
    for (Pass pass : suspects.isEmpty() ? List.<Pass>of() : passes) {
      if (isFailure(pass) || pass.getOutcome().equals(Passes.SEEN)) {
        for (String id : Passes.landmarks(pass)) {
          List<Vote> votes = suspects.get(id);
          if (votes != null) {
            votes.add(new Vote(pass, isFailure(pass)));
          }
        }
      }
    }
    List<Place> places = new ArrayList<>();
    suspects.forEach((id, votes) -> places.addAll(places(id, votes, day)));
    return places;
  }

  private static List<Place> places(String id, List<Vote> votes, long day) {
    IdentityHashMap<Vote, Trouble> troubles = troubles(id, new Poll(votes));
    List<Place> places = new ArrayList<>();
    for (List<Vote> hour : Vote.byHour(votes, day).values()) {
      Trouble trouble = PlaceRows.latest(hour, troubles);
      if (trouble != null) {
        Pass failed = hour.stream().filter(Vote::failed).findFirst().orElseThrow().pass();
        Geodetic at =
            new Geodetic(
                Objects.requireNonNull(failed.getLat()),
                Objects.requireNonNull(failed.getLon()),
                0);
        Place place = PlaceRows.of(hour, at, RADIUS_M, id);
        PlaceRows.condemn(place, trouble);
        places.add(place);
      }
    }
    return places;
  }

  private static IdentityHashMap<Vote, Trouble> troubles(String id, Poll poll) {
    IdentityHashMap<Vote, Trouble> troubles = new IdentityHashMap<>();
    for (Spell spell : poll.spells()) {
      List<Vote> votes = poll.votes(spell);
      List<Vote> failures = votes.stream().filter(Vote::failed).toList();
      List<Vote> displaced = failures.stream().filter(v -> v.pass().getSize() != null).toList();
      Trouble trouble;
      if (Vote.vehicles(displaced) >= Poll.QUORUM && poll.failedShare(spell) >= DISPLACED_SHARE) {
        trouble = Trouble.displaced(id, votes);
      } else if (poll.failedShare(spell) >= MISSED_SHARE && !isSeenAgain(poll, spell)) {
        trouble = Trouble.missing(id, votes);
      } else {
        continue;
      }
      failures.forEach(vote -> troubles.put(vote, trouble));
    }
    return troubles;
  }

  /** A landmark that comes back was only hidden for a while. */
  private static boolean isSeenAgain(Poll poll, Spell spell) {
    List<Vote> later = poll.votes(new Spell(spell.to(), poll.whole().to()));
    return Vote.vehicles(later.stream().filter(vote -> !vote.failed()).toList()) >= 2;
  }

  private static boolean isFailure(Pass pass) {
    return pass.getOutcome().equals(Passes.MISSED) || pass.getOutcome().equals(Passes.DISPLACED);
  }
}
