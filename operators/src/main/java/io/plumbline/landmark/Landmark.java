package io.plumbline.landmark;

/** A mapped pole or trunk, and the standard deviation of its place on each horizontal axis. */
public record Landmark(String id, double latDeg, double lonDeg, double sdM) {}
