package io.plumbline.raim;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Tells a wrong track from wrong satellites, so that healthy ones are not locked out. */
final class Dispute implements Persistent {
  /** Who is right. */
  enum Ruling {
    NO_DISPUTE,
    /** The track holds out, and no satellite is named on its word. */
    OPEN,
    TRACK_WRONG
  }

  /** The price of blaming the track: about the chi-squared of three degrees at 1e-7. */
  private static final double TRACK_COST = 35;

  /** What a faulty axis of the odometry adds to a cost, of which the ranges alone know nothing. */
  private static final double AXIS_COST = 24;

  /** The ranges alone clear a satellite at odds of 20 to 1. */
  private static final double CLEARING_COST = 6;

  private static final double MOST_UNIT_VARIANCE = 3;

  /** How long a track that has an attitude holds out, and how long against a clean, full sky. */
  private static final double HOLD_OUT_S = 10;

  private static final double BRIEF_S = 2;
  private static final int FULL_SKY_DEGREES = 3;

  /** The share of the track's patience that is used up. */
  private double used;

  /**
   * Weighs an epoch.
   *
   * @param measured whether odometry carries the track, and not just the motion model
   */
  Ruling weigh(
      Snapshot snapshot, Isolation againstTrack, boolean attitude, boolean measured, double dt) {
    Parity alone = snapshot.fit();
    if (!exists(snapshot, againstTrack, !attitude && !measured)) {
      used = Math.max(0, used - dt / HOLD_OUT_S);
      return Ruling.NO_DISPUTE;
    }
    boolean clean = alone.excluded() == 0 && alone.degrees() >= FULL_SKY_DEGREES;
    used += dt / (clean ? BRIEF_S : HOLD_OUT_S);
    if (used > 1 || (!attitude && alone.degrees() > 0)) {
      used = 0;
      return Ruling.TRACK_WRONG;
    }
    return Ruling.OPEN;
  }

  /**
   * Whether the ranges agree much better among themselves than with the track, or clear the
   * satellites that only the track accuses. A track that is guessed cannot accuse by itself.
   */
  private static boolean exists(Snapshot snapshot, Isolation againstTrack, boolean guessed) {
    Explanation alone = snapshot.isolation().best();
    Explanation aided = againstTrack.best();
    int ranges = snapshot.sky().count();
    long accused = aided.faulty & ((1L << ranges) - 1) & ~alone.faulty;
    if (alone.fit().unitVariance() > MOST_UNIT_VARIANCE) {
      return false;
    }
    double excess = aided.cost - AXIS_COST * Long.bitCount(aided.faulty >>> ranges) - alone.cost;
    // A single fault that only the track can see costs nearly as much, and is likelier.
    if (excess > (Long.bitCount(accused) == 1 ? 2 : 1) * TRACK_COST
        || (accused != 0 && guessed && snapshot.isolation().all().degrees() == 0)) {
      return true;
    }
    if (accused == 0
        || (alone.faulty & ~aided.faulty) != 0
        || Long.bitCount(accused) >= alone.fit().degrees()) {
      return false;
    }
    for (int i = 0; i < ranges; i++) {
      double w = alone.fit().w(i);
      double ifGuilty = w - aided.fit().bias(i) / alone.fit().biasSd(i);
      if (Parity.has(accused, i) && !(ifGuilty * ifGuilty - w * w > CLEARING_COST)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void persist(Fields fields) {
    used = fields.number("used", used);
  }
}
