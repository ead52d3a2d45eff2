package io.plumbline.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class PoseErrorTest {
  @Test
  void oneResidualAfterAnotherGivesTheStatisticOfTheWholeCovariance() {
    Random random = new Random(1);
    DMatrixRMaj p = RandomMatrices_DDRM.symmetricPosDef(6, random);
    DMatrixRMaj h = RandomMatrices_DDRM.rectangle(14, 6, -1, 1, random);
    DMatrixRMaj r = RandomMatrices_DDRM.rectangle(14, 1, -1, 1, random);
    // t = r' (H P H' + R)^-1 r
    DMatrixRMaj s = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(h, p, null), h, null);
    List<Residual> residuals = new ArrayList<>();
    for (int i = 0; i < 14; i++) {
      s.add(i, i, 0.1 + i);
      residuals.add(new Residual(0, true, r.get(i), h.get2DData()[i], 0.1 + i));
    }
    DMatrixRMaj weighted = new DMatrixRMaj(14, 1);
    CommonOps_DDRM.solve(s, r, weighted);

    assertThat(new PoseError(p.get2DData()).given(residuals).chiSquared())
        .isCloseTo(CommonOps_DDRM.dot(r, weighted), within(1e-9));
  }
}
