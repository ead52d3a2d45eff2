package io.plumbline.raim;

/** Tells a wrong track from wrong satellites, so that healthy ones are not locked out. */
final class Dispute {
  /** The price of blaming the track: about the chi-squared of three degrees at 1e-7. */
  private static final double TRACK_COST = 35;

  /** What a faulty axis of the odometry adds to a cost, of which the ranges alone know nothing. */
  private static final double AXIS_COST = 24;

  private static final double SIGMAS = 3;

  private Dispute() {}

  /**
   * Whether the ranges agree much better among themselves than with the track, or clear a satellite
   * that only the track accuses.
   *
   * @param guessed whether nothing but the motion model carries the track. That is too little to
   *     name a satellite by, unless the ranges have redundancy of their own
   */
  static boolean exists(Snapshot snapshot, Isolation againstTrack, boolean guessed) {
    Explanation alone = snapshot.isolation().best();
    Explanation aided = againstTrack.best();
    int ranges = snapshot.sky().count();
    long accused = aided.faulty & ((1L << ranges) - 1) & ~alone.faulty;
    if (accused == 0 || alone.fit().unitVariance() > SIGMAS) {
      return false;
    }
    if (guessed && snapshot.isolation().all().degrees() == 0) {
      return true;
    }
    double axesCost = AXIS_COST * Long.bitCount(aided.faulty >>> ranges);
    if (Long.bitCount(accused) > 1 && aided.cost - axesCost - alone.cost > TRACK_COST) {
      return true;
    }
    if ((alone.faulty & ~aided.faulty) != 0 || Long.bitCount(accused) >= alone.fit().degrees()) {
      return false;
    }
    for (int i = 0; i < ranges; i++) {
      double apartM = Math.abs(aided.fit().bias(i) - alone.fit().bias(i));
      if (Parity.has(accused, i) && !(apartM > SIGMAS * alone.fit().biasSd(i))) {
        return false;
      }
    }
    return true;
  }
}
