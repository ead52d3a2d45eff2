package io.plumbline.odometry;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.LandmarkAid;
import io.plumbline.navigation.NavState;
import io.plumbline.navigation.ScanAid;
import io.plumbline.navigation.States;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * The paper's LiDAR solution, which the filter never hears of: the scans' steps, laid end to end in
 * the direction that the filter gives them.
 */
final class ScanTrack implements Persistent {
  private static final Geodetic UNSTARTED = new Geodetic(Double.NaN, Double.NaN, Double.NaN);

  /** The paper starts from a reference pose. This starts once the heading is known so well. */
  private static final double KNOWN_RAD = 0.02;

  private static final double CONSISTENT_SIGMAS = 3;

  private Geodetic place = UNSTARTED;

  /** From the filter's position to this track's, at the last scan. */
  private Vec3 offsetEnuM = Vec3.ZERO;

  private Vec3 correctedM = Vec3.ZERO;

  /** The filter's updates since the last scan have not moved this track. */
  Vec3 offsetEnuM(NavState s) {
    return Double.isNaN(place.latDeg()) || !s.isInertial()
        ? Vec3.ZERO
        : offsetEnuM.minus(s.correctedM().minus(correctedM)).level();
  }

  /** With {@code choosing}, it gives way to the filter's position when the two are inconsistent. */
  void follow(
      Filter filter,
      double time,
      ScanAid.@Nullable Prediction predicted,
      Step step,
      boolean choosing) {
    NavState s = filter.state();
    Vec3 originEnuM = LandmarkAid.originEnuM(s, time);
    if (predicted == null
        || (Double.isNaN(place.latDeg())
            && LandmarkAid.headingVariance(filter) > KNOWN_RAD * KNOWN_RAD)) {
      place = UNSTARTED;
      return;
    }
    offsetEnuM = Vec3.ZERO;
    if (!Double.isNaN(place.latDeg())) {
      Vec3 excessM =
          Double.isNaN(step.seconds())
              ? Vec3.ZERO
              : step.chosen().translationM().minus(predicted.step().translationM());
      offsetEnuM =
          LandmarkAid.offsetEnuM(s, originEnuM, place)
              .plus(predicted.wayEnuM())
              .plus(predicted.enuFromScanner().apply(excessM))
              .level();
    }
    if (choosing && offsetEnuM.norm() > CONSISTENT_SIGMAS * filter.horizontalSd(States.POSITION)) {
      offsetEnuM = Vec3.ZERO;
    }
    place = s.toGeodetic(originEnuM.plus(offsetEnuM));
    correctedM = s.correctedM();
  }

  @Override
  public void persist(Fields fields) {
    place = fields.point("place", place);
    offsetEnuM = fields.vector("offset", offsetEnuM);
    correctedM = fields.vector("corrected", correctedM);
  }
}
