package io.plumbline.simulate.motion;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;

/**
 * A multirotor in gusty wind. It hovers, climbs and flies in any direction whichever way it faces,
 * and tilts so that its thrust gives the acceleration and overcomes the drag.
 */
public final class AerialMotion implements Motion {
  private static final double GRAVITY_MPS2 = 9.8;
  private static final double LOCAL_M = 25;

  private final Dice dice;
  private final boolean local;
  private final double dragPerS;
  private final Vec3 windEnuMps;
  private final Waves gustEastMps;
  private final Waves gustNorthMps;
  private final double takeOffS;

  private double timeS;
  private double legEndS;
  private Vec3 goalEnuMps = Vec3.ZERO;
  private double goalHeightM;
  private double goalYawRad;
  private double heightM;
  private Vec3 positionM = Vec3.ZERO;
  private double airborne;
  private Vec3 velocityEnuMps = Vec3.ZERO;
  private Vec3 commandEnuMps2 = Vec3.ZERO;
  private Vec3 accelEnuMps2 = Vec3.ZERO;
  private double yawRad;
  private double yawRateRadps;

  /** A {@code local} one stays low, and near where it started. */
  public AerialMotion(Dice dice, boolean local) {
    this.local = local;
    this.dice = dice;
    dragPerS = dice.between(0.1, 0.25);
    windEnuMps = new Vec3(dice.normal(2.5), dice.normal(2.5), 0);
    gustEastMps = new Waves(dice, 2, 3, 30);
    gustNorthMps = new Waves(dice, 2, 3, 30);
    yawRad = dice.between(-Math.PI, Math.PI);
    goalYawRad = yawRad;
    goalHeightM = dice.between(20, 60) / (local ? 3 : 1);
    takeOffS = dice.chance(0.65) ? dice.between(5, 25) : 0;
    legEndS = takeOffS + 8;
    if (takeOffS == 0) {
      airborne = 1;
      heightM = goalHeightM;
      chooseLeg();
      velocityEnuMps = goalEnuMps;
    }
  }

  @Override
  public Step next() {
    timeS += STEP_S;
    if (timeS > takeOffS) {
      fly();
    }
    // thrust = a + g + drag (v - wind), and it points along the vehicle's z axis.
    Vec3 airEnuMps = windEnuMps.plus(new Vec3(gustEastMps.at(timeS), gustNorthMps.at(timeS), 0));
    Vec3 thrustEnuMps2 =
        accelEnuMps2
            .plus(new Vec3(0, 0, GRAVITY_MPS2))
            .plus(velocityEnuMps.minus(airEnuMps).times(dragPerS * airborne * airborne));
    Vec3 thrust = Rotation.about(new Vec3(0, 0, -yawRad)).apply(thrustEnuMps2);
    double rollRad = -Math.asin(thrust.y() / thrust.norm());
    double pitchRad = Math.atan2(thrust.x(), thrust.z());
    return new Step(velocityEnuMps, Rotation.fromEuler(rollRad, pitchRad, yawRad), 0);
  }

  private void fly() {
    if (timeS > legEndS) {
      chooseLeg();
    }
    airborne += (1 - airborne) * STEP_S;
    double climbMps = 3 * Math.tanh((goalHeightM - heightM) / 12);
    Vec3 wantedMps2 = goalEnuMps.plus(new Vec3(0, 0, climbMps)).minus(velocityEnuMps).times(0.6);
    wantedMps2 = wantedMps2.times(3.5 / Math.max(3.5, wantedMps2.norm()));
    commandEnuMps2 = commandEnuMps2.toward(wantedMps2, STEP_S / 0.25);
    accelEnuMps2 = accelEnuMps2.toward(commandEnuMps2, STEP_S / 0.25);
    velocityEnuMps = velocityEnuMps.plus(accelEnuMps2.times(STEP_S));
    positionM = positionM.plus(velocityEnuMps.times(STEP_S));
    heightM += velocityEnuMps.z() * STEP_S;
    double turnRad = Math.IEEEremainder(goalYawRad - yawRad, 2 * Math.PI);
    yawRateRadps += (0.7 * Math.tanh(turnRad) - yawRateRadps) * STEP_S / 0.4;
    yawRad += yawRateRadps * STEP_S;
  }

  private void chooseLeg() {
    legEndS = timeS + dice.between(6, 30);
    double courseRad = dice.between(-Math.PI, Math.PI);
    double speedMps = dice.chance(0.25) ? 0 : dice.between(2, 14);
    if (local) {
      legEndS = timeS + (legEndS - timeS) / 2;
      speedMps /= 2;
      if (positionM.horizontalNorm() > LOCAL_M) {
        courseRad = Math.atan2(-positionM.y(), -positionM.x()) + courseRad / 4;
      }
    }
    goalEnuMps = new Vec3(Math.cos(courseRad), Math.sin(courseRad), 0).times(speedMps);
    if (dice.chance(0.5)) {
      goalYawRad = courseRad;
    }
    if (dice.chance(0.3)) {
      goalHeightM = dice.between(15, 120) / (local ? 3 : 1);
    }
  }
}
