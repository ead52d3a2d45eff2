package io.plumbline.landmark;

import io.plumbline.geo.Vec3;

/** The sightings of one thing on one pass. */
final class Encounter {
  /** How far a track's heading and timing errors move a sighting in the course of a pass. */
  private static final double WANDER_M = 0.15;

  /** Things that keep together but go further than this are a group of walkers. */
  private static final double MAX_SPREAD_M = 1.5;

  private final Scatter places;

  /** The same places, less the drift that all things in view had in common. */
  private final Scatter steadied;

  private final Viewpoint first;
  private Viewpoint last;
  private Viewpoint nearest;
  private Vec3 recentM;
  private int sightings;
  private double baselineM;
  private double sumRangeM;
  private double sumTrackSdM;

  Encounter(Viewpoint from, Vec3 placeM, double sdM, Vec3 driftM) {
    places = new Scatter(placeM);
    recentM = placeM.minus(driftM);
    steadied = new Scatter(recentM);
    first = from;
    last = from;
    nearest = from;
    add(from, placeM, sdM, driftM);
  }

  void add(Viewpoint from, Vec3 placeM, double sdM, Vec3 driftM) {
    places.add(placeM, sdM);
    steadied.add(placeM.minus(driftM), sdM);
    sightings++;
    recentM = recentM.toward(placeM.minus(driftM), Math.max(0.25, 1.0 / sightings));
    double rangeM = placeM.minus(from.placeM()).norm();
    sumRangeM += rangeM;
    sumTrackSdM += from.sdM();
    baselineM = Math.max(baselineM, from.placeM().minus(first.placeM()).norm());
    if (rangeM < placeM.minus(nearest.placeM()).norm()) {
      nearest = from;
    }
    last = from;
  }

  Vec3 placeM() {
    return places.meanM();
  }

  Vec3 steadiedM() {
    return steadied.meanM();
  }

  /** Where the last few steadied sightings put it. */
  Vec3 recentM() {
    return recentM;
  }

  int sightings() {
    return sightings;
  }

  Viewpoint last() {
    return last;
  }

  Viewpoint nearest() {
    return nearest;
  }

  /** How far the viewpoint moved from the first one. */
  double baselineM() {
    return baselineM;
  }

  double meanRangeM() {
    return sumRangeM / sightings;
  }

  double trackSdM() {
    return sumTrackSdM / sightings;
  }

  /** The sightings' standard deviation on each axis. */
  double spreadM() {
    return places.spreadM();
  }

  /** Whether the errors of the sightings and of the track explain the spread. */
  boolean standsStill() {
    double sightingSdM = Math.sqrt(sightings / places.weight());
    double wanderM = WANDER_M + Math.min(trackSdM(), 1) / 3;
    return places.spreadM() <= MAX_SPREAD_M
        && Math.min(steadied.spreadM(), places.spreadM()) <= Math.hypot(1.5 * sightingSdM, wanderM);
  }
}
