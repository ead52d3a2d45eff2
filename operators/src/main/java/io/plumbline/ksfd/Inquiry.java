package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.Set;

/**
 * One run of alarms, and the sensor that it has been pinned on. A name is given once it has stood
 * alone for a second, and is kept for as long as that sensor's metrics stay raised: later on, a
 * fault has leaked into too many of them to tell.
 */
final class Inquiry implements Persistent {
  private static final int NAMING_BLOCKS = 3;

  /** How long a name is kept while no metric is in a position to confirm or clear it. */
  private static final double LONGEST_DOUBT_S = 120;

  private Suspect named = Suspect.NONE;
  private Suspect leading = Suspect.NONE;
  private int leadingBlocks;
  private boolean noisy;
  private double onset = Double.NaN;
  private int openBlocks;
  private int loudBlocks;
  private double lastLoudTime;
  private double lastSpeedMps;
  private double loudSpeedMps;
  private long blocksAtSpeed;

  Suspect named() {
    return named;
  }

  boolean isOpen() {
    return !Double.isNaN(onset);
  }

  boolean isNoisy() {
    return noisy;
  }

  double onset() {
    return onset;
  }

  double lastLoudTime() {
    return lastLoudTime;
  }

  double openS() {
    return openBlocks * Metric.BLOCK_S;
  }

  /**
   * For how long residuals have been over their cutoffs, and not merely lingering in the window.
   */
  double loudS() {
    return loudBlocks * Metric.BLOCK_S;
  }

  /** The raised metrics that keep it open. */
  List<Metric> evidence(List<Metric> raised, Signatures tables) {
    return named == Suspect.NONE
        ? raised
        : raised.stream()
            .filter(m -> tables.involves(m, named) && (!noisy || m.relation.isNoise()))
            .toList();
  }

  /** The lateral residual shows a gyro's error only at speed. */
  void noteSpeed(double speedMps) {
    lastSpeedMps = speedMps;
    blocksAtSpeed = speedMps >= 0.7 * loudSpeedMps ? blocksAtSpeed + 1 : 0;
  }

  /** Whether a named sensor's metrics have gone quiet only because they cannot tell just now. */
  boolean isInDoubt(double time, List<Metric> metrics) {
    boolean tooSlow = named.isGyro() && blocksAtSpeed < Metric.BLOCKS / 2;
    return named != Suspect.NONE
        && time - lastLoudTime < LONGEST_DOUBT_S
        && metrics.stream()
            .noneMatch(m -> m.wouldShowItAgain() && !(tooSlow && m.relation == Relation.LATERAL));
  }

  void weigh(double time, List<Metric> evidence, Set<Suspect> candidates) {
    if (!isOpen()) {
      onset = time - Metric.BLOCK_S * evidence.stream().mapToInt(Shapes::onsetAge).max().orElse(0);
      lastLoudTime = time + Metric.BLOCK_S;
    }
    evidence.forEach(Metric::testify);
    openBlocks++;
    if (evidence.stream().anyMatch(metric -> metric.isLoud(0))) {
      loudBlocks++;
      loudSpeedMps = lastSpeedMps;
      blocksAtSpeed = 0;
      lastLoudTime = time + Metric.BLOCK_S;
    }
    Suspect alone = candidates.size() == 1 ? candidates.iterator().next() : Suspect.NONE;
    leadingBlocks = alone == leading ? leadingBlocks + 1 : 1;
    leading = alone;
    // Fixes misbehave too often to keep the blame while another sensor might be failing.
    if (named == Suspect.NONE && leadingBlocks >= NAMING_BLOCKS && alone != Suspect.GNSS) {
      named = alone;
    }
    noisy |=
        named != Suspect.NONE
            && evidence.stream().anyMatch(m -> m.relation.isNoise() && Shapes.loudBlocks(m) > 6);
  }

  void close() {
    named = Suspect.NONE;
    leading = Suspect.NONE;
    noisy = false;
    onset = Double.NaN;
    openBlocks = 0;
    loudBlocks = 0;
  }

  @Override
  public void persist(Fields fields) {
    named = fields.choice("named", named);
    leading = fields.choice("leading", leading);
    leadingBlocks = fields.integer("leading-blocks", leadingBlocks);
    loudSpeedMps = fields.number("loud-speed", loudSpeedMps);
    blocksAtSpeed = fields.count("blocks-at-speed", blocksAtSpeed);
    noisy = fields.flag("noisy", noisy);
    onset = fields.number("onset", onset);
    openBlocks = fields.integer("open-blocks", openBlocks);
    loudBlocks = fields.integer("loud-blocks", loudBlocks);
    lastLoudTime = fields.number("last-loud-time", lastLoudTime);
  }
}
