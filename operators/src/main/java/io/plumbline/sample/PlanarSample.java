package io.plumbline.sample;

/** What a drive with 2D scanners brings: their lines, the planes that those lie on, and a start. */
public sealed interface PlanarSample extends Sample permits LineScan, PlaneSet, StartPose {}
