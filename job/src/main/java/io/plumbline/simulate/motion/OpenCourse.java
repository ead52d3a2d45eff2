package io.plumbline.simulate.motion;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;

/** A route's legs taken one after another, over hills that are made up on the way. */
public final class OpenCourse implements Course {
  private final Route route;
  private final Waves gradeRad;
  private final Waves camberRad;
  private final Waves weave;
  private final double startYawRad;
  private Route.Leg leg;
  private boolean upToSpeed;
  private double heldS;

  public OpenCourse(Dice dice, Route.Roads roads) {
    route = new Route(dice.fork("route"), roads);
    gradeRad =
        new Waves(dice, dice.between(0.01, roads == Route.Roads.TOWN ? 0.12 : 0.06), 400, 4000);
    camberRad = new Waves(dice, 0.035, 80, 900);
    weave = new Waves(dice, 1, 60, 400);
    startYawRad = dice.between(-Math.PI, Math.PI);
    leg = route.next();
  }

  @Override
  public double startYawRad() {
    return startYawRad;
  }

  @Override
  public Route.Leg aim(double speedMps) {
    Route.Leg aim = leg;
    upToSpeed |= Math.abs(leg.speedMps() - speedMps) <= (leg.speedMps() == 0 ? 0 : 0.4);
    heldS += upToSpeed ? Motion.STEP_S : 0;
    if (heldS > leg.holdS()) {
      leg = route.next();
      upToSpeed = false;
      heldS = 0;
    }
    return aim;
  }

  @Override
  public double startSpeedMps() {
    return leg.speedMps();
  }

  @Override
  public double weavePerM(double distanceM) {
    return 2e-4 * weave.at(distanceM);
  }

  @Override
  public Rotation enuFromRoad(double distanceM, double yawRad) {
    // Positive pitch is nose down.
    return Rotation.fromEuler(camberRad.at(distanceM), -gradeRad.at(distanceM), yawRad);
  }

  @Override
  public void moved(Vec3 imuEnuMps, double yawRad) {}
}
