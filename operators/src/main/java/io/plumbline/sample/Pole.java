package io.plumbline.sample;

import io.plumbline.geo.Vec3;

/**
 * A pole or trunk that one scan shows.
 *
 * @param positionM a point on its axis, from the IMU, in the vehicle frame
 * @param sdM the standard deviation of that point on each horizontal axis
 * @param afterS how long after the scan's time it was seen, or NaN if that is not known
 */
public record Pole(Vec3 positionM, double sdM, double afterS) {}
