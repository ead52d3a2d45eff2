package io.plumbline.landmark;

import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Site.Visit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Lays passes over one another. Two tracks can differ by more than two poles stand apart, so an
 * encounter joins the site that the pattern of its neighbours points to, and not just the nearest.
 */
final class Overlay {
  /** Tracks that differ by more than this are not reconciled. */
  private static final double MAX_SHIFT_M = 4;

  /** Shifts this close are the same, and so are places once they are aligned. */
  private static final double SAME_M = 0.6;

  static final double NEIGHBOURHOOD_M = 40;

  /** Taking an encounter for a site would mean that its track lies {@code shiftM} off. */
  private record Pairing(Encounter encounter, Site site, Vec3 shiftM) {}

  /** A pairing, with the number and the mean shift of those that agree with it. */
  private record Vote(Pairing pairing, long support, Vec3 shiftM) {}

  private static final Comparator<Vote> BETTER =
      Comparator.comparingLong(Vote::support).thenComparingDouble(v -> -v.pairing.shiftM.norm());

  private final List<Site> sites = new ArrayList<>();
  private final Grid<Site> sitesByPlace = new Grid<>(2 * MAX_SHIFT_M, Site::anchorM);

  List<Site> sites() {
    return sites;
  }

  /** Adds one drive's encounters. */
  void add(List<Encounter> encounters) {
    Grid<Encounter> byPlace = new Grid<>(2 * NEIGHBOURHOOD_M, Encounter::placeM);
    encounters.forEach(byPlace::add);
    for (Encounter encounter : encounters) {
      List<Pairing> pairings = new ArrayList<>();
      for (Encounter neighbour : byPlace.near(encounter.placeM(), NEIGHBOURHOOD_M)) {
        if (neighbour.nearest().isOnThePassOf(encounter.nearest())) {
          pairings.addAll(pairings(neighbour));
        }
      }
      place(encounter, pairings.stream().map(pairing -> vote(pairing, pairings)).toList());
    }
  }

  private void place(Encounter encounter, List<Vote> votes) {
    Vote best = votes.stream().max(BETTER).orElse(null);
    Vote own =
        votes.stream()
            .filter(vote -> vote.pairing.encounter.equals(encounter))
            .filter(vote -> vote.pairing.site.visitsOn(encounter.nearest()) == 0)
            .max(BETTER)
            .orElse(null);
    if (best != null && own != null && holds(own, best, votes)) {
      own.pairing.site.visits().add(new Visit(encounter, own.shiftM));
    } else {
      Vec3 shiftM = best == null || best.support < 2 ? Vec3.ZERO : best.shiftM;
      Site site = new Site(new Visit(encounter, shiftM));
      sites.add(site);
      sitesByPlace.add(site);
    }
  }

  /** It must be about as well supported as any, and no other encounter may fit its site better. */
  private static boolean holds(Vote own, Vote best, List<Vote> votes) {
    return 2 * own.support > best.support
        && votes.stream()
            .noneMatch(v -> v.pairing.site.equals(own.pairing.site) && BETTER.compare(v, own) > 0);
  }

  /** With each site in reach that another pass has seen. */
  private List<Pairing> pairings(Encounter encounter) {
    return sitesByPlace.near(encounter.placeM(), MAX_SHIFT_M).stream()
        .filter(site -> site.visitsOn(encounter.nearest()) < site.visits().size())
        .map(site -> new Pairing(encounter, site, encounter.placeM().minus(site.anchorM())))
        .toList();
  }

  private static Vote vote(Pairing pairing, List<Pairing> all) {
    Vec3 sumM = Vec3.ZERO;
    int support = 0;
    for (Pairing other : all) {
      if (other.shiftM.minus(pairing.shiftM).norm() < SAME_M) {
        sumM = sumM.plus(other.shiftM);
        support++;
      }
    }
    return new Vote(pairing, support, sumM.times(1.0 / support));
  }
}
