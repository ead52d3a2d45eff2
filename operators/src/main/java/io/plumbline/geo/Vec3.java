package io.plumbline.geo;

/** An immutable vector; the name that holds it says its frame and unit. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);
  public static final Vec3 UNIT_X = new Vec3(1, 0, 0);
  public static final Vec3 UNIT_Y = new Vec3(0, 1, 0);
  public static final Vec3 UNIT_Z = new Vec3(0, 0, 1);
  public static final Vec3 ABSENT = new Vec3(Double.NaN, Double.NaN, Double.NaN);

  /** The three values that start at {@code from}. */
  public static Vec3 of(double[] values, int from) {
    return new Vec3(values[from], values[from + 1], values[from + 2]);
  }

  public static Vec3 all(double value) {
    return new Vec3(value, value, value);
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  public Vec3 plus(Vec3 o) {
    return new Vec3(x + o.x, y + o.y, z + o.z);
  }

  public Vec3 minus(Vec3 o) {
    return new Vec3(x - o.x, y - o.y, z - o.z);
  }

  public Vec3 times(double k) {
    return new Vec3(k * x, k * y, k * z);
  }

  /** The product, axis by axis. */
  public Vec3 times(Vec3 o) {
    return new Vec3(x * o.x, y * o.y, z * o.z);
  }

  /** The point that lies {@code share} of the way to {@code target}. */
  public Vec3 toward(Vec3 target, double share) {
    return plus(target.minus(this).times(share));
  }

  /** The square root of each axis. */
  public Vec3 sqrt() {
    return new Vec3(Math.sqrt(x), Math.sqrt(y), Math.sqrt(z));
  }

  public Vec3 squared() {
    return times(this);
  }

  public double dot(Vec3 o) {
    return x * o.x + y * o.y + z * o.z;
  }

  public Vec3 cross(Vec3 o) {
    return new Vec3(y * o.z - z * o.y, z * o.x - x * o.z, x * o.y - y * o.x);
  }

  public double norm() {
    return Math.sqrt(dot(this));
  }

  /** The x and y part. */
  public Vec3 level() {
    return new Vec3(x, y, 0);
  }

  /** The length of the x and y part. */
  public double horizontalNorm() {
    return Math.sqrt(x * x + y * y);
  }

  public boolean isFinite() {
    return Double.isFinite(x) && Double.isFinite(y) && Double.isFinite(z);
  }
}
