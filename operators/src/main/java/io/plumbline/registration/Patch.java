package io.plumbline.registration;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Ellipsoid;
import io.plumbline.geo.Vec3;

/**
 * The normal distribution of the map's points in one cell (15, 16), as far as it describes a
 * surface. Along an axis that the points fill, their spread is the cell's doing and their mean the
 * scan pattern's, so only the other axes are kept: one for a wall, two for a pole.
 *
 * @param rank how many of the ellipsoid's axes count, from the thinnest
 */
record Patch(Vec3 meanM, Ellipsoid shapeM2, int rank) {
  static final Patch NONE = new Patch(Vec3.ZERO, Ellipsoid.of(Covariance.ZERO), 0);

  private static final int LEAST_POINTS = 6;

  /** As a share of the edge. Points all over a cell have a standard deviation of 0.29. */
  private static final double FILLED_SD = 0.11;

  /**
   * Anything thicker is a corner or a heap, whose mean moves with the side that it is seen from.
   */
  private static final double THICKEST_SD = 0.05;

  private static final double UPRIGHT_COS = 0.8;
  private static final double EDGE_ON_SIN = 0.04;

  static Patch of(double count, Vec3 meanM, Covariance spreadM2, double edgeM) {
    if (count < LEAST_POINTS) {
      return NONE;
    }
    Ellipsoid shape = Ellipsoid.of(spreadM2);
    double filledM2 = FILLED_SD * FILLED_SD * edgeM * edgeM;
    int rank = 0;
    while (rank < 3 && shape.variances().get(rank) < filledM2) {
      rank++;
    }
    // A level line is one ring of the scanner, which travels with it and would hold it in place.
    boolean ring = rank > 1 && Math.abs(shape.wide().z()) < UPRIGHT_COS;
    // So is a level plane that is seen edge on: one ring that turns a corner.
    ring |=
        Math.abs(shape.thin().z()) > UPRIGHT_COS
            && Math.abs(shape.thin().dot(meanM)) < EDGE_ON_SIN * meanM.norm();
    boolean thick = shape.variances().x() > THICKEST_SD * THICKEST_SD * edgeM * edgeM;
    return thick || ring ? NONE : new Patch(meanM, shape, Math.min(rank, 2));
  }
}
