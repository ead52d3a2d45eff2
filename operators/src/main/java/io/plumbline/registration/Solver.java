package io.plumbline.registration;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Vec3;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Climbs the score from a guess (19), on the finest cells or from coarse to fine. */
final class Solver {
  /** By level: what is added to each distribution, and how many of the scan's points are used. */
  private static final double[] BLUR_M = {0.04, 0.15, 0.4};

  private static final int[] POINTS = {4000, 1500, 1000};

  private static final int MOST_STEPS = 25;
  private static final int LEAST_ROWS = 60;

  /** As shares of the blur: a step that ends the climb, and a way after which to pair afresh. */
  private static final double SETTLED = 0.02;

  private static final double STALE = 0.7;

  /** Rows that share a cell, or a car, share their errors. */
  private static final double DEPENDENCE = 4;

  private static final double PINNED = 1e12;

  private final Target target;
  private final float[] xyz;
  private final boolean guarded;

  /** Unless it is {@code guarded}, it takes every direction to be held, as the paper does. */
  Solver(Target target, float[] xyz, boolean guarded) {
    this.guarded = guarded;
    this.target = target;
    this.xyz = xyz;
  }

  /**
   * Climbs from {@code start} at {@code firstLevel} to the finest, and keeps to {@code guess} along
   * free directions. Null if the scan settles nowhere.
   */
  @Nullable Match match(Pose start, Pose guess, int firstLevel) {
    Pose pose = start;
    for (int level = firstLevel; level > 0; level--) {
      pose = climb(pose, level).pose();
    }
    Summit summit = climb(pose, 0);
    if (!summit.settled()) {
      return null;
    }
    Grip grip = new Grip(summit.pairs(), summit.pose(), stride(0));
    List<double[]> free = guarded ? grip.free() : List.of();
    pose = Pairs.moved(summit.pose(), backTo(guess, summit.pose(), free));
    Pairs.Score score = summit.pairs().score(pose);
    DMatrixRMaj covariance = pinned(score.information(), free);
    if (free.size() > 3 || !CommonOps_DDRM.invert(covariance)) {
      return null;
    }
    return new Match(
        pose,
        block(covariance, 0).times(DEPENDENCE),
        block(covariance, 3).times(DEPENDENCE / (Pairs.ARM_M * Pairs.ARM_M)),
        axes(free, 0),
        axes(free, 3),
        grip.worstFit(),
        score.value());
  }

  /** Of several guesses, where the one ends that does best on the coarser levels. */
  Pose best(List<Pose> guesses) {
    Pose best = guesses.get(0);
    double bestScore = 0;
    for (Pose guess : guesses) {
      Pose pose = climb(climb(guess, 2).pose(), 1).pose();
      double score = pair(pose, 1).score(pose).value();
      if (score > bestScore) {
        bestScore = score;
        best = pose;
      }
    }
    return best;
  }

  private record Summit(Pose pose, Pairs pairs, boolean settled) {}

  private Summit climb(Pose start, int level) {
    Pose pose = start;
    Pairs pairs = pair(pose, level);
    List<double[]> unfaced = guarded ? new Grip(pairs, pose, stride(level)).unfaced() : List.of();
    double[] sincePairing = new double[6];
    for (int step = 0; step < MOST_STEPS && pairs.size() >= LEAST_ROWS; step++) {

      Pairs.Score score = pairs.score(pose);
      DMatrixRMaj change = new DMatrixRMaj(6, 1);
      // (19): H dp = -g
      if (!CommonOps_DDRM.solve(
              pinned(score.information(), unfaced),
              DMatrixRMaj.wrap(6, 1, score.gradient()),
              change)
          || !(length(change.data) < Pairs.ARM_M)) {
        break;
      }
      pose = Pairs.moved(pose, change.data);
      if (length(change.data) < SETTLED * BLUR_M[level]) {
        return new Summit(pose, pairs, true);
      }
      for (int i = 0; i < 6; i++) {
        sincePairing[i] += change.data[i];
      }
      if (length(sincePairing) > STALE * BLUR_M[level]) {
        pairs = pair(pose, level);
        Arrays.fill(sincePairing, 0);
      }
    }
    return new Summit(pose, pairs, false);
  }

  private Pairs pair(Pose pose, int level) {

    return new Pairs(xyz, stride(level), pose, target, level, BLUR_M[level]);
  }

  private int stride(int level) {
    return Math.max(1, (xyz.length / 3 + POINTS[level] - 1) / POINTS[level]);
  }

  /** The information, with so much added along these directions that nothing moves along them. */
  private static DMatrixRMaj pinned(DMatrixRMaj information, List<double[]> directions) {
    DMatrixRMaj sum = information.copy();
    for (double[] direction : directions) {
      DMatrixRMaj column = DMatrixRMaj.wrap(6, 1, direction);
      CommonOps_DDRM.multAddTransB(PINNED, column, column, sum);
    }
    return sum;
  }

  /** The part of the way back to the guess that lies along these directions. */
  private static double[] backTo(Pose guess, Pose pose, List<double[]> directions) {
    Vec3 shiftM = guess.translationM().minus(pose.translationM());
    Vec3 turnM = guess.rotation().times(pose.rotation().inverse()).toAngleRad().times(Pairs.ARM_M);
    double[] change = new double[6];
    for (double[] direction : directions) {
      double alongM = shiftM.dot(Vec3.of(direction, 0)) + turnM.dot(Vec3.of(direction, 3));
      for (int i = 0; i < 6; i++) {
        change[i] += alongM * direction[i];
      }
    }
    return change;
  }

  private static List<Vec3> axes(List<double[]> directions, int from) {
    return directions.stream()
        .map(each -> Vec3.of(each, from))
        .filter(axis -> axis.norm() > 0)
        .toList();
  }

  private static Covariance block(DMatrixRMaj m, int i) {
    return new Covariance(
        m.get(i, i),
        m.get(i + 1, i + 1),
        m.get(i + 2, i + 2),
        m.get(i, i + 1),
        m.get(i, i + 2),
        m.get(i + 1, i + 2));
  }

  private static double length(double[] change) {
    return Math.hypot(Vec3.of(change, 0).norm(), Vec3.of(change, 3).norm());
  }
}
