package io.plumbline.odometry;

import io.plumbline.detect.Outcome;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Vec3;
import io.plumbline.registration.Match;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What became of one scan.
 *
 * @param seconds since the scan before; NaN if the map began again with this one
 * @param chosen the scanner's step: the match's if that was accepted, and otherwise the expected
 *     one
 * @param match null if the scan was too small, or settled nowhere
 * @param accepted whether the match passed its tests
 * @param outcomes the choice, and then any others
 * @param knockRad by how much the scanner is found to have been turned, in its own axes; or zero
 */
public record Step(
    double seconds,
    Pose chosen,
    @Nullable Match match,
    boolean accepted,
    List<Outcome> outcomes,
    Vec3 knockRad) {

  /** Whether the scans alone gave the level part of the step. */
  public boolean isMeasured() {
    return accepted
        && match != null
        && match.freeShifts().stream().allMatch(free -> free.horizontalNorm() < 0.2)
        && match.freeTurns().stream().allMatch(free -> Math.abs(free.z()) < 0.2);
  }
}
