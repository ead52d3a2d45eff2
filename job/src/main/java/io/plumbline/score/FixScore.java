package io.plumbline.score;

/**
 * The measures taken fix by fix. Each share is of fixes flagged, and errors are horizontal.
 *
 * @param faulty during a known GNSS fault
 * @param clean outside every known GNSS fault and its grace time
 * @param bad far from the truth
 * @param good close to the truth
 * @param unjudged the share, of all fixes, that the monitor did not judge
 * @param rawErrorM of the fixes themselves
 * @param errorM of the estimate, at the fixes
 * @param faultErrorM of the estimate, at the fixes during a known GNSS fault
 * @param gapErrorM of the estimate, at epochs with no fix
 */
public record FixScore(
    Share faulty,
    Share clean,
    Share bad,
    Share good,
    Share unjudged,
    Spread rawErrorM,
    Spread errorM,
    Spread faultErrorM,
    Spread gapErrorM) {
  static final FixScore NONE =
      new FixScore(
          Share.NONE,
          Share.NONE,
          Share.NONE,
          Share.NONE,
          Share.NONE,
          Spread.NONE,
          Spread.NONE,
          Spread.NONE,
          Spread.NONE);

  FixScore plus(FixScore o) {
    return new FixScore(
        faulty.plus(o.faulty),
        clean.plus(o.clean),
        bad.plus(o.bad),
        good.plus(o.good),
        unjudged.plus(o.unjudged),
        rawErrorM.plus(o.rawErrorM),
        errorM.plus(o.errorM),
        faultErrorM.plus(o.faultErrorM),
        gapErrorM.plus(o.gapErrorM));
  }
}
