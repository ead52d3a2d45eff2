package io.plumbline.simulate.instrument;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.scene.Terrain;

/**
 * A LiDAR on the roof. Its owner declares the lever arm and the boresight (roll, pitch and yaw);
 * the errors are what a calibration leaves.
 */
public record Mount(Vec3 leverArmM, Vec3 boresightDeg, Vec3 errorM, Rotation declaredFromLidar) {
  public static Mount draw(Dice dice, boolean atAnAngle) {
    Vec3 armM = new Vec3(dice.between(-0.3, 0.8), dice.between(-0.2, 0.2), dice.between(1, 1.4));
    Dice turn = dice.fork("boresight");
    Vec3 turnDeg = new Vec3(turn.between(-2, 2), turn.between(-3, 3), turn.between(-180, 180));
    return new Mount(
        Precision.round(armM, 2),
        atAnAngle ? Precision.round(turnDeg, 1) : Vec3.ZERO,
        dice.normal3(0.015),
        Rotation.about(dice.normal3(Math.toRadians(0.1))));
  }

  Rotation vehicleFromDeclared() {
    return Rotation.fromEulerDeg(boresightDeg);
  }

  /** Where the LiDAR really is on the Earth. The attitude is that of its own axes. */
  public Truth truth(Trajectory trajectory, double timeS) {
    Truth at = trajectory.at(timeS, leverArmM.plus(errorM));
    Rotation enuFromLidar =
        at.enuFromVehicle().times(vehicleFromDeclared()).times(declaredFromLidar);
    return new Truth(at.position(), at.velocityEnuMps(), enuFromLidar);
  }

  /** Where the LiDAR really is in the scene. */
  public Pose pose(Terrain terrain, Trajectory trajectory, double timeS) {
    return terrain.toScene(truth(trajectory, timeS));
  }
}
