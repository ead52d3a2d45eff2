package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.FIX_CLOCK;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.StartPose;

/** Puts a new filter at a given pose, with the doubt that such a pose deserves. */
final class GivenStart {
  private static final double POSITION_SD_M = 0.3;
  private static final double ANGLE_SD_RAD = 0.035;
  private static final double VELOCITY_SD_MPS = 0.5;
  private static final double UNKNOWN_SPEED_SD_MPS = 5;

  /** The scanners and the IMU are on one vehicle's clock, but their drivers differ. */
  private static final double CLOCK_SD_S = 0.03;

  /** What a vehicle may do between its pose and the IMU's first reading. */
  private static final double UNFELT_MPS2 = 1;

  private static final double UNFELT_RADPS = 0.1;

  private GivenStart() {}

  /** The filter is anchored at the pose, which is {@code ageS} old. */
  static void apply(Filter filter, StartPose pose, double ageS) {
    NavState s = filter.state();
    Vec3 angles = pose.anglesRad();
    s.inertial = true;
    s.enuFromBody = Rotation.fromEuler(or(angles.x(), 0), or(angles.y(), 0), angles.z());
    Vec3 forward = s.enuFromBody.apply(Vec3.UNIT_X);
    Vec3 velocity = forward.times(or(pose.speedMps(), 0));
    // One that stands may be waited for as long as it takes.
    double movingS = pose.speedMps() == 0 ? Math.min(ageS, 0.5) : ageS;
    double sdM =
        (pose.sdM() > 0 ? pose.sdM() : POSITION_SD_M) + UNFELT_MPS2 * movingS * movingS / 2;
    filter.reset(POSITION, velocity.times(ageS), Vec3.all(sdM));
    filter.reset(VELOCITY, velocity, Vec3.all(VELOCITY_SD_MPS + UNFELT_MPS2 * movingS));
    filter.reset(
        ATTITUDE,
        Vec3.ZERO,
        new Vec3(ANGLE_SD_RAD, ANGLE_SD_RAD, ANGLE_SD_RAD + UNFELT_RADPS * movingS));
    filter.reset(FIX_CLOCK, 0, CLOCK_SD_S);
    if (Double.isNaN(pose.speedMps())) {
      double[] along = new double[States.COUNT];
      System.arraycopy(forward.toArray(), 0, along, VELOCITY, 3);
      filter.addNoise(along, UNKNOWN_SPEED_SD_MPS * UNKNOWN_SPEED_SD_MPS);
    }
  }

  private static double or(double value, double unstated) {
    return Double.isNaN(value) ? unstated : value;
  }
}
