package io.plumbline.setup;

import java.util.function.IntToDoubleFunction;

/** Offsets between two clocks, in the trace's steps. */
final class Lags {
  /** The furthest that is searched: 45 s, which covers the 37 s between TAI and UTC. */
  static final int FAR = 225;

  /** Lags closer than this are on one peak, and further ones are rivals. */
  static final int NEAR = 10;

  private Lags() {}

  static int of(double seconds) {
    return (int) Math.round(seconds / Trace.STEP_S);
  }

  /** In seconds, the bottom of the dip in {@code misfit} that {@code lag} lies in. */
  static double lowest(int lag, IntToDoubleFunction misfit) {
    int at = lag;
    int way = misfit.applyAsDouble(at + 1) < misfit.applyAsDouble(at) ? 1 : -1;
    while (Math.abs(at - lag) < NEAR && misfit.applyAsDouble(at + way) < misfit.applyAsDouble(at)) {
      at += way;
    }
    double before = misfit.applyAsDouble(at - 1);
    double after = misfit.applyAsDouble(at + 1);
    double bend = before - 2 * misfit.applyAsDouble(at) + after;
    double vertex = bend > 0 ? (before - after) / (2 * bend) : 0;
    return Trace.STEP_S * (at + Math.max(-1, Math.min(1, vertex)));
  }
}
