package io.plumbline.registration;

/** What a scan is matched to. NDT and ICP differ only in what they pair a point with. */
interface Target {
  /** Level 0 is the finest, and each further one sees twice as far. */
  int LEVELS = 3;

  /** The place that a point belongs to, and the axes along which it must agree with that place. */
  Patch pair(double x, double y, double z, int level);
}
