package io.plumbline.integrity;

import io.plumbline.detect.Judgement;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Innovation;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * Bounds the position error: PL = K sqrt(P + 3 s^2) + the largest fault that could be unnoticed.
 *
 * <p>P is the filter's variance. It cannot know the slowest errors of what it is anchored to, fixes
 * or a map, so their stated deviation s is added, with room for it to be half the truth.
 */
public final class ProtectionLevels implements Persistent {
  private static final double ANCHOR_FACTOR = 3;

  /** How long the track keeps the benefit of a better anchor than it has now. */
  private static final double ANCHOR_MEMORY_S = 60;

  /** A jump that was missed stays in the track until better fixes have replaced it. */
  private static final double UNSEEN_MEMORY_S = 3;

  /** Horizontal and vertical, in metres. */
  public record Bounds(double horizontalM, double verticalM) {
    public static final Bounds NONE = new Bounds(Double.NaN, Double.NaN);
  }

  private final double horizontalSigmas;
  private final double verticalSigmas;
  private double fixTime = Double.NaN;
  private double anchorM = Double.POSITIVE_INFINITY;
  private double verticalAnchorM = Double.POSITIVE_INFINITY;
  private double jumpM;
  private double verticalJumpM;
  private double dragM;

  public ProtectionLevels(Settings settings) {
    double risk = settings.get(MonitorSettings.INTEGRITY_RISK);
    // Rayleigh, with the larger axis of the error ellipse for both; and the two-sided normal.
    horizontalSigmas = Math.sqrt(-2 * Math.log(risk));
    verticalSigmas = -new NormalDistribution(null, 0, 1).inverseCumulativeProbability(risk / 2);
  }

  public void fix(double time, Judgement judgement) {
    double dt = Double.isNaN(fixTime) ? 0 : time - fixTime;
    fixTime = time;
    if (!judgement.verdict().excluded() || dt == 0) {
      anchorM = relax(anchorM, judgement.statedSdM().horizontalNorm() / Math.sqrt(2), dt);
      verticalAnchorM = relax(verticalAnchorM, judgement.statedSdM().z(), dt);
    }
    Judgement.Unseen unseen = judgement.unseen();
    // The first fixes are compared with nothing, so no jump among them can be said to be missed.
    double kept = judgement.verdict().judged() && jumpM < 100 ? Math.exp(-dt / UNSEEN_MEMORY_S) : 0;
    jumpM = Math.max(unseen.jumpM(), kept * jumpM);
    verticalJumpM = Math.max(unseen.verticalJumpM(), kept * verticalJumpM);
    dragM = unseen.dragM();
  }

  /** Landmarks with this standard deviation, that cannot be mistaken for others, hold the track. */
  public void landmarks(double mapSdM) {
    anchorM = Math.min(anchorM, mapSdM);
  }

  /**
   * Mapped planes with this standard deviation hold the track. They leave so much of a scanner's
   * fault unseen, across and up.
   */
  public Bounds onPlanes(Innovation position, double mapSdM, double unseenM, double unseenUpM) {
    double anchorM2 = ANCHOR_FACTOR * mapSdM * mapSdM;
    return new Bounds(
        horizontalSigmas * Math.sqrt(Math.pow(position.horizontalSd(), 2) + anchorM2) + unseenM,
        verticalSigmas * Math.sqrt(Math.pow(position.verticalSd(), 2) + anchorM2) + unseenUpM);
  }

  /** The standard deviation of the track's error that no amount of averaging removes. */
  public double anchorSdM() {
    return anchorM;
  }

  /** {@code abandonedM} runs to a track that was given up, and that may have been the right one. */
  public Bounds bounds(Innovation position, Vec3 abandonedM) {
    double horizontalSd =
        Math.sqrt(Math.pow(position.horizontalSd(), 2) + ANCHOR_FACTOR * anchorM * anchorM);
    double verticalSd =
        Math.sqrt(
            Math.pow(position.verticalSd(), 2) + ANCHOR_FACTOR * verticalAnchorM * verticalAnchorM);
    return new Bounds(
        horizontalSigmas * horizontalSd + Math.max(jumpM, dragM) + abandonedM.horizontalNorm(),
        verticalSigmas * verticalSd + verticalJumpM + Math.abs(abandonedM.z()));
  }

  private static double relax(double heldM, double offeredM, double dt) {
    return offeredM <= heldM
        ? offeredM
        : heldM + (offeredM - heldM) * (1 - Math.exp(-Math.min(dt, 1) / ANCHOR_MEMORY_S));
  }

  @Override
  public void persist(Fields fields) {
    fixTime = fields.number("fix-time", fixTime);
    anchorM = fields.number("anchor", anchorM);
    verticalAnchorM = fields.number("vertical-anchor", verticalAnchorM);
    jumpM = fields.number("jump", jumpM);
    verticalJumpM = fields.number("vertical-jump", verticalJumpM);
    dragM = fields.number("drag", dragM);
  }
}
