package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts a vector stream of any rate and jitter on an even grid. Each cell is the mean, over its
 * span, of a curve through the samples, and comes with the scatter of the samples about it.
 */
final class Track implements Persistent {
  private static final double BRIDGED_PERIODS = 2.6;
  private static final double ALWAYS_BRIDGED_S = 0.13;
  private static final double LONGEST_BRIDGED_S = 2.2;
  private static final int SCATTER = 3;
  private static final int PERIOD = 6;

  /** A cell: its mean, the variance of one sample on each axis, and the time between samples. */
  record Cell(Vec3 mean, Vec3 variance, double periodS) {
    static final Cell ABSENT = new Cell(Vec3.ABSENT, Vec3.ABSENT, Double.NaN);

    /** The noise's power density on each axis. */
    Vec3 density() {
      return variance.times(periodS);
    }
  }

  private final boolean curved;
  private final Cells cells = new Cells();
  private double widthS;
  private double[] sums = new double[PERIOD + 1];
  private double coveredS;
  private double lastTime = Double.NEGATIVE_INFINITY;
  private double lastStepS;
  private double periodS = Double.NaN;
  private Vec3 last = Vec3.ZERO;
  private Vec3 lastSlope = Vec3.ZERO;
  private Vec3 lastBend = Vec3.ZERO;
  private Vec3 variance = Vec3.ZERO;
  private int run;

  /**
   * A {@code curved} track joins samples by parabolas, for signals that are to be differentiated.
   */
  Track(double widthS, boolean curved) {
    this.widthS = widthS;
    this.curved = curved;
  }

  /** The usual time between samples; NaN until there are two. */
  double periodS() {
    return periodS;
  }

  boolean hasBeenHeard() {
    return lastTime > Double.NEGATIVE_INFINITY;
  }

  /** Whether a sample that came at this time would still be joined to the last. */
  boolean isLive(double time) {
    double bridgedS = Double.isNaN(periodS) ? LONGEST_BRIDGED_S : BRIDGED_PERIODS * periodS;
    return time - lastTime <= Math.min(Math.max(bridgedS, ALWAYS_BRIDGED_S), LONGEST_BRIDGED_S);
  }

  /** Whether a cell is yet to come. */
  boolean isPending(long cell, double time) {
    return cells.newest() < cell && lastTime < (cell + 1) * widthS && isLive(time);
  }

  @Nullable Cell get(long cell) {
    double[] row = cells.get(cell);
    return row == null ? null : new Cell(Vec3.of(row, 0), Vec3.of(row, SCATTER), row[PERIOD]);
  }

  /** As {@link #peek}, and forgets the cells before it. */
  Cell take(long cell) {
    dropBefore(cell);
    return peek(cell);
  }

  /** A cell, with NaN in a gap. */
  Cell peek(long cell) {
    Cell found = get(cell);
    return found == null ? Cell.ABSENT : found;
  }

  long newest() {
    return cells.newest();
  }

  void dropBefore(long cell) {
    cells.dropBefore(cell);
  }

  /** What follows is not to be joined to what came before. */
  void interrupt() {
    run = 0;
  }

  void add(double time, Vec3 value) {
    double stepS = time - lastTime;
    if (!value.isFinite()) {
      interrupt();
      return;
    }
    if (stepS < 1e-4) {
      return;
    }
    run = isLive(time) ? Math.min(run + 1, 4) : 1;
    if (stepS <= LONGEST_BRIDGED_S) {
      periodS =
          Double.isNaN(periodS)
              ? stepS
              : periodS + 0.1 * (Math.min(stepS, 3 * periodS + ALWAYS_BRIDGED_S) - periodS);
    }
    if (run == 1) {
      Arrays.fill(sums, 0);
      coveredS = 0;
    } else {
      Vec3 slope = value.minus(last).times(1 / stepS);
      Vec3 bend = run > 2 ? slope.minus(lastSlope).times(1 / (stepS + lastStepS)) : Vec3.ZERO;
      // How far the last sample lies from the line between its neighbours. Smooth motion changes
      // that slowly, and white noise of variance s2 changes it with a variance of 5 s2.
      Vec3 offLine = bend.times(stepS * lastStepS);
      variance =
          run > 3
              ? offLine.minus(lastBend.times(stepS * lastStepS)).squared().times(0.2)
              : variance;
      integrate(time, slope, curved && lastStepS > 0.3 * stepS ? bend : Vec3.ZERO);
      lastSlope = slope;
      lastBend = bend;
    }
    last = value;
    lastTime = time;
    lastStepS = run == 1 ? 0 : stepS;
  }

  /**
   * The curve is y(u) = last + slope u + bend u (u - step), with u counted from the last sample.
   */
  private void integrate(double time, Vec3 slope, Vec3 bend) {
    double stepS = time - lastTime;
    double from = lastTime;
    long first = Math.round(from / widthS) - 1;
    // The same sum as below must decide, or rounding would skip a cell that ends on a sample.
    while ((first + 0.5) * widthS <= from) {
      first++;
    }
    for (long cell = first; from < time; cell++) {
      double end = (cell + 0.5) * widthS;
      double to = Math.min(end, time);
      double spanS = to - from;
      double u = (from + to) / 2 - lastTime;
      double arch = u * (u - stepS) + spanS * spanS / 12;
      for (int axis = 0; axis < 3; axis++) {
        sums[axis] += spanS * (last.get(axis) + slope.get(axis) * u + bend.get(axis) * arch);
        sums[SCATTER + axis] += spanS * variance.get(axis);
      }
      sums[PERIOD] += spanS * stepS;
      coveredS += spanS;
      if (end <= time) {
        close(cell);
      }
      from = to;
    }
  }

  private void close(long cell) {
    if (coveredS > 0.999 * widthS) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] /= coveredS;
      }
      cells.put(cell, sums);
    }
    Arrays.fill(sums, 0);
    coveredS = 0;
  }

  @Override
  public void persist(Fields fields) {
    widthS = fields.number("cell", widthS);
    if (!fields.flag("heard", hasBeenHeard())) {
      return;
    }
    fields.part("cells", cells);
    sums = fields.numbers("sums", sums);
    double[] v = fields.numbers("times", coveredS, lastTime, lastStepS, periodS, run);
    coveredS = v[0];
    lastTime = v[1];
    lastStepS = v[2];
    periodS = v[3];
    run = (int) v[4];
    last = fields.vector("last", last);
    lastSlope = fields.vector("slope", lastSlope);
    lastBend = fields.vector("bend", lastBend);
    variance = fields.vector("variance", variance);
  }
}
