package io.plumbline.simulate.motion;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;

/** What a road vehicle's driver aims for, and the surface under its wheels. */
public interface Course {
  double startYawRad();

  double startSpeedMps();

  /** The speed and curvature to aim for during the next {@link Motion#STEP_S}. */
  Route.Leg aim(double speedMps);

  /** The curvature that an unsteady hand adds after driving this far. */
  double weavePerM(double distanceM);

  /** The attitude that the vehicle would have without springs. */
  Rotation enuFromRoad(double distanceM, double yawRad);

  /** Hears how the vehicle moved during the step. */
  void moved(Vec3 imuEnuMps, double yawRad);
}
