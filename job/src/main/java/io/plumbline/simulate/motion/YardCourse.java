package io.plumbline.simulate.motion;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;

/** Errands about an uneven yard: from one random point to the next, with a stop at some. */
public final class YardCourse implements Course {
  private static final double ARRIVED_M = 12;
  private static final double TIGHTEST_PER_M = 1 / 5.5;
  private static final double SIDEWAYS_MPS2 = 2.5;

  private final Dice dice;
  private final double halfWidthM;
  private final Waves pitchRad;
  private final Waves rollRad;
  private final double startYawRad;
  private Vec3 positionM = Vec3.ZERO;
  private double yawRad;
  private Vec3 goalM = Vec3.ZERO;
  private double cruiseMps;
  private double waitS;

  public YardCourse(Dice dice) {
    this.dice = dice;
    halfWidthM = dice.between(30, 60);
    pitchRad = new Waves(dice, 0.02, 60, 400);
    rollRad = new Waves(dice, 0.02, 60, 400);
    startYawRad = dice.between(-Math.PI, Math.PI);
    yawRad = startYawRad;
    chooseErrand();
  }

  @Override
  public double startYawRad() {
    return startYawRad;
  }

  @Override
  public double startSpeedMps() {
    return waitS > 0 ? 0 : cruiseMps;
  }

  @Override
  public Route.Leg aim(double speedMps) {
    if (waitS > 0) {
      waitS -= speedMps == 0 ? Motion.STEP_S : 0;
      return new Route.Leg(0, 0, 0);
    }
    Vec3 aheadM = goalM.minus(positionM);
    if (aheadM.horizontalNorm() < ARRIVED_M) {
      chooseErrand();
    }
    double offRad = Math.IEEEremainder(Math.atan2(aheadM.y(), aheadM.x()) - yawRad, 2 * Math.PI);
    double mostPerM = Math.min(TIGHTEST_PER_M, SIDEWAYS_MPS2 / (1 + speedMps * speedMps));
    double wantedMps = Math.abs(offRad) > 0.6 ? Math.min(cruiseMps, 4) : cruiseMps;
    return new Route.Leg(wantedMps, mostPerM * Math.tanh(1.5 * offRad), 0);
  }

  @Override
  public double weavePerM(double distanceM) {
    return 0;
  }

  @Override
  public Rotation enuFromRoad(double distanceM, double headingRad) {
    return Rotation.fromEuler(rollRad.at(distanceM), pitchRad.at(distanceM), headingRad);
  }

  @Override
  public void moved(Vec3 imuEnuMps, double headingRad) {
    positionM = positionM.plus(imuEnuMps.times(Motion.STEP_S));
    yawRad = headingRad;
  }

  private void chooseErrand() {
    goalM = new Vec3(dice.between(-1, 1), dice.between(-1, 1), 0).times(halfWidthM);
    cruiseMps = dice.between(2, 8);
    waitS = dice.chance(0.35) ? dice.between(3, 30) : 0;
  }
}
