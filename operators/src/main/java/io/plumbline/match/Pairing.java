package io.plumbline.match;

import io.plumbline.geo.Vec3;
import io.plumbline.match.Matcher.Match;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each landmark with its nearest pole: those inside the gate, and those only beside it. */
record Pairing(List<Match> matches, List<Match> beside, double bearingSdRad) {
  static final double BESIDE_M = 3;

  private static final double GATE_SIGMAS = 3.2;
  private static final double LEAST_SD_M = 0.06;

  /**
   * The poles are expected {@code shiftM} short of their landmarks, give or take {@code trackSdM}.
   */
  static Pairing of(
      Scene scene,
      Vec3 shiftM,
      double noiseFactor,
      double bearingSdRad,
      double trackSdM,
      Visits visits) {
    Pairing pairing = new Pairing(new ArrayList<>(), new ArrayList<>(), bearingSdRad);
    for (Scene.Mark mark : scene.marks()) {
      Scene.Sight sight = nearest(scene, mark, shiftM);
      if (sight != null) {
        Match match =
            new Match(
                sight, mark, Math.max(noiseFactor * sight.varianceM2(), LEAST_SD_M * LEAST_SD_M));
        double gateM = GATE_SIGMAS * Math.sqrt(pairing.varianceM2(match) + trackSdM * trackSdM);
        boolean inside = match.residualM().minus(shiftM).norm() < gateM;
        (inside && !visits.isBarred(mark.id()) ? pairing.matches() : pairing.beside()).add(match);
      }
    }
    return pairing;
  }

  List<Match> all() {
    List<Match> all = new ArrayList<>(matches);
    all.addAll(beside);
    return all;
  }

  /** The matches' residuals, each weighted by its precision. */
  Vec3 meanResidualM() {
    Vec3 sum = Vec3.ZERO;
    double weights = 0;
    for (Match match : matches) {
      double weight = 1 / varianceM2(match);
      sum = sum.plus(match.residualM().times(weight));
      weights += weight;
    }
    return sum.times(1 / weights);
  }

  private double varianceM2(Match match) {
    double swingM = bearingSdRad * match.sight().atM().norm();
    return match.varianceM2() + match.mark().varianceM2() + swingM * swingM;
  }

  /** The pole nearest to a landmark, if it is beside it and nearer to it than to any other. */
  private static Scene.@Nullable Sight nearest(Scene scene, Scene.Mark mark, Vec3 shiftM) {
    Scene.Sight found = null;
    double least = BESIDE_M;
    for (Scene.Sight sight : scene.sights()) {
      double distance = mark.atM().minus(shiftM).minus(sight.atM()).norm();
      if (distance < least) {
        least = distance;
        found = sight;
      }
    }
    if (found == null) {
      return null;
    }
    for (Scene.Mark other : scene.marks()) {
      if (other.atM().minus(shiftM).minus(found.atM()).norm() < least) {
        return null;
      }
    }
    return found;
  }
}
