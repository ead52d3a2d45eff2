package io.plumbline.lines;

import io.plumbline.detect.Outcome;
import io.plumbline.detect.Verdict;
import java.util.List;

/**
 * What became of the lines of one stamp.
 *
 * @param joint the outcomes of gmm and its baseline
 * @param scanners the sequential test's verdict on each scanner that swept
 * @param used whether any line was given to the filter
 * @param trackWasWrong whether the scanners agreed against the track, which was let go to them
 * @param mapSdM the largest that a used plane states, or 0
 */
public record LineVerdicts(
    List<Outcome> joint,
    List<Verdict> scanners,
    List<Leftover> leftovers,
    boolean used,
    boolean trackWasWrong,
    double mapSdM) {

  /**
   * A residual, for fitting the noise to.
   *
   * @param knownVariance the part of its variance that is not the mixture's
   */
  public record Leftover(String scanner, boolean isRange, double value, double knownVariance) {}
}
