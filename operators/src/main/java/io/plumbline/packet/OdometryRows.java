package io.plumbline.packet;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.OdometrySample;

/** A row of the odometry stream, with what it leaves unsaid filled in. */
final class OdometryRows {
  private static final int DURATION = 1;
  private static final int MOTION = 2;
  private static final int TURN = 5;
  private static final int VARIANCES = 8;
  private static final int COVARIANCES = 11;

  /** A row that states no variance is taken to be good to this, plus a share of its distance. */
  private static final double UNSTATED_SD_M = 0.01;

  private static final double UNSTATED_SHARE = 0.02;

  private OdometryRows() {}

  static OdometrySample sample(double time, double[] v) {
    Vec3 motionM = orZero(Vec3.of(v, MOTION));
    double unstatedSdM = UNSTATED_SD_M + UNSTATED_SHARE * motionM.norm();
    double[] variances = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double stated = Double.isNaN(v[MOTION + axis]) ? Double.MAX_VALUE : v[VARIANCES + axis];
      variances[axis] =
          stated > 0 ? Math.min(stated, 1e4 * OdometrySample.FREE_M2) : unstatedSdM * unstatedSdM;
    }
    Vec3 cross = orZero(Vec3.of(v, COVARIANCES));
    Covariance full =
        new Covariance(variances[0], variances[1], variances[2], cross.x(), cross.y(), cross.z());
    Vec3 turnRad = orZero(Vec3.of(v, TURN));
    return new OdometrySample(
        time - v[DURATION],
        time,
        motionM,
        Double.isNaN(v[TURN + 2])
            ? null
            : Rotation.fromEuler(turnRad.x(), turnRad.y(), turnRad.z()),
        full.isPositiveDefinite() ? full : Covariance.diagonal(Vec3.of(variances, 0)));
  }

  private static Vec3 orZero(Vec3 v) {
    return new Vec3(orZero(v.x()), orZero(v.y()), orZero(v.z()));
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
