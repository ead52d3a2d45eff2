package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The RMS of one residual over the last 10 s, and its cutoff. Each half-second block is weighed by
 * its own cutoff, so that a hard turn neither raises an alarm nor hides what came before it.
 */
final class Metric implements Persistent {
  static final double BLOCK_S = 0.5;
  static final int BLOCKS = 20;

  private static final int LEAST_BLOCKS = 4;

  /** A manoeuvre's errors outlast it, and are largest where it changes sign. */
  private static final double MANOEUVRE_FADE = 0.6;

  /** A block holds its residual, noise, manoeuvre and slack. */
  private static final int WIDTH = 4;

  final Relation relation;
  final int axis;
  private final boolean paper;
  private final Cutoff cutoff;

  /**
   * The newest first. These windows are much of a vehicle's state, so they are in single precision.
   */
  private float[] blocks = new float[BLOCKS * WIDTH];

  /** Null from any change of the blocks or the cutoff until it is next asked for. */
  private @Nullable Window window;

  private record Window(int count, double value, double cutoff) {}

  private double manoeuvreHeld;
  private int blocksLearned;
  private boolean warm;
  private double paperCutoff = Double.NaN;

  /** Its largest value while it was evidence in the present inquiry. */
  private double testified;

  Metric(Relation relation, int axis, boolean paper) {
    this.relation = relation;
    this.axis = axis;
    this.paper = paper && relation.alarms();
    cutoff = new Cutoff(relation.floor, relation.share);
    forget();
  }

  /** Begins an empty block. The one that leaves the window teaches, if no alarm ever touched it. */
  void nextBlock(boolean untouched) {
    if (untouched && warm) {
      learn(BLOCKS - 1);
    }
    System.arraycopy(blocks, 0, blocks, WIDTH, blocks.length - WIDTH);
    Arrays.fill(blocks, 0, WIDTH, Float.NaN);
    manoeuvreHeld *= MANOEUVRE_FADE;
    window = null;
  }

  /**
   * Fills the newest block with finite figures.
   *
   * @param noise the variance that the samples' scatter should leave in the residual
   * @param manoeuvre the square of what is being compared
   * @param slack the variance of what was estimated to form it
   */
  void put(double residual, double noise, double manoeuvre, double slack) {
    manoeuvreHeld = Math.max(manoeuvreHeld, manoeuvre);
    blocks[0] = single(residual);
    blocks[1] = single(noise);
    blocks[2] = single(manoeuvreHeld);
    blocks[3] = single(slack);
    window = null;
  }

  /** An absurd reading must stay finite, to be judged. */
  private static float single(double value) {
    float rounded = (float) value;
    return Float.isInfinite(rounded) ? Math.copySign(Float.MAX_VALUE, rounded) : rounded;
  }

  /** Until it is warm, it learns from each block at once and gives no verdict. */
  void settle(boolean mayJudge) {
    if (!warm && has(0)) {
      learn(0);
      warm = ++blocksLearned >= BLOCKS && mayJudge;
      if (warm && paper) {
        paperCutoff = Math.max(2 * value(), 1e-6);
      }
    }
  }

  void forget() {
    Arrays.fill(blocks, Float.NaN);
    window = null;
  }

  private void learn(int age) {
    int at = age * WIDTH;
    if (has(age)) {
      cutoff.learn(blocks[at], blocks[at + 1], blocks[at + 2], blocks[at + 3]);
      window = null;
    }
  }

  boolean has(int age) {
    return !Float.isNaN(blocks[age * WIDTH]);
  }

  double residual(int age) {
    return blocks[age * WIDTH];
  }

  /** The square of one block's cutoff. */
  double limit2(int age) {
    int at = age * WIDTH;
    return Double.isNaN(paperCutoff)
        ? cutoff.squared(blocks[at + 1], blocks[at + 2], blocks[at + 3])
        : paperCutoff * paperCutoff;
  }

  /** The variance of the newest residual if all is well, without what was estimated. */
  double variance() {
    return cutoff.squared(blocks[1], blocks[2], 0) / (Cutoff.MARGIN * Cutoff.MARGIN);
  }

  boolean isLoud(int age) {
    return residual(age) * residual(age) > limit2(age);
  }

  /** Whether any of the newest so many blocks is loud. */
  boolean wasLoud(int blocksAgo) {
    for (int age = 0; age < blocksAgo; age++) {
      if (isLoud(age)) {
        return true;
      }
    }
    return false;
  }

  boolean isWarm() {
    return warm;
  }

  boolean isJudged() {
    return warm && relation.alarms() && has(0) && count() >= LEAST_BLOCKS;
  }

  /** A gap does not wipe out what the window still holds. */
  boolean isRaised() {
    return warm && relation.alarms() && count() >= LEAST_BLOCKS && value() > cutoff();
  }

  void testify() {
    testified = Math.max(testified, value());
  }

  void standDown() {
    testified = 0;
  }

  /** Whether it would be raised now if what it testified to were still there. */
  boolean wouldShowItAgain() {
    return isJudged() && count() >= BLOCKS / 2 && cutoff() < testified;
  }

  double value() {
    return window().value();
  }

  double cutoff() {
    return paper ? paperCutoff : window().cutoff();
  }

  private int count() {
    return window().count();
  }

  private Window window() {
    Window known = window;
    if (known != null) {
      return known;
    }
    int count = 0;
    double squares = 0;
    double weights = 0;
    for (int age = 0; age < BLOCKS; age++) {
      if (has(age)) {
        double weight = paper ? 1 : 1 / limit2(age);
        count++;
        squares += residual(age) * residual(age) * weight;
        weights += weight;
      }
    }
    // A few blocks after a gap do not get the say of a whole window.
    double value = Math.sqrt(squares / weights * Math.min(1, count / (0.6 * BLOCKS)));
    known = new Window(count, value, Math.sqrt(count / weights));
    window = known;
    return known;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("cutoff", cutoff);
    blocks = fields.floats("blocks", blocks);
    window = null;
    double[] v =
        fields.numbers(
            "learning", manoeuvreHeld, blocksLearned, warm ? 1 : 0, paperCutoff, testified);
    testified = v[4];
    manoeuvreHeld = v[0];
    blocksLearned = (int) v[1];
    // A change of rule, between saving and restoring, sets the cutoff afresh.
    warm = v[2] != 0 && (!paper || !Double.isNaN(v[3]));
    paperCutoff = paper ? v[3] : Double.NaN;
  }
}
