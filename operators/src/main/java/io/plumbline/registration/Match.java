package io.plumbline.registration;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Vec3;
import java.util.List;

/**
 * Where a scan fits. Along a free direction it stays where it was expected.
 *
 * @param step the scanner's pose, in its own frame at the scan before
 * @param shiftM2 the covariance of the step's translation, but for the free directions
 * @param turnRad2 the same of its rotation
 * @param freeShifts unit vectors along which the scene does not hold the scan
 * @param freeTurns the same for axes of rotation
 * @param fit the share of the points that fit, in the direction where it is lowest
 * @param score the paper's (18)
 */
public record Match(
    Pose step,
    Covariance shiftM2,
    Covariance turnRad2,
    List<Vec3> freeShifts,
    List<Vec3> freeTurns,
    double fit,
    double score) {

  /** {@link #shiftM2}, with this variance along each free direction. */
  public Covariance shiftM2(double freeM2) {
    return with(shiftM2, freeShifts, freeM2);
  }

  public Covariance turnRad2(double freeRad2) {
    return with(turnRad2, freeTurns, freeRad2);
  }

  private static Covariance with(Covariance held, List<Vec3> free, double variance) {
    return free.stream()
        .map(axis -> Covariance.along(axis).times(variance))
        .reduce(held, Covariance::plus);
  }
}
