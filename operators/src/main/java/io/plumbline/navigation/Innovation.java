package io.plumbline.navigation;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Vec3;
import org.ejml.data.DMatrix3;
import org.ejml.data.DMatrix3x3;
import org.ejml.dense.fixed.CommonOps_DDF3;

/** A residual in east, north and up, with the covariance S that it has when all is well. */
public final class Innovation {
  private final Vec3 residual;
  private final DMatrix3x3 covariance;

  Innovation(Vec3 residual, DMatrix3x3 covariance) {
    this.residual = residual;
    this.covariance = covariance;
  }

  public Vec3 residual() {
    return residual;
  }

  public Covariance covariance() {
    DMatrix3x3 s = covariance;
    return new Covariance(s.a11, s.a22, s.a33, s.a12, s.a13, s.a23);
  }

  /** The same residual, with S = scale * S + diag(extraVariance). */
  public Innovation widened(double scale, Vec3 extraVariance) {
    DMatrix3x3 s = new DMatrix3x3();
    CommonOps_DDF3.scale(scale, covariance, s);
    s.a11 += extraVariance.x();
    s.a22 += extraVariance.y();
    s.a33 += extraVariance.z();
    return new Innovation(residual, s);
  }

  /** r' S^-1 r, which is chi-squared with three degrees of freedom. */
  public double chiSquared() {
    DMatrix3x3 inverse = new DMatrix3x3();
    CommonOps_DDF3.invert(covariance, inverse);
    DMatrix3 r = new DMatrix3(residual.x(), residual.y(), residual.z());
    DMatrix3 weighted = new DMatrix3();
    CommonOps_DDF3.mult(inverse, r, weighted);
    return CommonOps_DDF3.dot(r, weighted);
  }

  /** Minus twice the log likelihood, less a constant: the lower, the better the fit. */
  public double misfit() {
    return chiSquared() + Math.log(CommonOps_DDF3.det(covariance));
  }

  /** Each axis over its standard deviation. */
  public Vec3 normalised() {
    return new Vec3(
        residual.x() / Math.sqrt(covariance.a11),
        residual.y() / Math.sqrt(covariance.a22),
        residual.z() / Math.sqrt(covariance.a33));
  }

  public double trace() {
    return CommonOps_DDF3.trace(covariance);
  }

  public double verticalSd() {
    return Math.sqrt(covariance.a33);
  }

  /** The standard deviation in the least certain horizontal direction. */
  public double horizontalSd() {
    double half = (covariance.a11 - covariance.a22) / 2;
    return Math.sqrt(
        covariance.a11 - half + Math.sqrt(half * half + covariance.a12 * covariance.a12));
  }
}
