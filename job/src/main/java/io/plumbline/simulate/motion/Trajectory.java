package io.plumbline.simulate.motion;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;

/**
 * A motion on the rotating WGS 84 ellipsoid, with what perfect sensors would read. It is computed
 * as it is asked for, and remembers only the last few seconds. Times count from the drive's start.
 */
public final class Trajectory {
  private static final double SEMI_MAJOR_M = 6_378_137.0;
  private static final double ECCENTRICITY2 = 6.694_379_990_14e-3;
  private static final double STEP_S = Motion.STEP_S;
  // Sensors whose stamps lag measure a little before time zero.
  private static final double FIRST_KNOT_S = -1;
  private static final int KEPT_KNOTS = 128;

  /** Specific force and angular rate against the stars, in the vehicle frame. */
  public record Inertial(Vec3 forceMps2, Vec3 rateRadps, double speedMps) {}

  private record Knot(Geodetic position, Motion.Step step, Vec3 turnRadps, Inertial inertial) {}

  private final Motion motion;
  private final Knot[] knots = new Knot[KEPT_KNOTS];
  private int knotCount;
  private Motion.Step before;
  private Motion.Step now;
  private Geodetic position;

  public Trajectory(Motion motion, Geodetic start) {
    this.motion = motion;
    before = motion.next();
    now = motion.next();
    position = start;
  }

  public Inertial inertial(double timeS) {
    int index = reach(timeS);
    Inertial a = knot(index).inertial();
    Inertial b = knot(index + 1).inertial();
    double share = share(timeS, index);
    return new Inertial(
        a.forceMps2().toward(b.forceMps2(), share),
        a.rateRadps().toward(b.rateRadps(), share),
        a.speedMps());
  }

  public double wheelSpeedMps(double timeS) {
    int index = reach(timeS);
    double from = knot(index).step().wheelSpeedMps();
    return from + share(timeS, index) * (knot(index + 1).step().wheelSpeedMps() - from);
  }

  /** The point that lies {@code armM} from the IMU, in the vehicle frame. */
  public Truth at(double timeS, Vec3 armM) {
    int index = reach(timeS);
    Knot a = knot(index);
    Knot b = knot(index + 1);
    double share = share(timeS, index);
    Vec3 turnRadps = a.turnRadps().toward(b.turnRadps(), share);
    Vec3 turnedRad = a.turnRadps().toward(turnRadps, 0.5).times(share * STEP_S);
    Rotation enuFromVehicle = a.step().enuFromVehicle().times(Rotation.about(turnedRad));
    Vec3 velocityMps = a.step().velocityEnuMps().toward(b.step().velocityEnuMps(), share);
    Vec3 travelledM = a.step().velocityEnuMps().toward(velocityMps, 0.5).times(share * STEP_S);
    return new Truth(
        nudged(a.position(), travelledM.plus(enuFromVehicle.apply(armM))),
        velocityMps.plus(enuFromVehicle.apply(turnRadps.cross(armM))),
        enuFromVehicle);
  }

  /** Moves a point by some metres along the meridian, the parallel and the vertical. */
  public static Geodetic nudged(Geodetic from, Vec3 enuM) {
    double sinLat = Math.sin(Math.toRadians(from.latDeg()));
    double w2 = 1 - ECCENTRICITY2 * sinLat * sinLat;
    double normalM = SEMI_MAJOR_M / Math.sqrt(w2);
    double meridianM = normalM * (1 - ECCENTRICITY2) / w2 + from.heightM();
    double parallelM = (normalM + from.heightM()) * Math.sqrt(1 - sinLat * sinLat);
    double lonDeg = from.lonDeg() + Math.toDegrees(enuM.x() / parallelM);
    return new Geodetic(
        from.latDeg() + Math.toDegrees(enuM.y() / meridianM),
        lonDeg - 360 * Math.rint(lonDeg / 360),
        from.heightM() + enuM.z());
  }

  private int reach(double timeS) {
    int index = (int) Math.floor((timeS - FIRST_KNOT_S) / STEP_S);
    while (knotCount <= index + 1) {
      addKnot();
    }
    if (index < Math.max(0, knotCount - KEPT_KNOTS)) {
      throw new IllegalArgumentException("the trajectory has moved on from " + timeS + " s");
    }
    return index;
  }

  private static double share(double timeS, int index) {
    return (timeS - FIRST_KNOT_S) / STEP_S - index;
  }

  private Knot knot(int index) {
    return knots[index % KEPT_KNOTS];
  }

  private void addKnot() {
    Motion.Step after = motion.next();
    Vec3 v = now.velocityEnuMps();
    Vec3 accelEnuMps2 = after.velocityEnuMps().minus(before.velocityEnuMps()).times(0.5 / STEP_S);
    Vec3 turnRadps =
        before
            .enuFromVehicle()
            .inverse()
            .times(after.enuFromVehicle())
            .toAngleRad()
            .times(0.5 / STEP_S);

    // The local axes turn as the vehicle travels: rho = (-vN, vE, vE tan(lat)) / R. One radius
    // serves for both directions, which is wrong by less than 0.01 degrees an hour.
    Vec3 earthRadps = position.earthRateEnuRadps();
    Vec3 transportRadps =
        new Vec3(-v.y(), v.x(), v.x() * earthRadps.z() / earthRadps.y()).times(1 / SEMI_MAJOR_M);
    // f = dv/dt + (2 Omega + rho) x v - g
    Vec3 forceEnuMps2 =
        accelEnuMps2
            .plus(earthRadps.times(2).plus(transportRadps).cross(v))
            .plus(new Vec3(0, 0, position.gravityMps2()));
    Rotation vehicleFromEnu = now.enuFromVehicle().inverse();
    Inertial inertial =
        new Inertial(
            vehicleFromEnu.apply(forceEnuMps2),
            turnRadps.plus(vehicleFromEnu.apply(earthRadps.plus(transportRadps))),
            v.norm());

    knots[knotCount++ % KEPT_KNOTS] = new Knot(position, now, turnRadps, inertial);
    position = nudged(position, v.toward(after.velocityEnuMps(), 0.5).times(STEP_S));
    before = now;
    now = after;
  }
}
