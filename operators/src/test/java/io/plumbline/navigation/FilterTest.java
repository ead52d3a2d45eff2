package io.plumbline.navigation;

import static io.plumbline.navigation.States.COUNT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Vec3;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The sparse, sequential filter against the dense equations of a textbook. */
class FilterTest {
  private final Random random = new Random(1);
  private final Filter filter = new Filter();

  @BeforeEach
  void correlateEverything() {
    for (int k = 0; k < 2 * COUNT; k++) {
      filter.addNoise(random.doubles(COUNT, -1, 1).toArray(), 0.1);
    }
  }

  @Test
  void aSparseStepEqualsPhiPPhiTransposed() {
    DMatrixRMaj phi = CommonOps_DDRM.identity(COUNT);
    Transition sparse = new Transition();
    for (int state : new int[] {0, 1, 4, 8, 30}) {
      fill(sparse.change(state), phi, state);
    }
    DMatrixRMaj expected = sandwich(phi, covariance());

    filter.propagate(sparse);

    assertCovarianceIs(expected);
  }

  @Test
  void scalarUpdatesEqualOneJosephUpdate() {
    DMatrixRMaj h = new DMatrixRMaj(3, COUNT);
    DMatrixRMaj r = CommonOps_DDRM.diag(0.5, 2, 0.01);
    DMatrixRMaj residual = new DMatrixRMaj(new double[] {0.3, -0.2, 0.1});
    Measurement[] axes = new Measurement[3];
    for (int i = 0; i < 3; i++) {
      axes[i] = new Measurement(residual.get(i), fill(new StateRow(), h, i), r.get(i, i));
    }
    // K = P H' (H P H' + R)^-1 and P = (I - K H) P (I - K H)' + K R K'
    DMatrixRMaj p = covariance();
    DMatrixRMaj sInverse = CommonOps_DDRM.add(sandwich(h, p), r, null);
    CommonOps_DDRM.invert(sInverse);
    DMatrixRMaj gain = CommonOps_DDRM.mult(CommonOps_DDRM.multTransB(p, h, null), sInverse, null);
    DMatrixRMaj keep = CommonOps_DDRM.identity(COUNT);
    CommonOps_DDRM.multAdd(-1, gain, h, keep);
    DMatrixRMaj error = CommonOps_DDRM.mult(gain, residual, null);
    double chiSquared = sandwich(CommonOps_DDRM.transpose(residual, null), sInverse).get(0);

    assertThat(filter.innovation(axes).chiSquared()).isCloseTo(chiSquared, within(1e-12));
    filter.fuse(axes);

    assertCovarianceIs(CommonOps_DDRM.add(sandwich(keep, p), sandwich(gain, r), null));
    assertThat(filter.state().vector(States.VELOCITY).minus(Vec3.of(error.data, 3)).norm())
        .isLessThan(1e-12);
    assertThat(filter.state().enuFromBody.toAngleRad().minus(Vec3.of(error.data, 6)).norm())
        .isLessThan(1e-12);
  }

  @Test
  void aNumberThatIsNoneMakesItUnsound() {
    assertThat(filter.isSound()).isTrue();
    filter.fuse(new Measurement(Double.NaN, new StateRow().with(0, 1), 1));
    assertThat(filter.isSound()).isFalse();
  }

  private StateRow fill(StateRow row, DMatrixRMaj dense, int denseRow) {
    for (int state : random.ints(0, COUNT).distinct().limit(8).toArray()) {
      double value = random.nextGaussian();
      row.with(state, value);
      dense.add(denseRow, state, value);
    }
    return row;
  }

  private DMatrixRMaj covariance() {
    DMatrixRMaj p = new DMatrixRMaj(COUNT, COUNT);
    for (int i = 0; i < COUNT * COUNT; i++) {
      p.set(i, filter.covariance(i / COUNT, i % COUNT));
    }
    return p;
  }

  private void assertCovarianceIs(DMatrixRMaj expected) {
    DMatrixRMaj actual = covariance();
    assertThat(NormOps_DDRM.normF(CommonOps_DDRM.subtract(actual, expected, null)))
        .isLessThan(1e-10);
    assertThat(actual.data).isEqualTo(CommonOps_DDRM.transpose(actual, null).data);
  }

  private static DMatrixRMaj sandwich(DMatrixRMaj outer, DMatrixRMaj inner) {
    return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(outer, inner, null), outer, null);
  }
}
