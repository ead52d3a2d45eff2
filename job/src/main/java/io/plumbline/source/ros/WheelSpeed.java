package io.plumbline.source.ros;

import io.plumbline.geo.Vec3;

/**
 * The speed in a series of nav_msgs/Odometry. Some drivers fill in the pose alone, and their twist
 * of zero would look like wheels that stand still; so until a twist has shown motion, the speed is
 * the pose's.
 */
final class WheelSpeed {
  /** Over a longer pause, the path between two poses is not known. */
  private static final double MAX_STEP_S = 1;

  private boolean hasTwist;
  private double lastTime = Double.NaN;
  private Vec3 lastPositionM = Vec3.ABSENT;

  /** Along the axes of the message's child frame; NaN if it cannot be told. */
  Vec3 velocityMps(double time, Messages.Odometry odometry) {
    double stepS = time - lastTime;
    Vec3 stepM = odometry.positionM().minus(lastPositionM);
    lastTime = time;
    lastPositionM = odometry.positionM();
    hasTwist |= odometry.velocityMps().norm() != 0;
    if (hasTwist || stepM.norm() == 0) {
      return odometry.velocityMps();
    }
    return stepS > 0 && stepS < MAX_STEP_S
        ? odometry.attitude().inverse().apply(stepM).times(1 / stepS)
        : Vec3.ABSENT;
  }
}
