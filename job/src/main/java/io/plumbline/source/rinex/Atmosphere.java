package io.plumbline.source.rinex;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import org.orekit.bodies.GeodeticPoint;
import org.orekit.models.earth.ionosphere.KlobucharIonoModel;
import org.orekit.models.earth.troposphere.ModifiedSaastamoinenModel;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TrackingCoordinates;

/** The delays of Klobuchar's ionosphere, and of Saastamoinen's troposphere in standard weather. */
final class Atmosphere {
  /** Below this the models are out by metres. */
  static final int MASK_DEG = 5;

  private static final double[] NO_PARAMETERS = {};

  private final KlobucharIonoModel ionosphere;
  private final ModifiedSaastamoinenModel troposphere =
      ModifiedSaastamoinenModel.getStandardModel();

  Atmosphere(double[] alpha, double[] beta) {
    ionosphere = new KlobucharIonoModel(alpha, beta, Orekit.SCALES.getGPS());
  }

  /** NaN for a satellite below the mask. */
  double delayM(double stamp, Geodetic receiver, Vec3 satelliteEcefM, double frequencyHz) {
    Rotation enuFromEcef = receiver.ecefFromEnu().inverse();
    Vec3 enuM = enuFromEcef.apply(satelliteEcefM.minus(receiver.toEcef()));
    double elevationRad = Math.atan2(enuM.z(), enuM.horizontalNorm());
    double azimuthRad = Math.atan2(enuM.x(), enuM.y());
    if (elevationRad < Math.toRadians(MASK_DEG)) {
      return Double.NaN;
    }
    GeodeticPoint at =
        new GeodeticPoint(
            Math.toRadians(receiver.latDeg()),
            Math.toRadians(receiver.lonDeg()),
            receiver.heightM());
    AbsoluteDate date = Orekit.date(stamp);
    TrackingCoordinates sight = new TrackingCoordinates(azimuthRad, elevationRad, enuM.norm());
    return ionosphere.pathDelay(date, at, elevationRad, azimuthRad, frequencyHz, NO_PARAMETERS)
        + troposphere.pathDelay(sight, at, NO_PARAMETERS, date).getDelay();
  }
}
