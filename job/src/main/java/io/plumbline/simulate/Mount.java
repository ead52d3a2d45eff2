package io.plumbline.simulate;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.Terrain.Pose;

/**
 * A LiDAR on the roof. Its owner declares the lever arm and believes it level and straight; the
 * errors are what a calibration leaves.
 */
record Mount(Vec3 leverArmM, Vec3 errorM, Rotation vehicleFromLidar) {
  static Mount draw(Dice dice) {
    Vec3 armM = new Vec3(dice.between(-0.3, 0.8), dice.between(-0.2, 0.2), dice.between(1, 1.4));
    return new Mount(
        Precision.round(armM, 2),
        dice.normal3(0.015),
        Rotation.about(dice.normal3(Math.toRadians(0.1))));
  }

  /** Where the LiDAR really is. */
  Pose pose(Terrain terrain, Trajectory trajectory, double timeS) {
    Pose vehicle = terrain.toScene(trajectory.at(timeS, leverArmM.plus(errorM)));
    return new Pose(vehicle.positionM(), vehicle.sceneFromBody().times(vehicleFromLidar));
  }
}
