package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Bounds how long fixes are excluded, since it may be the track that is wrong. Giving in proves
 * nothing about the fixes, so the abandoned track is remembered: it owes nothing to them, and it
 * vouches for them if they ever jump back to it.
 */
final class LockOut implements Persistent {
  /** A standing vehicle's track does not decay, and reflections last as long as it stands. */
  private static final double WEIGHT_AT_REST = 1 / 3.0;

  private static final double FORGIVING_RATE = 5;
  private static final double RETURN_TOLERANCE = 0.3;

  private final double limitS;
  private double heldSeconds;

  /** From the abandoned track to the present one, or absent. */
  private Vec3 departureM = Vec3.ABSENT;

  LockOut(double limitS) {
    this.limitS = limitS;
  }

  /** Counts the {@code dt} up to a fix, and says whether it is time to give in. */
  boolean expires(double dt, boolean excluded, boolean atRest) {
    double weight = Math.min(dt, 5) * (atRest ? WEIGHT_AT_REST : 1);
    heldSeconds = Math.max(0, heldSeconds + (excluded ? weight : -FORGIVING_RATE * weight));
    return heldSeconds > limitS;
  }

  /** The track is being moved by {@code residualM}, on the fixes' word alone. */
  void giveIn(Vec3 residualM) {
    heldSeconds = 0;
    departureM = isUnverified() ? departureM.plus(residualM) : residualM;
  }

  /** Whether a fix this far from the track is back on the abandoned one, which ends the doubt. */
  boolean verifiedBy(Vec3 residualM) {
    boolean back = residualM.plus(departureM).norm() < RETURN_TOLERANCE * departureM.norm();
    if (back) {
      heldSeconds = 0;
      departureM = Vec3.ABSENT;
    }
    return back;
  }

  /** Something else vouches for the track. Says whether that ends a doubt. */
  boolean verify() {
    boolean doubted = isUnverified();
    heldSeconds = 0;
    departureM = Vec3.ABSENT;
    return doubted;
  }

  Vec3 departureM() {
    return isUnverified() ? departureM : Vec3.ZERO;
  }

  boolean isUnverified() {
    return departureM.isFinite();
  }

  @Override
  public void persist(Fields fields) {
    heldSeconds = fields.number("held-seconds", heldSeconds);
    departureM = fields.vector("departure", departureM);
  }
}
