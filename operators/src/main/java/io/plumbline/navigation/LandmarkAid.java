package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.FIX_CLOCK;
import static io.plumbline.navigation.States.LIDAR_YAW;
import static io.plumbline.navigation.States.MOUNT_YAW;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pole;

/**
 * A pole matched to a landmark as a measurement: landmark = p + v t + R M' Rz(yaw) pole, east and
 * north. Scans are stamped on the fixes' clock, and the estimate must have an attitude.
 */
public final class LandmarkAid {
  /** The time in which a drift away from the landmarks is taken to have built up. */
  private static final double DRIFT_S = 2;

  private static final double TIMING_SD_S = 0.03;

  /** How the vehicle is turned, and how it moves in its own axes, as its scanner has them. */
  public record Carrier(Rotation ecefFromVehicle, Vec3 velocityMps, Vec3 rateRadps) {}

  private LandmarkAid() {}

  /** At a scan's time. */
  public static Carrier carrier(NavState s, double time) {
    Rotation bodyFromVehicle =
        s.vehicleFromBody().inverse().times(Rotation.about(new Vec3(0, 0, s.get(LIDAR_YAW))));
    Rotation turned = Rotation.about(s.rateBodyRadps.times(leadS(s, time)));
    Rotation enuFromVehicle = s.enuFromBody.times(turned).times(bodyFromVehicle);
    return new Carrier(
        s.ecefFromEnu().times(enuFromVehicle),
        enuFromVehicle.inverse().apply(s.vector(VELOCITY)),
        bodyFromVehicle.inverse().apply(s.rateBodyRadps));
  }

  /** Where the IMU is at a scan's time. */
  public static Vec3 originEnuM(NavState s, double time) {
    return s.vector(POSITION).plus(s.vector(VELOCITY).times(leadS(s, time)));
  }

  /** From the origin to a pole, on the level, with the motion during the sweep taken out. */
  public static Vec3 sightEnuM(NavState s, double time, Pole pole) {
    double afterS = Double.isNaN(pole.afterS()) ? 0 : pole.afterS();
    Rotation turned = Rotation.about(s.rateBodyRadps.times(leadS(s, time) + afterS));
    Vec3 vehicle = Rotation.about(new Vec3(0, 0, s.get(LIDAR_YAW))).apply(pole.positionM());
    Vec3 enu = s.enuFromBody.times(turned).times(s.vehicleFromBody().inverse()).apply(vehicle);
    return enu.plus(s.vector(VELOCITY).times(afterS)).level();
  }

  /** From the origin to a point on the Earth, on the level. */
  public static Vec3 offsetEnuM(NavState s, Vec3 originEnuM, Geodetic point) {
    return s.toEnu(point).minus(originEnuM).level();
  }

  /** {@code residualM} is the landmark less the pole, and {@code sightM} the line of sight. */
  public static Measurement[] observe(
      NavState s, double time, Vec3 sightM, Vec3 residualM, double varianceM2) {
    Measurement[] axes = new Measurement[2];
    for (int i = 0; i < 2; i++) {
      double swing = Vec3.UNIT_Z.cross(sightM).get(i);
      StateRow h =
          new StateRow()
              .with(POSITION + i, 1)
              .with(VELOCITY + i, leadS(s, time))
              .with(FIX_CLOCK, s.get(VELOCITY + i) + swing * s.rateBodyRadps.z())
              .with(ATTITUDE + 2, swing)
              .with(MOUNT_YAW, -swing)
              .with(LIDAR_YAW, swing);
      axes[i] = new Measurement(residualM.get(i), h, varianceM2);
    }
    return axes;
  }

  /** All lines of sight are found to need turning by an angle. */
  public static Measurement bearing(double turnRad, double sdRad) {
    return new Measurement(turnRad, nose().with(LIDAR_YAW, 1), sdRad * sdRad);
  }

  /**
   * The standard deviation of every line of sight. In a bend, a doubt in time is one in bearing.
   */
  public static double bearingSdRad(Filter filter) {
    double turnRadps = filter.state().rateBodyRadps.z();
    StateRow h = nose().with(LIDAR_YAW, 1).with(FIX_CLOCK, turnRadps);
    double timingRad = TIMING_SD_S * turnRadps;
    return Math.sqrt(filter.innovationVariance(new Measurement(0, h, timingRad * timingRad)));
  }

  /** Turns all lines of sight by a small angle, which the heading and the scanner share. */
  public static void turnSights(Filter filter, double turnRad) {
    filter.addNoise(ATTITUDE + 2, turnRad * turnRad / 4);
    filter.addNoise(LIDAR_YAW, turnRad * turnRad);
    filter.fuse(bearing(turnRad, turnRad / 5));
  }

  public static double headingVariance(Filter filter) {
    return filter.innovationVariance(new Measurement(0, nose(), 0));
  }

  /** How far all lines of sight have been turned by updates so far. */
  public static double turnedRad(NavState s) {
    return s.correctedYawRad - s.get(MOUNT_YAW) + s.get(LIDAR_YAW);
  }

  /**
   * Moves the track onto the landmarks' word without changing the fix that it predicts: the fixes'
   * error state, whose first index is {@code fixState}, takes up the difference.
   */
  public static void moveTrack(Filter filter, Vec3 byM, int fixState) {
    double[] error = new double[States.COUNT];
    for (int i = 0; i < 2; i++) {
      double[] along = new double[States.COUNT];
      along[POSITION + i] = 1;
      along[fixState + i] = -1;
      Vectors.add(error, byM.get(i), along);
      filter.addNoise(along, Math.min(byM.dot(byM), 0.1));
    }
    filter.state().correct(error);
    filter.probes().clear();
  }

  /** The track has been drifting away from the landmarks, so the next update may take it back. */
  public static void loosenTrack(Filter filter, Vec3 byM, int fixState) {
    double[] along = new double[States.COUNT];
    for (int i = 0; i < 2; i++) {
      along[POSITION + i] = byM.get(i);
      along[VELOCITY + i] = byM.get(i) / DRIFT_S;
      along[fixState + i] = -byM.get(i);
    }
    filter.addNoise(along, 1);
    filter.probes().clear();
  }

  /** The Jacobian of the direction of the vehicle's nose. */
  private static StateRow nose() {
    return new StateRow().with(ATTITUDE + 2, 1).with(MOUNT_YAW, -1);
  }

  private static double leadS(NavState s, double time) {
    return time - s.time + s.get(FIX_CLOCK);
  }
}
