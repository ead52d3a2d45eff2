package io.plumbline.simulate.scene;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.motion.Course;
import io.plumbline.simulate.motion.Motion;
import io.plumbline.simulate.motion.Route;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;

/** A driver who keeps to the lane of a given road, slows for corners and waits at red lights. */
public final class RoadCourse implements Course {
  public static final double TOP_SPEED_MPS = 13;
  private static final double IMU_HEIGHT_M = 0.7;
  private static final double AXLE_BEHIND_M = 0.9;

  private final Dice dice;
  private final Road road;
  private final double cruiseMps;
  private final double corneringMps2;
  private final Waves pace;
  private final Waves weave;
  private final Waves camberRad;
  private Geodetic position;
  private Vec3 sceneM;
  private double stationM = Road.START_M;
  private double yawRad;
  private int junction;
  private double waitS;

  public RoadCourse(Dice dice, Road road) {
    this.dice = dice;
    this.road = road;
    cruiseMps = dice.between(7, TOP_SPEED_MPS / 1.2);
    corneringMps2 = dice.between(1.2, 2.5);
    pace = new Waves(dice, 0.2, 100, 500);
    weave = new Waves(dice, 1, 60, 400);
    camberRad = new Waves(dice, 0.02, 80, 900);
    waitS = dice.chance(0.6) ? dice.between(3, 8) : 0;
    position = start(road);
    sceneM = road.terrain().toScene(position);
    yawRad = startYawRad();
  }

  /** Where the IMU of every vehicle on this road starts. */
  public static Geodetic start(Road road) {
    return road.terrain().toEarth(road.at(Road.START_M, 0).plus(new Vec3(0, 0, IMU_HEIGHT_M)));
  }

  @Override
  public double startYawRad() {
    return road.yawRad(Road.START_M);
  }

  @Override
  public double startSpeedMps() {
    return waitS > 0 ? 0 : cruiseMps;
  }

  @Override
  public Route.Leg aim(double speedMps) {
    if (junction < road.junctionsM().size() && stationM > road.junctionsM().get(junction) - 35) {
      junction++;
      waitS = dice.chance(0.2) ? dice.between(2, 10) : 0;
    }
    waitS -= speedMps == 0 ? Motion.STEP_S : 0;
    double wantedMps = cruiseMps * (1 + pace.at(stationM));
    for (int aheadM = 0; aheadM <= 35; aheadM += 5) {
      // v^2 / r is the sideways acceleration that the driver accepts.
      double curvaturePerM = Math.abs(road.curvaturePerM(stationM + aheadM));
      wantedMps = Math.min(wantedMps, Math.sqrt(corneringMps2 / curvaturePerM));
    }
    // Follow the bend that comes once the steering has answered, and turn back toward the lane.
    Vec3 offM = sceneM.minus(road.at(stationM, 0));
    double laneRad = road.yawRad(stationM - AXLE_BEHIND_M);
    double leftM = offM.y() * Math.cos(laneRad) - offM.x() * Math.sin(laneRad);
    double lookM = 6 + 2.5 * speedMps;
    double curvaturePerM =
        road.curvaturePerM(stationM - AXLE_BEHIND_M + 0.7 * speedMps)
            - 2 * (yawRad - laneRad) / lookM
            - 1.5 * leftM / (lookM * lookM);
    return new Route.Leg(waitS > 0 ? 0 : wantedMps, curvaturePerM, 0);
  }

  @Override
  public double weavePerM(double distanceM) {
    return 6e-4 * weave.at(distanceM);
  }

  @Override
  public Rotation enuFromRoad(double distanceM, double headingRad) {
    Terrain terrain = road.terrain();
    // The scene's up leans away from the local one with distance; the second term makes up for it.
    double sunkM = terrain.heightM(sceneM.x(), sceneM.y()) + IMU_HEIGHT_M - sceneM.z();
    double gradeRad = terrain.slope(sceneM, headingRad) + 0.05 * sunkM;
    double rollRad = terrain.slope(sceneM, headingRad + Math.PI / 2) + camberRad.at(distanceM);
    return Rotation.fromEuler(rollRad, -gradeRad, headingRad);
  }

  @Override
  public void moved(Vec3 imuEnuMps, double headingRad) {
    yawRad = headingRad;
    position = Trajectory.nudged(position, imuEnuMps.times(Motion.STEP_S));
    sceneM = road.terrain().toScene(position);
    stationM = road.stationOf(sceneM, stationM, 2);
  }
}
