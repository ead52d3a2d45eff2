package io.plumbline.landmark;

import io.plumbline.geo.Vec3;

/**
 * Where a scan was taken. Like every place in a survey it is Earth-fixed and at height 0, so that
 * short differences are horizontal anywhere on Earth.
 *
 * @param survey the drive
 * @param travelledM the distance driven before it
 * @param sdM the track's standard deviation on each axis
 */
record Viewpoint(Survey survey, double travelledM, Vec3 placeM, double sdM) {
  /** A vehicle that is back after driving this far is on a new pass, with a new track error. */
  static final double PASS_GAP_M = 80;

  boolean isOnThePassOf(Viewpoint other) {
    return survey.equals(other.survey) && Math.abs(travelledM - other.travelledM) < PASS_GAP_M;
  }
}
