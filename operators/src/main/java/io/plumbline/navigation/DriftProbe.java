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
    POSITION_AND_VELOCITY
  }

  private Kind kind;
  private double onset;

  /** The error of the estimate for a unit rate along each axis. */
  private final double[][] drag = new double[2][COUNT];

  /** c = sum of g r / s, for signature g and innovation r of variance s. */
  private double[] correlation = new double[2];

  /** J = sum of g g' / s, as xx, xy, yy. */
  private double[] information = new double[3];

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
    return solve(rateCovariance(), correlation[0], correlation[1]);
  }

  /** rate' (scale J^-1 + floor^2 I)^-1 rate: chi-squared with two degrees of freedom. */
  public double chiSquared(double scale, double floorSd) {
    double[] c = rateCovariance();
    double floor = floorSd * floorSd;
    Vec3 rate = rate();
    return rate.dot(
        solve(
            invert(scale * c[0] + floor, scale * c[1], scale * c[2] + floor), rate.x(), rate.y()));
  }

  /** How much better a given rate explains the innovations than no drift: a log likelihood. */
  public double support(Vec3 rate) {
    return rate.x() * correlation[0]
        + rate.y() * correlation[1]
        - rate.dot(solve(information, rate.x(), rate.y())) / 2;
  }

  /**
   * Takes this drift out of the estimate, and carries it in the offset and drift states instead.
   */
  public void undo(Filter filter) {
    double age = filter.state().time - onset;
    double[][] effect = new double[2][COUNT];
    double[] error = new double[COUNT];
    for (int axis = 0; axis < 2; axis++) {
      StateRow.addScaled(effect[axis], -1, drag[axis]);
      effect[axis][States.FIX_OFFSET + axis] += age;
      effect[axis][States.FIX_DRIFT + axis] += 1;
      StateRow.addScaled(error, rate().get(axis), effect[axis]);
    }
    filter.state().correct(error);
    // P += E J^-1 E', through the Cholesky factor of J^-1.
    double[] c = rateCovariance();
    StateRow.addScaled(effect[0], c[1] / c[0], effect[1]);
    filter.addOuterProduct(c[0], effect[0]);
    filter.addOuterProduct(c[2] - c[1] * c[1] / c[0], effect[1]);
    filter.probes().clear();
  }

  void update(Measurement m, double time, double[] u, double sd, double normalised) {
    double gx = (effectOn(m, 0, time) - m.jacobian.dot(drag[0])) / sd;
    double gy = (effectOn(m, 1, time) - m.jacobian.dot(drag[1])) / sd;
    StateRow.addScaled(drag[0], gx, u);
    StateRow.addScaled(drag[1], gy, u);
    correlation[0] += gx * normalised;
    correlation[1] += gy * normalised;
    information[0] += gx * gx;
    information[1] += gx * gy;
    information[2] += gy * gy;
  }

  void propagate(Transition transition) {
    transition.applyTo(drag[0]);
    transition.applyTo(drag[1]);
  }

  void forget(int state) {
    drag[0][state] = 0;
    drag[1][state] = 0;
  }

  private double effectOn(Measurement m, int axis, double time) {
    if (m.axis != axis) {
      return 0;
    }
    return switch (m.stream) {
      case FIX -> time - onset;
      case VELOCITY -> kind == Kind.POSITION_AND_VELOCITY ? 1 : 0;
      case WHEEL, OTHER -> 0;
    };
  }

  /** A prior of 10 m/s keeps J invertible before there is evidence. */
  private double[] rateCovariance() {
    return invert(information[0] + 0.01, information[1], information[2] + 0.01);
  }

  private static double[] invert(double xx, double xy, double yy) {
    double det = xx * yy - xy * xy;
    return new double[] {yy / det, -xy / det, xx / det};
  }

  private static Vec3 solve(double[] m, double x, double y) {
    return new Vec3(m[0] * x + m[1] * y, m[1] * x + m[2] * y, 0);
  }

  @Override
  public void persist(Fields fields) {
    kind = fields.choice("kind", kind);
    onset = fields.number("onset", onset);
    drag[0] = Arrays.copyOf(fields.numbers("drag-x", drag[0]), COUNT);
    drag[1] = Arrays.copyOf(fields.numbers("drag-y", drag[1]), COUNT);
    correlation = fields.numbers("correlation", correlation);
    information = fields.numbers("information", information);
  }
}
