package io.plumbline.geo;

/** A signal's flight from a satellite. */
public final class Light {
  public static final double SPEED_MPS = 299_792_458;

  private Light() {}

  /**
   * Where a satellite was at transmission, in the Earth-fixed frame of the reception. The flight
   * time comes from the distance, since a pseudorange also holds the receiver's clock error.
   */
  public static Vec3 atReception(Vec3 satelliteEcefM, Vec3 receiverEcefM) {
    double flightS = satelliteEcefM.minus(receiverEcefM).norm() / SPEED_MPS;
    return Rotation.about(Vec3.UNIT_Z.times(-Geodetic.EARTH_RATE_RADPS * flightS))
        .apply(satelliteEcefM);
  }
}
