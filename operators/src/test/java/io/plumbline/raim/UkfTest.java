package io.plumbline.raim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Vec3;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class UkfTest {
  @Test
  void onALinearModelItIsTheKalmanFilter() {
    Ukf unscented = moving();
    Ukf linear = moving();

    unscented.predict(x -> new double[] {x[0] + 2 * x[1], x[1]});
    unscented.update(
        unscented.expect(x -> new double[] {x[1], x[0]}),
        new double[] {999, 20},
        CommonOps_DDRM.diag(1, 4),
        new int[] {1});
    linear.integrate(0, 1, 2);
    linear.observe(0, 20 - linear.get(0), 4);

    // P = 9 + 4 = 13 before the update, so the gain is 13 / 17 on an innovation of 9.
    assertThat(linear.get(0)).isCloseTo(11 + 9 * 13.0 / 17, within(1e-12));
    for (int i = 0; i < 4; i++) {
      assertThat(unscented.get(i / 2)).isCloseTo(linear.get(i / 2), within(1e-12));
      assertThat(unscented.covariance(i / 2, i % 2))
          .isCloseTo(linear.covariance(i / 2, i % 2), within(1e-12));
    }
  }

  @Test
  void theMeanOfASquareHasTheVarianceInIt() {
    assertThat(moving().expect(x -> new double[] {x[0] * x[0]}).mean()[0])
        .isCloseTo(1 + 9, within(1e-12));
  }

  @Test
  void aCopySharesItsErrorsSoThatADifferenceHasNone() {
    Ukf ukf = new Ukf(6);
    ukf.reset(0, new Vec3(1, 2, 3), Vec3.all(50));
    ukf.copy(0, 3);
    ukf.addNoise(0, 0.25);

    Ukf.Moments moved = ukf.expect(x -> new double[] {x[0] - x[3], x[1] - x[4]});

    assertThat(moved.covariance().get(0, 0)).isCloseTo(0.25, within(1e-9));
    assertThat(moved.covariance().get(1, 1)).isCloseTo(0, within(1e-9));
  }

  private static Ukf moving() {
    Ukf ukf = new Ukf(2);
    ukf.reset(0, 1, 3);
    ukf.reset(1, 5, 1);
    return ukf;
  }
}
