package io.plumbline.detect;

import io.plumbline.detect.Judgement.Recovery;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.DriftProbe;
import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;

/** Decides when it is the track that has to give way to a fix that disagrees with it. */
record Recoveries(Navigator navigator, FixOffset offset, DriftTest driftTest, LockOut lockOut) {
  /** An offset this small, that our own uncertainty can explain, is agreement and not defeat. */
  private static final double AGREEMENT_M = 5;

  /** {@code onset} is when the drift began that a returned fix has ended. */
  record Decision(Recovery recovery, double onset) {
    static final Decision NONE = new Decision(Recovery.NONE, Double.NaN);
  }

  /** {@code alarm} is this fix's, and {@code faulty} the last one's. */
  Decision decide(Comparison c, boolean alarm, boolean faulty) {
    Vec3 residualM = c.plain().residual();
    if (alarm && lockOut.verifiedBy(residualM)) {
      return new Decision(Recovery.VERIFIED, c.time());
    }
    double driftOnset = alarm ? endDrift(c) : Double.NaN;
    if (!Double.isNaN(driftOnset)) {
      return new Decision(Recovery.RETURNED, driftOnset);
    }
    // The offset is as large as ever, but we have become too uncertain to go on calling it one.
    Vec3 distanceM = residualM.plus(navigator.filter().state().vector(States.FIX_ERROR));
    boolean outgrown =
        faulty
            && !alarm
            && c.isSameFault()
            && Math.min(distanceM.horizontalNorm(), offset.valueM().horizontalNorm()) > AGREEMENT_M;
    if (lockOut.expires(c.dt(), alarm && offset.isOpen(), navigator.atRest()) || outgrown) {
      lockOut.giveIn(residualM);
      return new Decision(Recovery.RESET, c.time());
    }
    return Decision.NONE;
  }

  /**
   * A drift drags the track along, so its end looks like a jump away. If this fix is such a jump
   * back, takes that drift out of the estimate and returns when it began; otherwise NaN.
   */
  private double endDrift(Comparison c) {
    if (c.explanation() != FixOffset.Explanation.NEW_FAULT || c.scattered()) {
      return Double.NaN;
    }
    if (offset.isOpen()) {
      return offset.isUndoneBy(c.plain(), c.held()) ? offset.onset() : Double.NaN;
    }
    DriftProbe probe = driftTest.driftUndoneBy(c.time(), c.plain().residual());
    if (probe == null) {
      return Double.NaN;
    }
    offset.takeOver(probe);
    return probe.onset();
  }
}
