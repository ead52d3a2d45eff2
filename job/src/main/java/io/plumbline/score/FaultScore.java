package io.plumbline.score;

import java.util.List;

/**
 * What became of one known fault. A time is NaN where it does not apply, and infinite for an alarm
 * that never cleared.
 *
 * @param reportedAs the sensor and kind of each incident that belongs to it, in the order raised
 * @param detectS from its start to the raising of the first incident, if that came in time
 * @param clearS from its end to the end of the last incident
 * @param fixesFlagged of the fixes during a GNSS fault
 * @param flagClearS from a GNSS fault's end to the first fix from which on they are accepted again
 * @param worstErrorM of the estimate, from its start to the end of the grace time
 */
public record FaultScore(
    KnownFault fault,
    List<String> reportedAs,
    boolean rightSensor,
    double detectS,
    double clearS,
    Share fixesFlagged,
    double flagClearS,
    double worstErrorM) {

  public boolean detected() {
    return !Double.isNaN(detectS);
  }
}
