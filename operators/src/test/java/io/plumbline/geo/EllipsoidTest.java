package io.plumbline.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

class EllipsoidTest {
  @Test
  void itsAxesRebuildTheCovarianceAndItsVariancesAreThoseOfAGeneralSolver() {
    Random random = new Random(1);
    for (int trial = 0; trial < 2000; trial++) {
      // One, two or three directions, so that lines and planes come up, and some along the axes.
      Covariance c = Covariance.ZERO;
      for (int i = 0; i <= trial % 3; i++) {
        Vec3 any = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        c = c.plus(Covariance.along(trial % 7 == 0 ? any.times(Vec3.UNIT_Y) : any));
      }
      Ellipsoid shape = Ellipsoid.of(c);

      var solver = DecompositionFactory_DDRM.eig(3, false, true);
      solver.decompose(
          new DMatrixRMaj(
              new double[][] {c.row(0).toArray(), c.row(1).toArray(), c.row(2).toArray()}));
      double[] expected =
          IntStream.range(0, 3).mapToDouble(i -> solver.getEigenvalue(i).real).sorted().toArray();
      assertThat(shape.variances().toArray()).containsExactly(expected, within(1e-5));
      Covariance rebuilt = Covariance.ZERO;
      for (int rank = 0; rank < 3; rank++) {
        rebuilt =
            rebuilt.plus(Covariance.along(shape.axis(rank)).times(shape.variances().get(rank)));
      }
      assertThat(rebuilt.toArray()).containsExactly(c.toArray(), within(1e-5));
    }
  }
}
