package io.plumbline.navigation;

import static io.plumbline.navigation.States.COUNT;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/**
 * One hypothesis: since a given time, a stream has been drifting at an unknown steady rate.
 *
 * <p>A filter absorbs a drift, so its innovations show only a signature of it. The probe works out
 * that signature and correlates the real innovations with it: the generalised likelihood ratio of
 * Willsky and Jones. It also knows how far a unit drift has dragged each state, so a drift that is
 * found late can be taken out again.
 */
public final class DriftProbe implements Persistent {
  /** What drifts. */
  public enum Kind {
    /** Fix positions, in m/s east and north. */
    POSITION,
    /** Fix positions, with reported velocities that go along. */
    POSITION_AND_VELOCITY,
    /** Wheel speed: by a steady amount in x, and by one that grows in y, both in m/s. */
    WHEEL
  }

  /** The time in which a unit of growing wheel error reaches 1 m/s. */
  private static final double WHEEL_GROWTH_S = 10;

  private Kind kind;
  private double onset;

  /**
   * The error of the estimate for a unit rate along each axis: two columns of a matrix that has a
   * row for each state. All running probes share it, so that one pass serves them all.
   */
  private double[][] drags = new double[COUNT][2];

  private int column;

  private final Evidence all = new Evidence();
  private final Evidence fixes = new Evidence();

  /** Sums over innovations r and their signatures g, both in standard deviations. */
  private static final class Evidence implements Persistent {
    /** c = sum of g r */
    private double[] correlation = new double[2];

    /** J = sum of g g', as xx, xy, yy */
    private double[] information = new double[3];

    private double squares;
    private double count;

    void add(double gx, double gy, double r) {
      correlation[0] += gx * r;
      correlation[1] += gy * r;
      information[0] += gx * gx;
      information[1] += gx * gy;
      information[2] += gy * gy;
      squares += r * r;
      count++;
    }

    /** rate' c - rate' J rate / 2 */
    double support(Vec3 rate) {
      return rate.x() * correlation[0]
          + rate.y() * correlation[1]
          - rate.dot(times(information, rate.x(), rate.y())) / 2;
    }

    @Override
    public void persist(Fields fields) {
      correlation = fields.numbers("correlation", correlation);
      information = fields.numbers("information", information);
      squares = fields.number("squares", squares);
      count = fields.number("count", count);
    }
  }

  DriftProbe(Kind kind, double onset) {
    this.kind = kind;
    this.onset = onset;
  }

  public Kind kind() {
    return kind;
  }

  public double onset() {
    return onset;
  }

  /** The most likely rate, J^-1 c. */
  public Vec3 rate() {
    return times(rateCovariance(), all.correlation[0], all.correlation[1]);
  }

  /** rate' (scale J^-1 + floor^2 I)^-1 rate: chi-squared with two degrees of freedom. */
  public double chiSquared(double scale, double floorSd) {
    double[] c = rateCovariance();
    double floor = floorSd * floorSd;
    Vec3 rate = rate();
    return rate.dot(
        times(
            invert(scale * c[0] + floor, scale * c[1], scale * c[2] + floor), rate.x(), rate.y()));
  }

  /** The same for the error that wheel speed has reached by a time: one degree of freedom. */
  public double wheelChiSquared(double time, double scale, double floorSd) {
    Vec3 shape = wheelShape(time);
    double variance = shape.dot(times(rateCovariance(), shape.x(), shape.y()));
    return Math.pow(shape.dot(rate()), 2) / (scale * variance + floorSd * floorSd);
  }

  /** How far the track is off if this drift is real: the separation from a filter without it. */
  public double dragM() {
    Vec3 rate = rate();
    double[] east = drags[States.POSITION];
    double[] north = drags[States.POSITION + 1];
    return new Vec3(east[column], north[column], 0)
        .times(rate.x())
        .plus(new Vec3(east[column + 1], north[column + 1], 0).times(rate.y()))
        .horizontalNorm();
  }

  /** How much better a given rate explains the innovations than no drift: a log likelihood. */
  public double support(Vec3 rate) {
    return all.support(rate);
  }

  /**
   * The mean square of the fixes' innovations once this drift is taken out: 1 if it explains them.
   */
  public double leftover() {
    return (fixes.squares - 2 * fixes.support(rate())) / Math.max(fixes.count, 1);
  }

  /**
   * Takes this drift out of the estimate, and carries one of the fixes in the offset and drift
   * states.
   */
  public void undo(Filter filter) {
    double age = filter.state().time - onset;
    double[][] effect = new double[2][COUNT];
    double[] error = new double[COUNT];
    for (int axis = 0; axis < 2; axis++) {
      Vectors.add(effect[axis], -1, drag(axis));
      if (kind != Kind.WHEEL) {
        effect[axis][States.FIX_OFFSET + axis] += age;
        effect[axis][States.FIX_DRIFT + axis] += 1;
      }
      Vectors.add(error, rate().get(axis), effect[axis]);
    }
    filter.state().correct(error);
    // P += E J^-1 E', through the Cholesky factor of J^-1.
    double[] c = rateCovariance();
    Vectors.add(effect[0], c[1] / c[0], effect[1]);
    filter.addNoise(effect[0], c[0]);
    filter.addNoise(effect[1], c[2] - c[1] * c[1] / c[0]);
    filter.probes().clear();
  }

  /**
   * Takes an innovation. In its columns, {@code signatures} holds h drag, and is left with the
   * signature g.
   */
  void update(Measurement m, double time, double[] signatures, double perSd, double normalised) {
    double gx = (effectOn(m, 0, time) - signatures[column]) * perSd;
    double gy = (effectOn(m, 1, time) - signatures[column + 1]) * perSd;
    signatures[column] = gx;
    signatures[column + 1] = gy;
    all.add(gx, gy, normalised);
    if (m.stream == Measurement.Stream.FIX && m.axis < 2) {
      fixes.add(gx, gy, normalised);
    }
  }

  /** Keeps its drag in another matrix from now on, in this column and the next. */
  void moveTo(double[][] matrix, int first) {
    for (int i = 0; i < COUNT; i++) {
      matrix[i][first] = drags[i][column];
      matrix[i][first + 1] = drags[i][column + 1];
    }
    drags = matrix;
    column = first;
  }

  private double[] drag(int axis) {
    double[] drag = new double[COUNT];
    Arrays.setAll(drag, i -> drags[i][column + axis]);
    return drag;
  }

  private double effectOn(Measurement m, int axis, double time) {
    if (kind == Kind.WHEEL) {
      return m.stream == Measurement.Stream.WHEEL ? wheelShape(time).get(axis) : 0;
    }
    if (m.axis != axis) {
      return 0;
    }
    return switch (m.stream) {
      case FIX -> time - onset;
      case VELOCITY -> kind == Kind.POSITION_AND_VELOCITY ? 1 : 0;
      case WHEEL, OTHER -> 0;
    };
  }

  private Vec3 wheelShape(double time) {
    return new Vec3(1, (time - onset) / WHEEL_GROWTH_S, 0);
  }

  /** A prior of 10 m/s keeps J invertible before there is evidence. */
  private double[] rateCovariance() {
    return invert(all.information[0] + 0.01, all.information[1], all.information[2] + 0.01);
  }

  private static double[] invert(double xx, double xy, double yy) {
    double det = xx * yy - xy * xy;
    return new double[] {yy / det, -xy / det, xx / det};
  }

  private static Vec3 times(double[] m, double x, double y) {
    return new Vec3(m[0] * x + m[1] * y, m[1] * x + m[2] * y, 0);
  }

  @Override
  public void persist(Fields fields) {
    kind = fields.choice("kind", kind);
    onset = fields.number("onset", onset);
    double[] x = Arrays.copyOf(fields.numbers("drag-x", drag(0)), COUNT);
    double[] y = Arrays.copyOf(fields.numbers("drag-y", drag(1)), COUNT);
    for (int i = 0; i < COUNT; i++) {
      drags[i][column] = x[i];
      drags[i][column + 1] = y[i];
    }
    fields.part("all", all);
    fields.part("fixes", fixes);
  }
}
