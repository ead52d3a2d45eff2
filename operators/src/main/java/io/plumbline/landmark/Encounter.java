package io.plumbline.landmark;

import io.plumbline.geo.Vec3;

/** The sightings of one thing on one pass. */
final class Encounter {
  /** How far a track's heading and timing errors move a sighting in the course of a pass. */
  private static final double WANDER_M = 0.15;

  private final Vec3 originM;
  private final Viewpoint first;
  private Viewpoint last;
  private Viewpoint nearest;
  private Vec3 recentM;
  private int sightings;
  private double baselineM;
  private double sumRangeM;
  private double sumTrackSdM;

  // Weighted by 1 / sd^2, and taken from the origin.
  private double weight;
  private Vec3 sumM = Vec3.ZERO;
  private double sumSquaresM2;

  Encounter(Viewpoint from, Vec3 placeM, double sdM) {
    originM = placeM;
    recentM = placeM;
    first = from;
    last = from;
    nearest = from;
    add(from, placeM, sdM);
  }

  void add(Viewpoint from, Vec3 placeM, double sdM) {
    Vec3 offM = placeM.minus(originM);
    double w = 1 / (sdM * sdM);
    weight += w;
    sumM = sumM.plus(offM.times(w));
    sumSquaresM2 += w * offM.dot(offM);
    sightings++;
    recentM = recentM.toward(placeM, Math.max(0.25, 1.0 / sightings));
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
    return originM.plus(sumM.times(1 / weight));
  }

  /** Where the last few sightings put it, which follows a track that drifts. */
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
    return Math.sqrt(Math.max(0, sumSquaresM2 / weight - sumM.dot(sumM) / (weight * weight)) / 2);
  }

  /** Whether the errors of the sightings and of the track explain the spread. */
  boolean standsStill() {
    double sightingSdM = Math.sqrt(sightings / weight);
    double wanderM = WANDER_M + Math.min(trackSdM(), 1) / 3;
    return spreadM() <= Math.hypot(1.5 * sightingSdM, wanderM);
  }
}
