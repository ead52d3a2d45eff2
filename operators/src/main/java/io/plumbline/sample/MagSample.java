package io.plumbline.sample;

import io.plumbline.geo.Vec3;

/** The magnetic field, in the IMU's own axes and in any one unit. */
public record MagSample(double time, Vec3 field) implements Sample {}
