package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Innovation;

/**
 * One fix against the track and the landmarks.
 *
 * @param dt the time since the last fix
 * @param plain its innovation if it is healthy
 * @param held its innovation if it has the offset that is being carried
 * @param scatterM2 the variance by which the last few fixes are noisier than expected
 * @param creptUp whether the landmarks condemn an error that grew too slowly to be a jump
 */
record Comparison(
    double time,
    double dt,
    FixNoise.Model model,
    Innovation plain,
    Innovation held,
    Vec3 scatterM2,
    FixOffset.Explanation explanation,
    LandmarkJudge.Deviation deviation,
    boolean creptUp) {

  boolean scattered() {
    return scatterM2.x() > 0;
  }

  /** Whether one offset has explained this fix and the last. */
  boolean isSameFault() {
    return explanation == FixOffset.Explanation.SAME_FAULT && !scattered();
  }
}
