package io.plumbline.simulate.motion;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import java.util.function.Function;

/** A road vehicle: a bicycle model on hilly roads, with a sprung body and tyres that slip. */
public final class GroundMotion implements Motion {
  private static final double SPRING_RADPS = 7;
  private static final double DAMPING = 0.6;

  private final Course course;
  private final double throttleMps2;
  private final double brakeMps2;
  private final double rollRadPerMps2;
  private final double pitchRadPerMps2;
  private final double slipRadPerMps2;
  private final Vec3 imuFromAxleM;

  private double distanceM;
  private double speedMps;
  private double accelMps2;
  private double steeringPerM;
  private double curvaturePerM;
  private double yawRad;
  // The body's roll (x) and pitch (y) on its springs, and the rear axle's side-slip (z).
  private Vec3 leanRad = Vec3.ZERO;
  private Vec3 leanRadps = Vec3.ZERO;
  private Vec3 imuFromAxleEnuM = Vec3.ZERO;

  public GroundMotion(Dice dice, Function<Dice, Course> courses) {
    throttleMps2 = dice.between(0.9, 2.4);
    brakeMps2 = dice.between(1.5, 3.5);
    rollRadPerMps2 = dice.between(0.005, 0.012);
    pitchRadPerMps2 = dice.between(0.002, 0.005);
    slipRadPerMps2 = dice.between(0.003, 0.008);
    imuFromAxleM = new Vec3(dice.between(0, 1.8), dice.between(-0.4, 0.4), dice.between(0.1, 0.8));
    course = courses.apply(dice);
    yawRad = course.startYawRad();
    speedMps = course.startSpeedMps();
    step(); // Gives the lever arm a previous value.
  }

  @Override
  public Step next() {
    Step step = step();
    course.moved(step.velocityEnuMps(), yawRad);
    return step;
  }

  private Step step() {
    follow(course.aim(speedMps));
    distanceM += speedMps * STEP_S;
    double yawRateRadps = speedMps * (curvaturePerM + course.weavePerM(distanceM));
    yawRad += yawRateRadps * STEP_S;
    lean(speedMps * yawRateRadps);

    Rotation enuFromRoad = course.enuFromRoad(distanceM, yawRad);
    Rotation enuFromVehicle =
        enuFromRoad.times(Rotation.about(new Vec3(leanRad.x(), leanRad.y(), 0)));
    Vec3 axleEnuMps = enuFromRoad.apply(new Vec3(speedMps, speedMps * leanRad.z(), 0));
    Vec3 armEnuM = enuFromVehicle.apply(imuFromAxleM);
    Vec3 swingEnuMps = armEnuM.minus(imuFromAxleEnuM).times(1 / STEP_S);
    imuFromAxleEnuM = armEnuM;
    double treadMps = speedMps + 0.004 * accelMps2 * Math.abs(speedMps);
    return new Step(axleEnuMps.plus(swingEnuMps), enuFromVehicle, treadMps);
  }

  private void follow(Route.Leg leg) {
    boolean stopping = leg.speedMps() == 0;
    // A driver eases off the brake as the vehicle stops, but does stop in a finite time.
    double wantedMps2 =
        stopping
            ? -Math.signum(speedMps) * Math.sqrt(0.1 + Math.abs(speedMps))
            : (leg.speedMps() - speedMps) / 1.5;
    double limitMps2 = throttleMps2 / (1 + Math.abs(speedMps) / 25);
    accelMps2 +=
        (Math.max(-brakeMps2, Math.min(limitMps2, wantedMps2)) - accelMps2) * STEP_S / 0.35;
    double nextMps = speedMps + accelMps2 * STEP_S;
    if (stopping && nextMps * speedMps <= 0) {
      nextMps = 0;
      accelMps2 = 0;
    }
    speedMps = nextMps;
    steeringPerM += (leg.curvaturePerM() - steeringPerM) * STEP_S / 0.35;
    curvaturePerM += (steeringPerM - curvaturePerM) * STEP_S / 0.35;
  }

  private void lean(double leftwardMps2) {
    Vec3 steadyRad =
        new Vec3(
            rollRadPerMps2 * leftwardMps2,
            -pitchRadPerMps2 * accelMps2,
            -slipRadPerMps2 * leftwardMps2);
    // x'' = w^2 (steady - x) - 2 z w x'
    Vec3 leanRadps2 =
        steadyRad
            .minus(leanRad)
            .times(SPRING_RADPS * SPRING_RADPS)
            .minus(leanRadps.times(2 * DAMPING * SPRING_RADPS));
    leanRadps = leanRadps.plus(leanRadps2.times(STEP_S));
    leanRad = leanRad.plus(leanRadps.times(STEP_S));
    if (leanRad.norm() + leanRadps.norm() < 1e-12) { // Subnormal numbers are very slow.
      leanRad = Vec3.ZERO;
      leanRadps = Vec3.ZERO;
    }
  }
}
