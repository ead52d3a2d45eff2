package io.plumbline.sample;

import io.plumbline.geo.Vec3;

/** Specific force and angular rate, in the IMU's own axes. */
public record ImuSample(double time, Vec3 forceMps2, Vec3 rateRadps) implements Sample {}
