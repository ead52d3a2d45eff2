package io.plumbline.simulate.motion;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;

/** Level streets at a steady 30 km/h, turning at the junctions and never back. */
public final class BlockCourse implements Course {
  public static final double SPEED_MPS = 30 / 3.6;

  private static final double RADIUS_M = 18;

  private final Dice dice;
  private final double startYawRad;
  private double curvaturePerM;
  private double leftM;

  /** The quarter turns made so far, from -1 to 1. */
  private int quarter;

  public BlockCourse(Dice dice) {
    this.dice = dice;
    startYawRad = dice.between(-Math.PI, Math.PI);
    leftM = dice.between(50, 130);
  }

  @Override
  public double startYawRad() {
    return startYawRad;
  }

  @Override
  public double startSpeedMps() {
    return SPEED_MPS;
  }

  @Override
  public Route.Leg aim(double speedMps) {
    leftM -= speedMps * Motion.STEP_S;
    if (leftM < 0 && curvaturePerM != 0) {
      curvaturePerM = 0;
      leftM = dice.between(70, 160);
    } else if (leftM < 0) {
      int turn = quarter == 0 ? (int) dice.sign() : -quarter;
      quarter += turn;
      curvaturePerM = turn / RADIUS_M;
      leftM = RADIUS_M * Math.PI / 2;
    }
    return new Route.Leg(SPEED_MPS, curvaturePerM, 0);
  }

  @Override
  public double weavePerM(double distanceM) {
    return 0;
  }

  @Override
  public Rotation enuFromRoad(double distanceM, double yawRad) {
    return Rotation.fromEuler(0, 0, yawRad);
  }

  @Override
  public void moved(Vec3 imuEnuMps, double yawRad) {}
}
