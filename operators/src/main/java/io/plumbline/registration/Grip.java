package io.plumbline.registration;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Ellipsoid;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Vec3;
import io.plumbline.geo.VoxelIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * How firmly a scene holds each direction of shift and of turn. The Hessian cannot tell: thousands
 * of walls that are tilted by noise add up to a grip along a tunnel. So only the rows that squarely
 * face a direction are counted for it.
 */
final class Grip {
  private static final double FACING_COS = 0.6;

  /** Fewer rows than this leave a direction free. */
  private static final double LEAST_ROWS = 20;

  /** One place may be a lorry that keeps its distance, so it takes several to hold a direction. */
  private static final double MOST_ROWS_A_PLACE = 4;

  private static final double PLACE_M = 4;
  private static final double LEAST_FIT = 0.35;

  /** Three principal directions of shift, then three of turn. */
  private final Vec3[] directions = new Vec3[6];

  private final double[] facing = new double[6];
  private final double[] fitting = new double[6];

  /** The pairs are of every {@code stride}th point. */
  Grip(Pairs pairs, Pose pose, int stride) {
    double[] sums = new double[12];
    VoxelIndex places = new VoxelIndex(PLACE_M, 0.5);
    float[] facingAt = new float[6 * pairs.size()];
    float[] fittingAt = new float[facingAt.length];
    pairs.visit(
        pose,
        (pointM, shift, turn, fit) -> {
          accumulate(sums, 0, shift);
          accumulate(sums, 6, turn);
        });
    for (int part = 0; part < 2; part++) {
      Ellipsoid spread = Ellipsoid.of(Covariance.of(sums, 6 * part));
      for (int rank = 0; rank < 3; rank++) {
        directions[3 * part + rank] = spread.axis(rank);
      }
    }
    pairs.visit(
        pose,
        (pointM, shift, turn, fit) -> {
          int place = -1;
          // A far point makes much of a turn, and of a tilt by noise too.
          double turnCos2 = FACING_COS * FACING_COS * Math.max(0.1, turn.dot(turn));
          for (int d = 0; d < 6; d++) {
            double along = directions[d].dot(d < 3 ? shift : turn);
            if (along * along > (d < 3 ? FACING_COS * FACING_COS : turnCos2)) {
              place = place < 0 ? places.add(pointM.x(), pointM.y(), 0) : place;
              facingAt[6 * place + d] += stride;
              fittingAt[6 * place + d] += (float) (stride * fit);
            }
          }
        });
    for (int at = 0; at < 6 * places.size(); at++) {
      facing[at % 6] += Math.min(facingAt[at], MOST_ROWS_A_PLACE);
      fitting[at % 6] +=
          Math.min(facingAt[at], MOST_ROWS_A_PLACE) * fittingAt[at] / Math.max(1, facingAt[at]);
    }
  }

  /** The directions, as changes of pose, that nothing in the scene faces. */
  List<double[]> unfaced() {
    return weak(d -> facing[d] < LEAST_ROWS);
  }

  /** Those too that most of what faces them does not fit, as among traffic. */
  List<double[]> free() {
    return weak(d -> fitting[d] < Math.max(LEAST_ROWS, LEAST_FIT * facing[d]));
  }

  /** The share of the rows that fit, in the direction where it is lowest; 0 if none is faced. */
  double worstFit() {
    return IntStream.range(0, 6)
        .filter(d -> facing[d] >= LEAST_ROWS)
        .mapToDouble(d -> fitting[d] / facing[d])
        .min()
        .orElse(0);
  }

  private List<double[]> weak(IntPredicate isWeak) {
    List<double[]> weak = new ArrayList<>();
    for (int d = 0; d < 6; d++) {
      if (isWeak.test(d)) {
        double[] change = new double[6];
        System.arraycopy(directions[d].toArray(), 0, change, d < 3 ? 0 : 3, 3);
        weak.add(change);
      }
    }
    return weak;
  }

  private static void accumulate(double[] sums, int at, Vec3 v) {
    sums[at] += v.x() * v.x();
    sums[at + 1] += v.y() * v.y();
    sums[at + 2] += v.z() * v.z();
    sums[at + 3] += v.x() * v.y();
    sums[at + 4] += v.x() * v.z();
    sums[at + 5] += v.y() * v.z();
  }
}
