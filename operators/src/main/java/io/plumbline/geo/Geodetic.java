package io.plumbline.geo;

/** A point on or above the WGS 84 ellipsoid. */
public record Geodetic(double latDeg, double lonDeg, double heightM) {
  private static final double SEMI_MAJOR_M = 6_378_137.0;
  private static final double ECCENTRICITY2 = 6.694_379_990_14e-3;
  static final double EARTH_RATE_RADPS = 7.292_115e-5;

  /** The point at an Earth-centred, Earth-fixed position. */
  public static Geodetic fromEcef(Vec3 ecefM) {
    double p = ecefM.horizontalNorm();
    // Fixed-point iteration on z + e^2 N sin(lat), which is as well behaved at the poles as
    // elsewhere.
    double lifted = ecefM.z() / (1 - ECCENTRICITY2);
    double normalM = SEMI_MAJOR_M;
    for (int i = 0; i < 5; i++) {
      double sinLat = lifted / Math.sqrt(p * p + lifted * lifted);
      normalM = normalRadiusM(sinLat);
      lifted = ecefM.z() + ECCENTRICITY2 * normalM * sinLat;
    }
    return new Geodetic(
        Math.toDegrees(Math.atan2(lifted, p)),
        Math.toDegrees(Math.atan2(ecefM.y(), ecefM.x())),
        Math.sqrt(p * p + lifted * lifted) - normalM);
  }

  public Vec3 toEcef() {
    double lat = Math.toRadians(latDeg);
    double lon = Math.toRadians(lonDeg);
    double sinLat = Math.sin(lat);
    double normalM = normalRadiusM(sinLat);
    double fromAxisM = (normalM + heightM) * Math.cos(lat);
    return new Vec3(
        fromAxisM * Math.cos(lon),
        fromAxisM * Math.sin(lon),
        (normalM * (1 - ECCENTRICITY2) + heightM) * sinLat);
  }

  /** Turns this point's east, north and up axes into Earth-fixed axes. */
  public Rotation ecefFromEnu() {
    return Rotation.fromEuler(Math.toRadians(90 - latDeg), 0, Math.toRadians(90 + lonDeg));
  }

  /** The straight line to {@code other}, in this point's east, north and up axes. */
  public Vec3 enuTo(Geodetic other) {
    return ecefFromEnu().inverse().apply(other.toEcef().minus(toEcef()));
  }

  /** The inverse of {@link #enuTo}. */
  public Geodetic moved(Vec3 enuM) {
    return fromEcef(toEcef().plus(ecefFromEnu().apply(enuM)));
  }

  /** Normal gravity: Somigliana's formula with the free-air correction. */
  public double gravityMps2() {
    double sinLat = Math.sin(Math.toRadians(latDeg));
    double sin2 = sinLat * sinLat;
    return 9.780_325_335_9 * (1 + 1.931_852_65e-3 * sin2) / Math.sqrt(1 - ECCENTRICITY2 * sin2)
        - 3.086e-6 * heightM;
  }

  /** The Earth's rotation in east, north and up axes. */
  public Vec3 earthRateEnuRadps() {
    double lat = Math.toRadians(latDeg);
    return new Vec3(0, Math.cos(lat), Math.sin(lat)).times(EARTH_RATE_RADPS);
  }

  private static double normalRadiusM(double sinLat) {
    return SEMI_MAJOR_M / Math.sqrt(1 - ECCENTRICITY2 * sinLat * sinLat);
  }
}
