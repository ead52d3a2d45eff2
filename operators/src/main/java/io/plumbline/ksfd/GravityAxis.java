package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A Kalman filter for the error of one axis of the carried gravity: e' = drift + skew wz. The drift
 * is a gyro's bias. The skew is an accelerometer's bias, which turns with the vehicle as gravity
 * does not, and the gyros' not being square.
 */
final class GravityAxis implements Persistent {
  private static final double START_SD_MPS2 = 2;
  private static final double START_DRIFT_SD_MPS3 = 0.12;
  private static final double START_SKEW_SD_MPS2 = 0.25;
  private static final double WANDER_DENSITY = 0.018 * 0.018;
  private static final double DRIFT_DENSITY = 0.0015 * 0.0015;
  private static final double SKEW_DENSITY = 0.002 * 0.002;

  private final DMatrixRMaj p = new DMatrixRMaj(3, 3);
  private double driftMps3;
  private double skewMps2;

  void start() {
    p.zero();
    p.set(0, 0, START_SD_MPS2 * START_SD_MPS2);
    p.set(1, 1, START_DRIFT_SD_MPS3 * START_DRIFT_SD_MPS3);
    p.set(2, 2, START_SKEW_SD_MPS2 * START_SKEW_SD_MPS2);
    driftMps3 = 0;
    skewMps2 = 0;
  }

  double rateMps3(double yawRadps) {
    return driftMps3 + skewMps2 * yawRadps;
  }

  double variance() {
    return p.get(0, 0);
  }

  /** For gravity that nothing carries. */
  void wander(double stepS) {
    loosen(variance() + stepS * WANDER_DENSITY);
  }

  /** P = F P F' + Q. */
  void age(double stepS, double yawRadps, double density) {
    DMatrixRMaj f = CommonOps_DDRM.identity(3);
    f.set(0, 1, stepS);
    f.set(0, 2, stepS * yawRadps);
    CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(f, p, null), f, p);
    p.add(0, 0, stepS * (WANDER_DENSITY + density));
    p.add(1, 1, stepS * DRIFT_DENSITY);
    p.add(2, 2, stepS * SKEW_DENSITY);
  }

  /** Returns by how much to move the estimate. */
  double correct(double residualMps2, double variance) {
    DMatrixRMaj column = CommonOps_DDRM.extractColumn(p, 0, null);
    double s = variance() + variance;
    driftMps3 += column.get(1) / s * residualMps2;
    skewMps2 += column.get(2) / s * residualMps2;
    CommonOps_DDRM.multAddTransB(-1 / s, column, column, p);
    return column.get(0) / s * residualMps2;
  }

  /** Sets the error's variance, and lets it say nothing about the drift and the skew. */
  void loosen(double variance) {
    for (int i = 1; i < 3; i++) {
      p.set(0, i, 0);
      p.set(i, 0, 0);
    }
    p.set(0, 0, variance);
  }

  @Override
  public void persist(Fields fields) {
    p.setData(fields.numbers("covariance", p.getData()));
    driftMps3 = fields.number("drift", driftMps3);
    skewMps2 = fields.number("skew", skewMps2);
  }
}
