package io.plumbline.setup;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Times the wheel speed against the fixes' speed. */
final class Wheels {
  /** The filter learns a smaller offset by itself. */
  private static final double LEAST_OFFSET_S = 1.6;

  private final Series felt;
  private final Series seen;

  Wheels(Trace trace, Manoeuvres fixes) {
    felt = trace.wheelSpeed().smoothed().rate().changes();
    seen = fixes.x();
  }

  /** Whether the wheels and the fixes changed speed, but not alike. */
  boolean disagree() {
    Match present = at(0);
    return present.felt() + present.seen() > 0.2 && present.bareMisfit() > Comparison.GOOD_MISFIT;
  }

  /** How late the wheels' stamps are, or 0 if it is little; NaN until that is clear. */
  double lateS(int reach, double imuLateS) {
    int near = best(Lags.NEAR);
    double nearS = Lags.lowest(near, lag -> at(lag).misfit());
    if (Math.abs(nearS) < LEAST_OFFSET_S && isGood(near, Comparison.CONFIRMING_ENERGY)) {
      return 0;
    }
    // They are often stamped by the computer that stamps the IMU.
    double withImuS = Lags.lowest(Lags.of(imuLateS), lag -> at(lag).misfit());
    if (Math.abs(withImuS) > LEAST_OFFSET_S
        && Math.abs(withImuS - imuLateS) < LEAST_OFFSET_S
        && isGood(Lags.of(withImuS), Comparison.CONFIRMING_ENERGY)) {
      return withImuS;
    }
    int best = best(reach);
    double limit = Comparison.MARGIN * at(best).misfit();
    boolean clear =
        reach > Lags.NEAR
            && isGood(best, Comparison.CORRECTING_ENERGY)
            && at(0).misfit() > limit
            && IntStream.rangeClosed(-reach, reach)
                .filter(lag -> Math.abs(lag - best) > Lags.NEAR && at(lag).misfit() < limit)
                .noneMatch(lag -> at(lag).misfit() < at(lag + Integer.signum(best - lag)).misfit());
    double lateS = Lags.lowest(best, lag -> at(lag).misfit());
    return !clear ? Double.NaN : Math.abs(lateS) < LEAST_OFFSET_S ? 0 : lateS;
  }

  private boolean isGood(int lag, double energy) {
    return at(lag).shared() > energy && at(lag).misfit() < Comparison.GOOD_MISFIT;
  }

  private int best(int reach) {
    return IntStream.rangeClosed(-reach, reach)
        .boxed()
        .min(Comparator.comparingDouble(lag -> at(lag).misfit()))
        .orElseThrow();
  }

  private Match at(int lag) {
    return felt.against(seen, lag);
  }
}
