package io.plumbline.navigation;

import static io.plumbline.navigation.States.COUNT;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import org.ejml.data.DMatrix3x3;
import org.jspecify.annotations.Nullable;

/** The algebra of the error-state Kalman filter: the estimate, its covariance P, and updates. */
public final class Filter implements Persistent {
  private final NavState state = new NavState();
  private final double[][] p = new double[COUNT][COUNT];
  private final OuterProducts updates = new OuterProducts(p, -1);
  private final DriftProbes probes = new DriftProbes();
  private boolean guardsClock;
  private @Nullable Smoother smoother;

  /**
   * At a steady velocity v, a clock offset t cannot be told from a shift of -v t. An update changes
   * v, and from now on turns that direction of P with it. The filter otherwise takes its own
   * corrections for manoeuvres, and learns an offset that measurements as sharp as lines then
   * contradict. This is not saved, so say it before each sample.
   */
  public void guardClock() {
    guardsClock = true;
  }

  public NavState state() {
    return state;
  }

  public DriftProbes probes() {
    return probes;
  }

  /** It costs nothing until it is first asked for. It must hear of all but process noise. */
  public Smoother smoother() {
    if (smoother == null) {
      smoother = new Smoother();
    }
    return smoother;
  }

  public double sd(int index) {
    return Math.sqrt(p[index][index]);
  }

  /** The root mean variance of the east and north parts of a vector state. */
  public double horizontalSd(int first) {
    return Math.sqrt((p[first][first] + p[first + 1][first + 1]) / 2);
  }

  /** s = h P h' + r */
  public double innovationVariance(Measurement m) {
    return m.jacobian.sandwich(p, m.jacobian) + m.variance();
  }

  /** S = H P H' + R, for the three axes of one vector measurement. */
  public Innovation innovation(Measurement[] axes) {
    DMatrix3x3 s = new DMatrix3x3();
    for (int i = 0; i < 3; i++) {
      double[] hp = axes[i].jacobian.times(p);
      s.set(i, i, axes[i].jacobian.dot(hp) + axes[i].variance());
      for (int j = 0; j < i; j++) {
        s.set(i, j, axes[j].jacobian.dot(hp));
        s.set(j, i, s.get(i, j));
      }
    }
    return new Innovation(new Vec3(axes[0].residual(), axes[1].residual(), axes[2].residual()), s);
  }

  /** A vector state and its covariance, to test whether it differs from zero. */
  public Innovation significance(int first) {
    Measurement[] axes = new Measurement[3];
    for (int i = 0; i < 3; i++) {
      axes[i] = new Measurement(state.get(first + i), new StateRow().with(first + i, 1), 0);
    }
    return innovation(axes);
  }

  /** Updates with measurements whose noises are independent, one scalar after another. */
  public void fuse(Measurement... measurements) {
    double[] error = new double[COUNT];
    for (Measurement m : measurements) {
      // With u = P h' / sqrt(s): x += u r / sqrt(s) and P -= u u'. This is the Joseph form at the
      // optimal gain, and it keeps P symmetric to the last bit.
      double[] u = updates.leftTimes(m.jacobian);
      double sd = Math.sqrt(m.jacobian.dot(u) + m.variance());
      double normalised = (m.residual() - m.jacobian.dot(error)) / sd;
      Vectors.scale(u, 1 / sd);
      Vectors.add(error, normalised, u);
      updates.add(u, u);
      probes.update(m, state.time, u, sd, normalised);
      if (smoother != null) {
        smoother.note(Adjoint.update(m.jacobian, u, sd, normalised));
      }
    }
    updates.flush();
    probes.flush();
    state.correct(error);
    if (guardsClock && state.inertial) {
      Transition phi = new Transition();
      for (int i = 0; i < 3; i++) {
        phi.change(States.POSITION + i).with(States.FIX_CLOCK, -error[States.VELOCITY + i]);
      }
      propagate(phi);
    }
  }

  /** Forgets all about a state, and starts it again from a value. */
  public void reset(int index, double value, double sd) {
    state.set(index, value);
    Arrays.fill(p[index], 0);
    for (double[] row : p) {
      row[index] = 0;
    }
    p[index][index] = sd * sd;
    probes.forget(index);
    if (smoother != null) {
      smoother.note(Adjoint.reset(index));
    }
  }

  public void reset(int first, Vec3 value, Vec3 sd) {
    for (int axis = 0; axis < 3; axis++) {
      reset(first + axis, value.get(axis), sd.get(axis));
    }
  }

  public void addNoise(int first, Vec3 variance) {
    for (int axis = 0; axis < 3; axis++) {
      addNoise(first + axis, variance.get(axis));
    }
  }

  void addNoise(int index, double variance) {
    p[index][index] += variance;
  }

  /** P += variance * u u' */
  void addNoise(double[] u, double variance) {
    double[] scaled = new double[COUNT];
    Vectors.add(scaled, Math.sqrt(Math.max(0, variance)), u);
    OuterProducts noise = new OuterProducts(p, 1);
    noise.add(scaled, scaled);
    noise.flush();
  }

  /** Multiplies the covariance of position, velocity and attitude by a fading factor. */
  public void fade(double factor) {
    Transition scaling = new Transition();
    for (int i = 0; i < States.GYRO_BIAS; i++) {
      // An attitude that is already vague is left alone, since the filter is linear in it.
      if (i < States.ATTITUDE || factor * p[i][i] < 0.01) {
        scaling.change(i).with(i, Math.sqrt(factor) - 1);
      }
    }
    transform(scaling);
  }

  /** Carries the errors through a transition; the caller moves the estimate. */
  void propagate(Transition transition) {
    transform(transition);
    probes.propagate(transition);
  }

  private void transform(Transition transition) {
    transition.applyToCovariance(p);
    if (smoother != null) {
      smoother.note(Adjoint.transition(transition));
    }
  }

  /** H P H' */
  double[][] covariance(StateRow[] h) {
    double[][] product = new double[h.length][h.length];
    for (int i = 0; i < h.length; i++) {
      double[] hp = h[i].times(p);
      Arrays.setAll(product[i], j -> h[j].dot(hp));
    }
    return product;
  }

  double covariance(int i, int j) {
    return p[i][j];
  }

  boolean isSound() {
    double sum = 0;
    for (int i = 0; i < COUNT; i++) {
      sum += p[i][i] >= 0 ? p[i][i] : Double.NaN;
    }
    return Double.isFinite(sum) && state.isFinite();
  }

  @Override
  public void persist(Fields fields) {
    fields.part("state", state);
    fields.part("probes", probes);
    smoother = fields.optional("smoother", smoother, Smoother::new);
    // The lower triangle, row by row, so that states added later only lengthen it.
    double[] lower = new double[COUNT * (COUNT + 1) / 2];
    for (int i = 0; i < COUNT; i++) {
      System.arraycopy(p[i], 0, lower, i * (i + 1) / 2, i + 1);
    }
    lower = Arrays.copyOf(fields.numbers("covariance", lower), lower.length);
    for (int i = 0; i < COUNT; i++) {
      for (int j = 0; j <= i; j++) {
        p[i][j] = lower[i * (i + 1) / 2 + j];
        p[j][i] = p[i][j];
      }
    }
  }
}
