package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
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

  /** One axis of the curve through the last samples, and its integrals over the open cell. */
  private static final class Axis implements Persistent {
    double last;
    double slope;
    double bend;
    double variance;
    double sum;
    double varianceSum;

    /**
     * Takes the divided differences up to the next sample, which is number {@code run} of its run.
     *
     * @param perStep 1 / the time since the last sample
     * @param perSteps 1 / the time since the one before
     * @param steps2 the product of those two steps
     */
    void join(double value, int run, double perStep, double perSteps, double steps2) {
      double nextSlope = (value - last) * perStep;
      double nextBend = run > 2 ? (nextSlope - slope) * perSteps : 0;
      if (run > 3) {
        // How far the last sample lies from the line between its neighbours. Smooth motion changes
        // that slowly, and white noise of variance s2 changes it with a variance of 5 s2.
        double change = nextBend * steps2 - bend * steps2;
        variance = 0.2 * (change * change);
      }
      slope = nextSlope;
      bend = nextBend;
    }

    void integrate(double spanS, double u, double arch) {
      sum += spanS * (last + slope * u + bend * arch);
      varianceSum += spanS * variance;
    }

    void clearSums() {
      sum = 0;
      varianceSum = 0;
    }

    @Override
    public void persist(Fields fields) {
      double[] v = fields.numbers("curve", last, slope, bend, variance, sum, varianceSum);
      last = v[0];
      slope = v[1];
      bend = v[2];
      variance = v[3];
      sum = v[4];
      varianceSum = v[5];
    }
  }

  private final boolean curved;
  private final Cells cells = new Cells(PERIOD + 1);
  private final Axis x = new Axis();
  private final Axis y = new Axis();
  private final Axis z = new Axis();
  private double widthS;

  /** The cell that the last sample lies in. */
  private long open;

  private double coveredS;
  private double periodSum;
  private double lastTime = Double.NEGATIVE_INFINITY;
  private double lastStepS;
  private double periodS = Double.NaN;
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

  /** Whether a sample that came at this time would still be joined to the last. */
  boolean isLive(double time) {
    double gapS = time - lastTime;
    return gapS <= ALWAYS_BRIDGED_S
        || (gapS <= LONGEST_BRIDGED_S && !(gapS > BRIDGED_PERIODS * periodS));
  }

  /** Whether a cell is yet to come. */
  boolean isPending(long cell, double time) {
    return cells.newest() < cell && lastTime < (cell + 1) * widthS && isLive(time);
  }

  @Nullable Cell get(long cell) {
    int at = cells.find(cell);
    return at == Cells.GAP
        ? null
        : new Cell(cells.vector(at), cells.vector(at + SCATTER), cells.number(at + PERIOD));
  }

  /** NaN in a gap. */
  Vec3 mean(long cell) {
    int at = cells.find(cell);
    return at == Cells.GAP ? Vec3.ABSENT : cells.vector(at);
  }

  /** The rate of change from the cell before to the next. */
  Vec3 change(long cell) {
    return mean(cell + 1).minus(mean(cell - 1)).times(0.5 / widthS);
  }

  /** A cell, with NaN in a gap. Forgets the cells before it. */
  Cell take(long cell) {
    dropBefore(cell);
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
    add(time, value.x(), value.y(), value.z());
  }

  /** Takes numbers, since it is too long to inline and a vector would have to be allocated. */
  private void add(double time, double atX, double atY, double atZ) {
    double stepS = time - lastTime;
    if (!Double.isFinite(atX + atY + atZ)) {
      interrupt();
      return;
    }
    if (stepS < 1e-4) {
      return;
    }
    run = isLive(time) ? Math.min(run + 1, 4) : 1;
    if (stepS <= LONGEST_BRIDGED_S) {
      double mostS = 3 * periodS + ALWAYS_BRIDGED_S;
      periodS =
          Double.isNaN(periodS)
              ? stepS
              : periodS + 0.1 * ((stepS < mostS ? stepS : mostS) - periodS);
    }
    if (run == 1) {
      openAt(time);
    } else {
      double perStep = 1 / stepS;
      double perSteps = 1 / (stepS + lastStepS);
      x.join(atX, run, perStep, perSteps, stepS * lastStepS);
      y.join(atY, run, perStep, perSteps, stepS * lastStepS);
      z.join(atZ, run, perStep, perSteps, stepS * lastStepS);
      integrate(time, curved && lastStepS > 0.3 * stepS);
    }
    x.last = atX;
    y.last = atY;
    z.last = atZ;
    lastTime = time;
    lastStepS = run == 1 ? 0 : stepS;
  }

  private void openAt(double time) {
    open = Math.round(time / widthS) - 1;
    // The same sum as below must decide, or rounding would skip a cell that ends on a sample.
    while (endOfOpen() <= time) {
      open++;
    }
    clearSums();
  }

  private double endOfOpen() {
    return (open + 0.5) * widthS;
  }

  /**
   * The curve is y(u) = last + slope u + bend u (u - step), with u counted from the last sample.
   */
  private void integrate(double time, boolean bent) {
    double stepS = time - lastTime;
    double from = lastTime;
    while (from < time) {
      double end = endOfOpen();
      double to = end < time ? end : time;
      double spanS = to - from;
      double u = (from + to) / 2 - lastTime;
      double arch = bent ? u * (u - stepS) + spanS * spanS / 12 : 0;
      x.integrate(spanS, u, arch);
      y.integrate(spanS, u, arch);
      z.integrate(spanS, u, arch);
      periodSum += spanS * stepS;
      coveredS += spanS;
      if (end <= time) {
        close();
      }
      from = to;
    }
  }

  private void close() {
    if (coveredS > 0.999 * widthS) {
      cells.put(
          open,
          x.sum / coveredS,
          y.sum / coveredS,
          z.sum / coveredS,
          x.varianceSum / coveredS,
          y.varianceSum / coveredS,
          z.varianceSum / coveredS,
          periodSum / coveredS);
    }
    open++;
    clearSums();
  }

  private void clearSums() {
    x.clearSums();
    y.clearSums();
    z.clearSums();
    periodSum = 0;
    coveredS = 0;
  }

  @Override
  public void persist(Fields fields) {
    widthS = fields.number("cell", widthS);
    if (!fields.flag("heard", lastTime > Double.NEGATIVE_INFINITY)) {
      return;
    }
    fields.part("cells", cells);
    fields.part("x", x);
    fields.part("y", y);
    fields.part("z", z);
    open = fields.count("open", open);
    double[] v = fields.numbers("times", coveredS, periodSum, lastTime, lastStepS, periodS, run);
    coveredS = v[0];
    periodSum = v[1];
    lastTime = v[2];
    lastStepS = v[3];
    periodS = v[4];
    run = (int) v[5];
  }
}
