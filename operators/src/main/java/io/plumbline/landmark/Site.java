package io.plumbline.landmark;

import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.List;

/** One thing, with its encounters on all passes. */
final class Site {
  /**
   * An encounter, laid over the earlier passes.
   *
   * @param shiftM how far its track lay from theirs around here
   */
  record Visit(Encounter encounter, Vec3 shiftM) {
    Vec3 alignedM() {
      return encounter.placeM().minus(shiftM);
    }

    double weight() {
      return 1 / (encounter.trackSdM() * encounter.trackSdM());
    }
  }

  private final List<Visit> visits = new ArrayList<>();
  private final Vec3 anchorM;

  Site(Visit first) {
    visits.add(first);
    anchorM = first.alignedM();
  }

  /** Where its first visit put it. */
  Vec3 anchorM() {
    return anchorM;
  }

  List<Visit> visits() {
    return visits;
  }

  int sightings() {
    return visits.stream().mapToInt(visit -> visit.encounter().sightings()).sum();
  }

  /** How many of its visits were made on the pass that a viewpoint belongs to. */
  long visitsOn(Viewpoint pass) {
    return visits.stream().filter(v -> v.encounter().nearest().isOnThePassOf(pass)).count();
  }
}
