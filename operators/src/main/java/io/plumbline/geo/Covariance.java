package io.plumbline.geo;

/** The symmetric covariance of a vector; the name that holds it says its frame and unit. */
public record Covariance(double xx, double yy, double zz, double xy, double xz, double yz) {
  public static final Covariance ZERO = diagonal(Vec3.ZERO);

  public static Covariance diagonal(Vec3 variances) {
    return new Covariance(variances.x(), variances.y(), variances.z(), 0, 0, 0);
  }

  /** v v': that of an error along one direction, whose deviation is the vector's length. */
  public static Covariance along(Vec3 v) {
    return new Covariance(
        v.x() * v.x(), v.y() * v.y(), v.z() * v.z(), v.x() * v.y(), v.x() * v.z(), v.y() * v.z());
  }

  /** The six values that start at {@code from}, in the order of {@link #toArray}. */
  public static Covariance of(double[] v, int from) {
    return new Covariance(v[from], v[from + 1], v[from + 2], v[from + 3], v[from + 4], v[from + 5]);
  }

  public double[] toArray() {
    return new double[] {xx, yy, zz, xy, xz, yz};
  }

  public Vec3 row(int axis) {
    return axis == 0
        ? new Vec3(xx, xy, xz)
        : axis == 1 ? new Vec3(xy, yy, yz) : new Vec3(xz, yz, zz);
  }

  public Vec3 times(Vec3 v) {
    return new Vec3(row(0).dot(v), row(1).dot(v), row(2).dot(v));
  }

  public Covariance times(double k) {
    return new Covariance(k * xx, k * yy, k * zz, k * xy, k * xz, k * yz);
  }

  public Covariance plus(Covariance o) {
    return new Covariance(xx + o.xx, yy + o.yy, zz + o.zz, xy + o.xy, xz + o.xz, yz + o.yz);
  }

  /** R C R': the covariance of the rotated vector. */
  public Covariance rotated(Rotation rotation) {
    Rotation back = rotation.inverse();
    Vec3 x = rotation.apply(times(back.apply(Vec3.UNIT_X)));
    Vec3 y = rotation.apply(times(back.apply(Vec3.UNIT_Y)));
    Vec3 z = rotation.apply(times(back.apply(Vec3.UNIT_Z)));
    return new Covariance(x.x(), y.y(), z.z(), x.y(), x.z(), y.z());
  }

  /** The deviation along the worst direction between x and y. */
  public double horizontalSd() {
    return Math.sqrt((xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy));
  }

  public double determinant() {
    return row(0).dot(row(1).cross(row(2)));
  }

  /** By Sylvester's criterion. False if anything is NaN. */
  public boolean isPositiveDefinite() {
    return xx > 0 && xx * yy > xy * xy && determinant() > 0;
  }
}
