package io.plumbline.sample;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;

/**
 * Where the IMU is, for a track that no fix starts. What is not stated is NaN.
 *
 * @param anglesRad the vehicle's roll, pitch and yaw
 * @param speedMps forward
 * @param sdM of the position, on each axis
 */
public record StartPose(double time, Geodetic position, Vec3 anglesRad, double speedMps, double sdM)
    implements PlanarSample {}
