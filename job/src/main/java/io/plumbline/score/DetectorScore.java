package io.plumbline.score;

/**
 * One detector's alarms on the fixes, against the known GNSS faults and with no grace time.
 *
 * @param missed of the fixes during a fault, those with no alarm, judged or not
 * @param falseAlarms of all other fixes, those with an alarm
 * @param unjudged of all fixes, those that it did not test
 * @param noticed of the faults, those with an alarm on any of their fixes
 * @param onsetS from a noticed fault's start to its first alarm
 * @param clearingS from a noticed fault's end until fixes pass again, if they do
 * @param neverCleared the noticed faults after which they do not
 */
public record DetectorScore(
    Share missed,
    Share falseAlarms,
    Share unjudged,
    Share noticed,
    Spread onsetS,
    Spread clearingS,
    long neverCleared) {

  /** The name under which the monitor's own verdict is scored like a detector. */
  public static final String OVERALL = "gnss_fault";

  DetectorScore plus(DetectorScore o) {
    return new DetectorScore(
        missed.plus(o.missed),
        falseAlarms.plus(o.falseAlarms),
        unjudged.plus(o.unjudged),
        noticed.plus(o.noticed),
        onsetS.plus(o.onsetS),
        clearingS.plus(o.clearingS),
        neverCleared + o.neverCleared);
  }
}
