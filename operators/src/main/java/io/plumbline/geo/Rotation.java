package io.plumbline.geo;

/**
 * A rotation as a unit quaternion. One named {@code bFromA} turns a vector's a axes into b axes.
 */
public record Rotation(double w, double x, double y, double z) {
  public static final Rotation IDENTITY = new Rotation(1, 0, 0, 0);

  /** The rotation about {@code angleRad} by its length. */
  public static Rotation about(Vec3 angleRad) {
    double a2 = angleRad.dot(angleRad);
    double cos;
    double sinc;
    if (a2 < 1e-4) { // The series is exact to rounding here, and covers a zero angle.
      cos = 1 - a2 / 8 + a2 * a2 / 384;
      sinc = 0.5 - a2 / 48 + a2 * a2 / 3840;
    } else {
      double a = Math.sqrt(a2);
      cos = Math.cos(a / 2);
      sinc = Math.sin(a / 2) / a;
    }
    return new Rotation(cos, sinc * angleRad.x(), sinc * angleRad.y(), sinc * angleRad.z());
  }

  /** Rz(yaw) Ry(pitch) Rx(roll). */
  public static Rotation fromEuler(double rollRad, double pitchRad, double yawRad) {
    return about(new Vec3(0, 0, yawRad))
        .times(about(new Vec3(0, pitchRad, 0)))
        .times(about(new Vec3(rollRad, 0, 0)));
  }

  /** The same from roll, pitch and yaw in degrees, as settings give a mounting. */
  public static Rotation fromEulerDeg(Vec3 anglesDeg) {
    Vec3 rad = anglesDeg.times(Math.PI / 180);
    return fromEuler(rad.x(), rad.y(), rad.z());
  }

  /** The rotation that applies {@code o} first, then this. */
  public Rotation times(Rotation o) {
    double pw = w * o.w - x * o.x - y * o.y - z * o.z;
    double px = w * o.x + x * o.w + y * o.z - z * o.y;
    double py = w * o.y - x * o.z + y * o.w + z * o.x;
    double pz = w * o.z + x * o.y - y * o.x + z * o.w;
    // One Newton step toward unit length stops rounding from accumulating.
    double k = 1.5 - 0.5 * (pw * pw + px * px + py * py + pz * pz);
    return new Rotation(k * pw, k * px, k * py, k * pz);
  }

  public Rotation inverse() {
    return new Rotation(w, -x, -y, -z);
  }

  public Vec3 apply(Vec3 v) {
    // v + w t + q x t, where t = 2 q x v
    double tx = 2 * (y * v.z() - z * v.y());
    double ty = 2 * (z * v.x() - x * v.z());
    double tz = 2 * (x * v.y() - y * v.x());
    return new Vec3(
        v.x() + w * tx + y * tz - z * ty,
        v.y() + w * ty + z * tx - x * tz,
        v.z() + w * tz + x * ty - y * tx);
  }

  /** The inverse of {@link #about}: the axis, scaled by the angle of at most pi. */
  public Vec3 toAngleRad() {
    Vec3 q = new Vec3(x, y, z).times(w < 0 ? -1 : 1);
    double sin = q.norm();
    return q.times(sin < 1e-12 ? 2 : 2 * Math.atan2(sin, Math.abs(w)) / sin);
  }

  /** The roll, pitch and yaw that {@link #fromEuler} takes. */
  public Vec3 toEulerRad() {
    Vec3 forward = apply(Vec3.UNIT_X);
    double pitchRad = Math.atan2(-forward.z(), forward.horizontalNorm());
    // The roll is what is left, so the three fit together even where the yaw is arbitrary.
    Vec3 left = fromEuler(0, pitchRad, yawRad()).inverse().apply(apply(Vec3.UNIT_Y));
    return new Vec3(Math.atan2(left.z(), left.y()), pitchRad, yawRad());
  }

  /** Where the x axis points, counter-clockwise from the target frame's x axis. */
  public double yawRad() {
    Vec3 forward = apply(Vec3.UNIT_X);
    return Math.atan2(forward.y(), forward.x());
  }
}
