package io.plumbline.match;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shift and turn that lay a pattern of poles onto the map. Nearest neighbours fail once
 * the track is off by half the spacing of the poles; a pattern fails only if it repeats.
 */
final class PatternSearch {
  /** How far off the track may be. */
  static final double REACH_M = 25;

  private static final double FIT_M = 0.6;
  private static final double TURN_STEP_RAD = Math.toRadians(1);
  private static final double MOST_TURN_RAD = Math.toRadians(15);
  private static final double DISTINCT_M = 2;
  private static final int MOST_POLES = 16;
  private static final int ANCHORS = 5;
  private static final double LEAST_SHARE = 0.35;
  private static final double MOST_RIVAL_SHARE = 0.6;
  private static final double SHARE_TO_MOVE = 0.55;

  /** A fit this close to where the track already is needs only two poles. */
  static final double CLOSE_M = 0.7;

  /** So does one this close, if there are hardly more poles to be had. */
  private static final double SMALL_M = 3.5;

  /**
   * {@code unique} is false when the pattern fits as well elsewhere, further than the track can
   * plausibly be off. The track is then at least this far off, but may be further.
   */
  record Fit(Vec3 shiftM, double turnRad, int count, double squaresM2, boolean unique) {}

  private PatternSearch() {}

  /** The track is thought to be off by {@code expectedM}, give or take {@code plausibleM}. */
  static @Nullable Fit find(
      List<Vec3> allPoles,
      List<Scene.Mark> marks,
      Vec3 expectedM,
      double plausibleM,
      double turnSdRad) {
    List<Vec3> poles = allPoles.subList(0, Math.min(allPoles.size(), MOST_POLES));
    List<Fit> fits = candidates(poles, marks, expectedM, turnSdRad);
    if (fits.isEmpty() || fits.get(0).count() < LEAST_SHARE * poles.size()) {
      return null;
    }
    Fit best = fits.get(0);
    if (best.count() >= needed(best, poles.size(), expectedM, 3)
        && rivalCount(fits, best) <= MOST_RIVAL_SHARE * best.count()) {
      return new Fit(best.shiftM(), best.turnRad(), best.count(), best.squaresM2(), true);
    }
    List<Fit> plausible =
        fits.stream().filter(fit -> fit.shiftM().minus(expectedM).norm() < plausibleM).toList();
    if (plausible.isEmpty()) {
      return null;
    }
    Fit near = plausible.get(0);
    boolean small = near.shiftM().minus(expectedM).norm() < SMALL_M && poles.size() <= 3;
    double needed = small ? 2 : needed(near, poles.size(), expectedM, 2);
    boolean stands =
        near.count() >= Math.max(needed, best.count())
            && near.count() > rivalCount(plausible, near);
    return stands ? near : null;
  }

  /** Among many shifts some fit by chance, so moving the track takes more than confirming it. */
  private static double needed(Fit fit, int poles, Vec3 expectedM, int toConfirm) {
    boolean close = fit.shiftM().minus(expectedM).norm() < CLOSE_M;
    return close ? toConfirm : Math.max(toConfirm + 1, SHARE_TO_MOVE * poles);
  }

  /** Every way to put one of the first poles on a landmark that suits a second too; best first. */
  private static List<Fit> candidates(
      List<Vec3> poles, List<Scene.Mark> marks, Vec3 expectedM, double turnSdRad) {
    List<Fit> fits = new ArrayList<>();
    int steps = (int) Math.round(Math.min(3 * turnSdRad, MOST_TURN_RAD) / TURN_STEP_RAD);
    for (int step = -steps; step <= steps && poles.size() >= 2; step++) {
      Rotation turn = Rotation.about(new Vec3(0, 0, step * TURN_STEP_RAD));
      List<Vec3> turned = poles.stream().map(turn::apply).toList();
      for (Vec3 anchor : turned.subList(0, Math.min(turned.size(), ANCHORS))) {
        for (Scene.Mark mark : marks) {
          Vec3 shift = mark.atM().minus(anchor);
          Fit fit =
              shift.minus(expectedM).norm() < REACH_M
                  ? fit(turned, marks, shift, step * TURN_STEP_RAD)
                  : null;
          if (fit != null) {
            fits.add(fit);
          }
        }
      }
    }
    fits.sort(
        Comparator.comparingInt((Fit fit) -> -fit.count()).thenComparingDouble(Fit::squaresM2));
    return fits;
  }

  private static @Nullable Fit fit(
      List<Vec3> poles, List<Scene.Mark> marks, Vec3 shiftM, double turnRad) {
    Vec3 sum = Vec3.ZERO;
    double squares = 0;
    int count = 0;
    boolean[] taken = new boolean[marks.size()];
    for (Vec3 pole : poles) {
      double x = pole.x() + shiftM.x();
      double y = pole.y() + shiftM.y();
      for (int j = 0; j < taken.length; j++) {
        double dx = marks.get(j).atM().x() - x;
        double dy = marks.get(j).atM().y() - y;
        if (dx * dx + dy * dy < FIT_M * FIT_M && !taken[j]) {
          taken[j] = true;
          sum = sum.plus(new Vec3(dx, dy, 0));
          squares += dx * dx + dy * dy;
          count++;
          break;
        }
      }
    }
    return count < 2
        ? null
        : new Fit(
            shiftM.plus(sum.times(1.0 / count)),
            turnRad,
            count,
            squares - sum.dot(sum) / count,
            false);
  }

  /** One pole fits anywhere, so there is always a rival with one. */
  private static int rivalCount(List<Fit> bestFirst, Fit of) {
    return bestFirst.stream()
        .filter(fit -> fit.shiftM().minus(of.shiftM()).norm() > DISTINCT_M)
        .findFirst()
        .map(Fit::count)
        .orElse(1);
  }
}
