package io.plumbline.lines;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.LineAid;

/**
 * A mapped plane in the filter's frame. It need not be upright.
 *
 * @param number its place in the map
 * @param sdM as the map states it, or 0
 */
record Wall(int number, Vec3 cornerM, Vec3 aM, Vec3 bM, Vec3 normal, double sdM) {
  Wall(int number, Vec3 cornerM, Vec3 aM, Vec3 bM, double sdM) {
    this(number, cornerM, aM, bM, aM.cross(bM).times(1 / aM.cross(bM).norm()), sdM);
  }

  /** At least how far a point is from it. */
  double leastDistanceM(Vec3 pointM) {
    double radiusM = Math.max(aM.plus(bM).norm(), aM.minus(bM).norm()) / 2;
    return cornerM.plus(aM.plus(bM).times(0.5)).minus(pointM).norm() - radiusM;
  }

  /** How far beyond its edges a point's foot lies; 0 within them. */
  double beyondEdgesM(Vec3 pointM) {
    Vec3 from = pointM.minus(cornerM);
    return Math.max(beyond(from, aM, bM), beyond(from, bM, aM));
  }

  private double beyond(Vec3 fromCornerM, Vec3 edgeM, Vec3 otherM) {
    Vec3 across = otherM.cross(normal).times(1 / otherM.norm());
    double widthM = across.dot(edgeM);
    double atM = across.dot(fromCornerM) * Math.signum(widthM);
    return Math.max(0, Math.max(-atM, atM - Math.abs(widthM)));
  }

  /** Whether a scanner's plane passes through it, give or take a margin. */
  boolean isCutBy(LineAid.Frame scanner, double marginM) {
    Vec3 up = scanner.x().cross(scanner.y());
    double middleM = up.dot(cornerM.plus(aM.plus(bM).times(0.5)).minus(scanner.originM()));
    return Math.abs(middleM) <= (Math.abs(up.dot(aM)) + Math.abs(up.dot(bM))) / 2 + marginM;
  }
}
