package io.plumbline.raim;

/** Tells a wrong track from wrong satellites, so that healthy ones are not locked out. */
final class Dispute {
  /** The price of blaming the track: about the chi-squared of three degrees at 1e-7. */
  private static final double TRACK_COST = 35;

  private static final double SIGMAS = 3;

  private Dispute() {}

  /**
   * Whether the ranges, which must have redundancy of their own, agree much better among themselves
   * than with the track, or clear a satellite that only the track accuses.
   */
  static boolean blamesTrack(Snapshot snapshot, Isolation againstTrack) {
    Explanation alone = snapshot.isolation().best();
    Explanation aided = againstTrack.best();
    int ranges = snapshot.sky().count();
    long accused = aided.faulty & ((1L << ranges) - 1) & ~alone.faulty;
    if (accused == 0 || alone.fit().degrees() < 2 || alone.fit().unitVariance() > SIGMAS) {
      return false;
    }
    if (aided.faulty >>> ranges == 0 && aided.cost - alone.cost > TRACK_COST) {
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
