package io.plumbline.raim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Covariance;
import io.plumbline.geo.Vec3;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

/** The swept matrix against the paper's formulas as they stand, and the two ways to isolate. */
class ParityTest {
  private static final double FALSE_ALARM = 1e-6;
  private final Random random = new Random(8);

  @Test
  void everyStatisticIsThePapersForCorrelatedMeasurements() {
    int n = 9;
    DMatrixRMaj a = sky(n);
    DMatrixRMaj r = RandomMatrices_DDRM.symmetricPosDef(n, random);
    DMatrixRMaj y = RandomMatrices_DDRM.rectangle(n, 1, -9, 9, random);
    DMatrixRMaj weights = inverse(r);
    DMatrixRMaj k = inverse(times(transposed(a), weights, a)); // (11)
    DMatrixRMaj x = times(k, transposed(a), weights, y);
    DMatrixRMaj v = CommonOps_DDRM.subtract(y, times(a, x), null);
    DMatrixRMaj cofactor = CommonOps_DDRM.subtract(r, times(a, k, transposed(a)), null); // (12)
    DMatrixRMaj m = times(weights, cofactor, weights);

    Parity fit = Parity.of(y.data, r, a, new double[4]);

    assertThat(fit.unitVariance())
        .isCloseTo(times(transposed(v), weights, v).get(0) / (n - 4), within(1e-9));
    assertThat(fit.position().minus(Vec3.of(x.data, 0)).norm()).isLessThan(1e-9);
    assertThat(fit.positionCovariance().xy()).isCloseTo(k.get(0, 1), within(1e-9));
    for (int i = 1; i < n; i++) {
      double root = Math.sqrt(m.get(i, i));
      assertThat(fit.w(i)).isCloseTo(times(weights, v).get(i) / root, within(1e-9));
      assertThat(fit.biasSd(i)).isCloseTo(1 / root, within(1e-9));
      assertThat(fit.separability(0, i))
          .isCloseTo(Math.abs(m.get(0, i)) / root / Math.sqrt(m.get(0, 0)), within(1e-9));
    }
    assertThat(Levels.nonCentrality(0.05)).isCloseTo(2.8, within(0.01));
  }

  @Test
  void leavingAMeasurementOutIsFittingTheOthers() {
    DMatrixRMaj a = sky(7);
    double[] y = random.doubles(7, -9, 9).toArray();
    Parity without = fit(y, a).without(6);
    Parity others = fit(Arrays.copyOf(y, 6), CommonOps_DDRM.extract(a, 0, 6, 0, a.numCols));

    assertThat(without.degrees()).isEqualTo(others.degrees());
    assertThat(without.chiSquared()).isCloseTo(others.chiSquared(), within(1e-9));
    assertThat(without.position().minus(others.position()).norm()).isLessThan(1e-9);
    assertThat(without.w(6)).isCloseTo(fit(y, a).w(6), within(1e-9));
  }

  @Test
  void threeRangesGiveNoFitAndFourNoTest() {
    assertThat(fit(new double[3], sky(3))).isNull();
    Parity four = fit(new double[] {100, 0, 0, 0}, sky(4));
    assertThat(four.unitVariance()).isNaN();
    assertThat(search(four).best().faulty).isZero();
    assertThat(Levels.detectableM(four, 1)).isInfinite();
  }

  @Test
  void fiveRangesShowAFaultButCannotNameIt() {
    Isolation isolation = search(fit(new double[] {0, 500, 0, 0, 0}, sky(5)));

    assertThat(isolation.best().size()).isOne();
    assertThat(isolation.named()).isZero();
    assertThat(Parity.has(isolation.doubtful(), 1)).isTrue();
  }

  @Test
  void theSearchFindsThreeFaultsWhereRepeatedExclusionGoesAstray() {
    int searched = 0;
    int repeated = 0;
    for (int trial = 0; trial < 200; trial++) {
      double[] y = new double[10];
      for (int i = 0; i < y.length; i++) {
        y[i] = random.nextGaussian() + (i < 3 ? 40 + 100 * random.nextDouble() : 0);
      }
      Parity all = fit(y, sky(10));
      Limits alike = new Suspects(FALSE_ALARM).alike(10);
      searched += search(all).best().faulty == 0b111 ? 1 : 0;
      repeated += Isolation.repeated(all, alike, FALSE_ALARM).best().faulty == 0b111 ? 1 : 0;
    }
    assertThat(searched).isGreaterThan(180);
    assertThat(repeated).isBetween(40, 140);
  }

  @Test
  void theScaledCovarianceKeepsItsShapeAndHasTheDistanceForItsSize() {
    Covariance stated = new Covariance(4e-4, 1e-4, 1e-4, 5e-5, 0, 0);
    Covariance scaled = new Step(Sensor.LIDAR, new Vec3(3, 4, 0), stated, null).scaledM2();

    assertThat(Math.cbrt(scaled.determinant())).isCloseTo(5, within(1e-9));
    assertThat(scaled.xy() / scaled.xx()).isCloseTo(0.125, within(1e-9));
    assertThat(new Step(Sensor.LIDAR, Vec3.ZERO, stated, null).scaledM2().isPositiveDefinite())
        .isTrue();
  }

  private static Parity fit(double[] y, DMatrixRMaj a) {
    return Parity.of(y, CommonOps_DDRM.identity(y.length), a, new double[4]);
  }

  private static Isolation search(Parity all) {
    int[] ids = IntStream.range(7001, 7001 + all.count()).toArray();
    return Isolation.searched(all, new Suspects(FALSE_ALARM).limits(ids), 0, FALSE_ALARM);
  }

  private DMatrixRMaj sky(int count) {
    DMatrixRMaj a = new DMatrixRMaj(count, 4);
    for (int i = 0; i < count; i++) {
      double azimuth = 2 * Math.PI * random.nextDouble();
      double up = 0.15 + 0.85 * random.nextDouble();
      double level = Math.sqrt(1 - up * up);
      Ukf.put(a.data, 4 * i, new Vec3(level * Math.cos(azimuth), level * Math.sin(azimuth), up));
      a.set(i, 3, 1);
    }
    return a;
  }

  private static DMatrixRMaj times(DMatrixRMaj first, DMatrixRMaj... rest) {
    DMatrixRMaj product = first;
    for (DMatrixRMaj next : rest) {
      product = CommonOps_DDRM.mult(product, next, null);
    }
    return product;
  }

  private static DMatrixRMaj transposed(DMatrixRMaj m) {
    return CommonOps_DDRM.transpose(m, null);
  }

  private static DMatrixRMaj inverse(DMatrixRMaj m) {
    DMatrixRMaj inverse = m.copy();
    CommonOps_DDRM.invert(inverse);
    return inverse;
  }
}
