package io.plumbline.registration;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import org.ejml.data.DMatrixRMaj;

/**
 * A scan's points with what they were paired with, as one row for each axis of each pair, and the
 * score (18) that they give a pose. A change of pose is a shift and then a turn about the scanner:
 * t' = t + d, R' = Exp(a) R.
 */
final class Pairs {
  /** Widens the Gaussian, as Magnusson's fit to a mixture with outliers does. */
  private static final double WIDTH2 = 2;

  /** A turn counts as the shift that it gives a point this far away. */
  static final double ARM_M = 10;

  /** The point, the axis n, n' mean, and the variance along n. */
  private static final int WIDTH = 8;

  /** The score, its gradient, and its Hessian by Gauss and Newton, negated; in metres. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Score(double value, double[] gradient, DMatrixRMaj information) {}

  /** Takes one row's effect on a shift and on a turn, and how well it fits, from 0 to 1. */
  interface RowVisitor {
    void row(Vec3 pointM, Vec3 shift, Vec3 turn, double fit);
  }

  private final double[] rows;
  private int end;

  /** {@code blurM} is added to each distribution, for the scan's own noise and a rough pose. */
  Pairs(float[] xyz, int stride, Pose pose, Target target, int level, double blurM) {
    rows = new double[2 * WIDTH * (xyz.length / (3 * stride) + 1)];
    for (int n = 0; n < xyz.length; n += 3 * stride) {
      Vec3 placed = pose.apply(new Vec3(xyz[n], xyz[n + 1], xyz[n + 2]));
      Patch patch = target.pair(placed.x(), placed.y(), placed.z(), level);
      for (int rank = 0; rank < patch.rank(); rank++) {
        Vec3 axis = patch.shapeM2().axis(rank);
        rows[end] = xyz[n];
        rows[end + 1] = xyz[n + 1];
        rows[end + 2] = xyz[n + 2];
        rows[end + 3] = axis.x();
        rows[end + 4] = axis.y();
        rows[end + 5] = axis.z();
        rows[end + 6] = axis.dot(patch.meanM());
        rows[end + 7] = 1 / (patch.shapeM2().variances().get(rank) + blurM * blurM);
        end += WIDTH;
      }
    }
  }

  int size() {
    return end / WIDTH;
  }

  static Pose moved(Pose pose, double[] change) {
    return new Pose(
        Rotation.about(Vec3.of(change, 3).times(1 / ARM_M)).times(pose.rotation()),
        pose.translationM().plus(Vec3.of(change, 0)));
  }

  Score score(Pose pose) {
    double value = 0;
    double[] gradient = new double[6];
    double[] h = new double[36];
    double[] j = new double[6];
    for (int at = 0; at < end; at += WIDTH) {
      Vec3 turned = pose.rotation().apply(Vec3.of(rows, at));
      Vec3 axis = Vec3.of(rows, at + 3);
      double offM = axis.dot(turned.plus(pose.translationM())) - rows[at + 6];
      // s = exp(-e^2 / (2 k v)), ds = -s e / (k v) J, with J = (n, R p x n)
      double fit = fit(offM, at);
      double weight = fit * rows[at + 7] / WIDTH2;
      Vec3 turn = turned.cross(axis);
      j[0] = axis.x();
      j[1] = axis.y();
      j[2] = axis.z();
      j[3] = turn.x() * (1 / ARM_M);
      j[4] = turn.y() * (1 / ARM_M);
      j[5] = turn.z() * (1 / ARM_M);
      value += fit;
      for (int a = 0; a < 6; a++) {
        double weighted = weight * j[a];
        gradient[a] -= weighted * offM;
        for (int b = 0; b < 6; b++) {
          h[6 * a + b] += weighted * j[b];
        }
      }
    }
    return new Score(value, gradient, DMatrixRMaj.wrap(6, 6, h));
  }

  void visit(Pose pose, RowVisitor visitor) {
    for (int at = 0; at < end; at += WIDTH) {
      Vec3 turned = pose.rotation().apply(Vec3.of(rows, at));
      Vec3 axis = Vec3.of(rows, at + 3);
      double offM = axis.dot(turned.plus(pose.translationM())) - rows[at + 6];
      visitor.row(turned, axis, turned.cross(axis).times(1 / ARM_M), fit(offM, at));
    }
  }

  private double fit(double offM, int at) {
    return Math.exp(-offM * offM * rows[at + 7] / (2 * WIDTH2));
  }
}
