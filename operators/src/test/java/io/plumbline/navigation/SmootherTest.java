package io.plumbline.navigation;

import static io.plumbline.navigation.States.FIX_ERROR;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/**
 * A point moves east, and fixes see it once a second with a bias that wanders. They stop for a
 * while, and come back with a new bias. All other states have no variance, so P is singular.
 */
class SmootherTest {
  private static final int STEPS = 40;
  private static final int NEW_BIAS_AT = 25;
  private static final int[] STATES = {POSITION, VELOCITY, FIX_ERROR};
  private static final double[] PRIOR_SD = {10, 3, 1};
  private static final double[] NOISE_SD = {0.1, 0.4, 0.2};
  private static final double BIAS_KEPT = 0.9;
  private static final double FIX_SD = 0.5;

  private final double[] wobbleM = new Random(1).doubles(STEPS, -2, 2).toArray();
  private Filter filter = new Filter();

  @Test
  void theBackwardPassEqualsLeastSquaresOverTheWholeDrive() {
    for (int k = 0; k < STEPS; k++) {
      step(k);
    }
    List<Smoother.Pose> poses = filter.smoother().release(filter, 0);

    assertThat(poses).hasSize(STEPS);
    poses.forEach(pose -> assertIsLeastSquares(pose, STEPS));
  }

  @Test
  void eachPoseLeavesOnceAndInOrderAfterOneToTwoLagsThoughRestoredAtEveryStep() {
    List<Integer> released = new ArrayList<>();
    for (int k = 0; k < STEPS; k++) {
      step(k);
      Filter restored = new Filter();
      Fields.restore(restored, Fields.save(filter));
      filter = restored;
      for (Smoother.Pose pose : filter.smoother().release(filter, 6)) {
        assertThat(k - pose.note()[0]).isBetween(6.0, 12.0);
        assertIsLeastSquares(pose, k + 1);
        released.add((int) pose.note()[0]);
      }
    }
    assertThat(released).hasSizeGreaterThanOrEqualTo(STEPS - 12).isSorted().doesNotHaveDuplicates();
    assertThat(filter.smoother().release(filter, 0)).hasSize(STEPS - released.size());
  }

  @Test
  void aFullSmootherLetsTheOlderPosesGoEarly() {
    int waiting = 0;
    for (int k = 0; k < 50; k++) {
      filter.smoother().mark(filter, new double[Smoother.MOST_NUMBERS / 10]);
      waiting += 1 - filter.smoother().release(filter, 60).size();
      assertThat(waiting).isBetween(1, 9);
    }
  }

  private static boolean hasFix(int k) {
    return k < 10 || k >= NEW_BIAS_AT;
  }

  private double fixM(int k) {
    return 2 * k + wobbleM[k];
  }

  private void step(int k) {
    NavState s = filter.state();
    s.time = k;
    s.set(POSITION, s.get(POSITION) + s.get(VELOCITY));
    s.set(FIX_ERROR, BIAS_KEPT * s.get(FIX_ERROR));
    Transition phi = new Transition();
    phi.change(POSITION).with(VELOCITY, 1);
    phi.change(FIX_ERROR).with(FIX_ERROR, BIAS_KEPT - 1);
    filter.propagate(phi);
    for (int i = 0; i < 3; i++) {
      filter.addNoise(STATES[i], NOISE_SD[i] * NOISE_SD[i]);
      if (startsAfresh(k, i)) {
        filter.reset(STATES[i], 0, PRIOR_SD[i]);
      }
    }
    filter.smoother().mark(filter, new double[] {k});
    if (hasFix(k)) {
      StateRow h = new StateRow().with(POSITION, 1).with(FIX_ERROR, 1);
      filter.fuse(
          new Measurement(fixM(k) - s.get(POSITION) - s.get(FIX_ERROR), h, FIX_SD * FIX_SD));
    }
  }

  private static boolean startsAfresh(int k, int i) {
    return k == 0 || (k == NEW_BIAS_AT && STATES[i] == FIX_ERROR);
  }

  /** Solves for every state of the first so many steps at once, from whitened equations A x = b. */
  private void assertIsLeastSquares(Smoother.Pose pose, int steps) {
    DMatrixRMaj a = new DMatrixRMaj(4 * steps, 3 * steps);
    DMatrixRMaj b = new DMatrixRMaj(4 * steps, 1);
    double[][] phi = {{1, 1, 0}, {0, 1, 0}, {0, 0, BIAS_KEPT}};
    for (int k = 0; k < steps; k++) {
      for (int i = 0; i < 3; i++) {
        a.set(4 * k + i, 3 * k + i, 1 / (startsAfresh(k, i) ? PRIOR_SD[i] : NOISE_SD[i]));
        for (int j = 0; j < 3 && !startsAfresh(k, i); j++) {
          a.set(4 * k + i, 3 * (k - 1) + j, -phi[i][j] / NOISE_SD[i]);
        }
      }
      if (hasFix(k)) {
        a.set(4 * k + 3, 3 * k, 1 / FIX_SD);
        a.set(4 * k + 3, 3 * k + 2, 1 / FIX_SD);
        b.set(4 * k + 3, fixM(k) / FIX_SD);
      }
    }
    DMatrixRMaj covariance = CommonOps_DDRM.multTransA(a, a, null);
    CommonOps_DDRM.invert(covariance);
    DMatrixRMaj x = CommonOps_DDRM.mult(covariance, CommonOps_DDRM.multTransA(a, b, null), null);
    int at = 3 * (int) pose.note()[0];

    assertThat(pose.state().get(POSITION)).isCloseTo(x.get(at), within(1e-8));
    assertThat(pose.state().get(VELOCITY)).isCloseTo(x.get(at + 1), within(1e-8));
    // North has no variance, so the mean of the two is half of east's.
    assertThat(2 * Math.pow(pose.horizontalSdM(), 2))
        .isCloseTo(covariance.get(at, at), within(1e-8));
  }
}
