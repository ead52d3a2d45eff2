package io.plumbline.simulate.motion;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;

/** How a vehicle moves over the ground, wherever on Earth it is. It must be smooth. */
public interface Motion {
  double STEP_S = 0.04;

  /** Advances by {@link #STEP_S}. */
  Step next();

  /**
   * The vehicle at one instant.
   *
   * @param velocityEnuMps of the IMU
   * @param wheelSpeedMps of the rear wheels' treads, negative in reverse
   */
  record Step(Vec3 velocityEnuMps, Rotation enuFromVehicle, double wheelSpeedMps) {}
}
