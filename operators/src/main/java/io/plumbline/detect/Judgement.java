package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import java.util.List;

/**
 * All that one fix has shown.
 *
 * @param asides checks that are written but have no say in the verdict on the fix
 * @param statedSdM the accuracy that the fix states, or is taken to
 */
public record Judgement(
    Verdict verdict, List<Outcome> asides, Vec3 statedSdM, Unseen unseen, Recovery recovery) {

  /**
   * How much of a fault could be passing unnoticed, in metres.
   *
   * @param jumpM the smallest horizontal jump that would reliably have been caught
   * @param verticalJumpM the same, vertically
   * @param dragM how far off the track is, if a drift has been missed or wrongly blamed
   */
  public record Unseen(double jumpM, double verticalJumpM, double dragM) {}

  /** What became of the track, beyond an ordinary update. */
  public enum Recovery {
    NONE,
    /** It was moved onto fixes that had long disagreed with it. */
    RESET,
    /** The fixes came back to the track that a reset had abandoned. */
    VERIFIED,
    /** The fixes snapped back from a drift, and took the track with them. */
    RETURNED
  }
}
