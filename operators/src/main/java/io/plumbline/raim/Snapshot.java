package io.plumbline.raim;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pseudoranges.Range;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one epoch's ranges say by themselves, with no help from the track. The unknowns start with
 * the position, from the sky's origin.
 */
record Snapshot(Sky sky, Isolation isolation) {
  /** Over this distance a range is linear to a centimetre. */
  private static final double LINEAR_M = 500;

  private static final int MOST_ITERATIONS = 10;

  /** No vehicle is further than this from the ellipsoid. */
  private static final double MOST_HEIGHT_M = 100_000;

  /**
   * Solves by Gauss-Newton. Each step isolates anew, since one gross fault would spoil the point of
   * linearisation. Null if the ranges give no position on Earth.
   *
   * @param guess null if there is none
   */
  static @Nullable Snapshot solve(
      List<Range> ranges,
      @Nullable Geodetic guess,
      Function<Sky, @Nullable Parity> fit,
      Function<Parity, Isolation> isolate) {
    Geodetic at = guess == null ? beneath(ranges) : guess;
    boolean rough = guess == null;
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      Sky sky = new Sky(ranges, at);
      Parity all = fit.apply(sky);
      if (all == null) {
        return null;
      }
      Snapshot snapshot = rough ? null : new Snapshot(sky, isolate.apply(all));
      Vec3 stepM = (snapshot == null ? all : snapshot.fit()).position();
      if (snapshot != null && stepM.norm() < LINEAR_M) {
        return Math.abs(at.heightM()) < MOST_HEIGHT_M ? snapshot : null;
      }
      rough &= stepM.norm() > LINEAR_M && i < MOST_ITERATIONS / 2;
      at = at.moved(stepM);
    }
    return null;
  }

  /** The satellites in view lie around the zenith. */
  private static Geodetic beneath(List<Range> ranges) {
    Geodetic middle =
        Geodetic.fromEcef(ranges.stream().map(Range::satelliteEcefM).reduce(Vec3.ZERO, Vec3::plus));
    return new Geodetic(middle.latDeg(), middle.lonDeg(), 0);
  }

  Parity fit() {
    return isolation.best().fit();
  }

  Geodetic position() {
    return sky.origin.moved(fit().position());
  }
}
