package io.plumbline.simulate.scene;

import io.plumbline.geo.Vec3;

/** A solid in a scene. */
public sealed interface Shape {
  double MISS = Double.POSITIVE_INFINITY;

  /** The middle of its underside, or of a panel. */
  Vec3 footM();

  /** How far it extends from there, horizontally. */
  double radiusM();

  /** The distance along a unit ray at which it is entered, or {@link #MISS}. */
  double hit(Vec3 fromM, Vec3 ray);

  /** False if it lies wholly on one side of the plane through a point with this unit normal. */
  boolean mayCross(Vec3 pointM, Vec3 normal);

  /** An upright cylinder: a post or a trunk. */
  record Cylinder(Vec3 footM, double radiusM, double heightM) implements Shape {
    @Override
    public double hit(Vec3 fromM, Vec3 ray) {
      double x = fromM.x() - footM.x();
      double y = fromM.y() - footM.y();
      double rangeM =
          firstRoot(
              ray.x() * ray.x() + ray.y() * ray.y(),
              x * ray.x() + y * ray.y(),
              x * x + y * y - radiusM * radiusM);
      double upM = fromM.z() + rangeM * ray.z() - footM.z();
      return upM >= -1 && upM <= heightM ? rangeM : MISS;
    }

    @Override
    public boolean mayCross(Vec3 pointM, Vec3 normal) {
      return Math.abs(footM.minus(pointM).dot(normal))
          <= radiusM + (heightM + 1) * Math.abs(normal.z());
    }
  }

  /** A ball of leaves: a crown or a bush. Rays go some way in, and some pass through. */
  record Foliage(Vec3 footM, double radiusM) implements Shape {
    @Override
    public double hit(Vec3 fromM, Vec3 ray) {
      Vec3 offM = fromM.minus(footM).minus(new Vec3(0, 0, radiusM));
      return firstRoot(1, offM.dot(ray), offM.dot(offM) - radiusM * radiusM);
    }

    @Override
    public boolean mayCross(Vec3 pointM, Vec3 normal) {
      return Math.abs(footM.minus(pointM).dot(normal) + radiusM * normal.z()) <= radiusM;
    }
  }

  /** An upright box, whose length lies along the unit vector ({@code cos}, {@code sin}). */
  record Box(Vec3 footM, double cos, double sin, Vec3 sizeM) implements Shape {
    public Box(Vec3 footM, double yawRad, Vec3 sizeM) {
      this(footM, Math.cos(yawRad), Math.sin(yawRad), sizeM);
    }

    @Override
    public double radiusM() {
      return sizeM.horizontalNorm() / 2;
    }

    @Override
    public double hit(Vec3 fromM, Vec3 ray) {
      double x = fromM.x() - footM.x();
      double y = fromM.y() - footM.y();
      // The ray is inside where it is between all three pairs of faces.
      double enterM = 0;
      double leaveM = MISS;
      for (int axis = 0; axis < 3; axis++) {
        double halfM = sizeM.get(axis) / 2;
        double offM = axis == 2 ? fromM.z() - footM.z() - halfM : along(axis, x, y);
        double perM = 1 / (axis == 2 ? ray.z() : along(axis, ray.x(), ray.y()));
        double nearM = -offM * perM - halfM * Math.abs(perM);
        double farM = -offM * perM + halfM * Math.abs(perM);
        enterM = nearM > enterM ? nearM : enterM;
        leaveM = farM < leaveM ? farM : leaveM;
        if (enterM > leaveM || (Double.isInfinite(perM) && Math.abs(offM) > halfM)) {
          return MISS;
        }
      }
      return enterM;
    }

    @Override
    public boolean mayCross(Vec3 pointM, Vec3 normal) {
      return Math.abs(2 * footM.minus(pointM).dot(normal) + sizeM.z() * normal.z())
          <= sizeM.x() * Math.abs(along(0, normal.x(), normal.y()))
              + sizeM.y() * Math.abs(along(1, normal.x(), normal.y()))
              + sizeM.z() * Math.abs(normal.z());
    }

    private double along(int axis, double x, double y) {
      return axis == 0 ? x * cos + y * sin : y * cos - x * sin;
    }
  }

  /** A thin, flat parallelogram, which reaches {@code halfAM} and {@code halfBM} both ways. */
  record Panel(Vec3 footM, Vec3 halfAM, Vec3 halfBM) implements Shape {
    @Override
    public double radiusM() {
      return Math.max(halfAM.plus(halfBM).horizontalNorm(), halfAM.minus(halfBM).horizontalNorm());
    }

    @Override
    public double hit(Vec3 fromM, Vec3 ray) {
      // from + t ray = foot + a A + b B, by Cramer's rule.
      Vec3 offM = fromM.minus(footM);
      Vec3 p = ray.cross(halfBM);
      double determinant = halfAM.dot(p);
      if (Math.abs(offM.dot(p)) >= Math.abs(determinant)) {
        return MISS;
      }
      Vec3 q = offM.cross(halfAM);
      double rangeM = halfBM.dot(q) / determinant;
      return rangeM > 0 && Math.abs(ray.dot(q)) <= Math.abs(determinant) ? rangeM : MISS;
    }

    @Override
    public boolean mayCross(Vec3 pointM, Vec3 normal) {
      return Math.abs(footM.minus(pointM).dot(normal))
          <= Math.abs(halfAM.dot(normal)) + Math.abs(halfBM.dot(normal));
    }
  }

  /** The smaller root of a t^2 + 2 b t + c, if it is positive. */
  private static double firstRoot(double a, double b, double c) {
    double discriminant = b * b - a * c;
    return discriminant < 0 || b >= 0 || c < 0 ? MISS : (-b - Math.sqrt(discriminant)) / a;
  }
}
