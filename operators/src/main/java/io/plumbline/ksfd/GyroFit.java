package io.plumbline.ksfd;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The gyros' biases, and the small angle m by which the IMU sits askew, learned by a Kalman filter
 * from another witness of the rates: measured = true + bias + m x true.
 */
final class GyroFit implements Persistent {
  private static final double BIAS_SD_RADPS = 0.012;

  /** A bias past this is a fault, even if it was there from the start. */
  private static final double MOST_BIAS_RADPS = 0.04;

  private static final double BIAS_DENSITY = 1e-4 * 1e-4;
  private static final double MOUNT_SD_RAD = 0.05;

  private double[] x = new double[6];
  private final DMatrixRMaj p = new DMatrixRMaj(6, 6);

  GyroFit() {
    for (int i = 0; i < 6; i++) {
      p.set(i, i, Math.pow(i < 3 ? BIAS_SD_RADPS : MOUNT_SD_RAD, 2));
    }
  }

  Vec3 corrected(Vec3 rateRadps) {
    return straightened(rateRadps.minus(Vec3.of(x, 0)));
  }

  Vec3 straightened(Vec3 measured) {
    return Rotation.about(Vec3.of(x, 3).times(-1)).apply(measured);
  }

  /** The variance of one axis of a corrected rate. */
  double variance(int axis, Vec3 rateRadps) {
    DMatrixRMaj h = row(axis, rateRadps);
    return CommonOps_DDRM.dot(h, CommonOps_DDRM.mult(p, h, null));
  }

  void age(double stepS) {
    for (int i = 0; i < 3; i++) {
      p.set(i, i, Math.min(p.get(i, i) + stepS * BIAS_DENSITY, BIAS_SD_RADPS * BIAS_SD_RADPS));
    }
  }

  void correct(int axis, Vec3 rateRadps, double residualRadps, double variance) {
    DMatrixRMaj h = row(axis, rateRadps);
    DMatrixRMaj ph = CommonOps_DDRM.mult(p, h, null);
    double s = CommonOps_DDRM.dot(h, ph) + variance;
    for (int i = 0; i < 6; i++) {
      double most = i < 3 ? MOST_BIAS_RADPS : 4 * MOUNT_SD_RAD;
      x[i] = Math.max(-most, Math.min(most, x[i] + ph.get(i) / s * residualRadps));
    }
    CommonOps_DDRM.multAddTransB(-1 / s, ph, ph, p);
  }

  /** (m x w) . e = m . (w x e) */
  private static DMatrixRMaj row(int axis, Vec3 rateRadps) {
    DMatrixRMaj h = new DMatrixRMaj(6, 1);
    h.set(axis, 1);
    System.arraycopy(rateRadps.cross(Vec3.of(h.data, 0)).toArray(), 0, h.data, 3, 3);
    return h;
  }

  @Override
  public void persist(Fields fields) {
    x = fields.numbers("state", x);
    p.setData(fields.numbers("covariance", p.getData()));
  }
}
