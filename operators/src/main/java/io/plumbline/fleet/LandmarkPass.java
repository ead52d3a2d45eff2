package io.plumbline.fleet;

import io.plumbline.landmark.Landmark;

/**
 * How one vehicle found one landmark as it went by.
 *
 * @param outcome {@link Passes#SEEN}, {@link Passes#MISSED} or {@link Passes#DISPLACED}
 * @param displacedM NaN unless it was displaced
 */
public record LandmarkPass(
    int segment, double time, Landmark landmark, String outcome, double displacedM) {}
