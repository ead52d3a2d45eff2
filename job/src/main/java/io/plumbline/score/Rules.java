package io.plumbline.score;

/**
 * The limits that scoring applies.
 *
 * @param badM a fix further than this from the truth, horizontally, is bad
 * @param goodM a fix nearer than this is good
 * @param warmUpS fixes and epochs count from this long after the IMU starts
 * @param graceS an alarm up to this long after a fault's end still belongs to that fault
 */
public record Rules(double badM, double goodM, double warmUpS, double graceS) {
  public static final Rules DEFAULTS = new Rules(5, 0.5, 0, 5);

  public Rules withWarmUp(double seconds) {
    return new Rules(badM, goodM, seconds, graceS);
  }
}
