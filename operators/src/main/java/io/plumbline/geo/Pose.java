package io.plumbline.geo;

/** A rigid motion, p' = R p + t. One named {@code bFromA} is also where frame a lies in frame b. */
public record Pose(Rotation rotation, Vec3 translationM) {
  public static final Pose IDENTITY = new Pose(Rotation.IDENTITY, Vec3.ZERO);

  public Vec3 apply(Vec3 pointM) {
    return rotation.apply(pointM).plus(translationM);
  }

  /** The motion that applies {@code o} first, then this. */
  public Pose times(Pose o) {
    return new Pose(rotation.times(o.rotation), apply(o.translationM));
  }

  public Pose inverse() {
    Rotation back = rotation.inverse();
    return new Pose(back, back.apply(translationM).times(-1));
  }

  /** The same steady motion, kept up {@code factor} times as long. */
  public Pose scaled(double factor) {
    Vec3 turnRad = rotation.toAngleRad();
    // A chord points half way through its turn.
    Rotation bend = Rotation.about(turnRad.times((factor - 1) / 2));
    return new Pose(Rotation.about(turnRad.times(factor)), bend.apply(translationM).times(factor));
  }
}
