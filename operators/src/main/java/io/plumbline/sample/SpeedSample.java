package io.plumbline.sample;

/** Wheel speed. Many vehicles report it without a sign when they reverse. */
public record SpeedSample(double time, double speedMps) implements Sample {}
