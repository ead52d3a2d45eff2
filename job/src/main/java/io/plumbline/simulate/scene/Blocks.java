package io.plumbline.simulate.scene;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.PlaneSet.Plane;
import io.plumbline.simulate.motion.BlockCourse;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Precision;
import java.util.ArrayList;
import java.util.List;

/** The buildings along a path, and the road under it, as planes. Its frame is the Earth's own. */
public final class Blocks {
  public static final double REACH_M = 50;

  private static final double STEP_S = 0.2;
  private static final double CLEARANCE_M = 4.5;
  private static final double ROAD_TILE_M = 40;

  /** So that the road ahead of the last scan has buildings too. */
  private static final int BEYOND_S = 8;

  /** The IMU is about this high. */
  private static final double ROAD_BELOW_M = 0.7;

  /** A plane, with the vectors whose products with a point give its place along the two edges. */
  public record Face(
      Vec3 cornerM, Vec3 normal, Vec3 perA, Vec3 perB, Vec3 middleM, double radiusM) {
    static Face of(Plane plane) {
      Rotation ecefFromEnu = plane.corner().ecefFromEnu();
      Vec3 a = ecefFromEnu.apply(plane.aEnuM());
      Vec3 b = ecefFromEnu.apply(plane.bEnuM());
      Vec3 corner = plane.corner().toEcef();
      Vec3 half = a.plus(b).times(0.5);
      return new Face(
          corner,
          a.cross(b).times(1 / a.cross(b).norm()),
          a.times(1 / a.dot(a)),
          b.times(1 / b.dot(b)),
          corner.plus(half),
          half.norm());
    }
  }

  private record Footprint(Geodetic middle, Vec3 along, double halfLengthM, double halfDepthM) {
    boolean isNear(Geodetic point, double marginM) {
      if (Math.abs(point.latDeg() - middle.latDeg()) > 1e-3) {
        return false;
      }
      Vec3 to = middle.enuTo(point);
      return Math.abs(to.dot(along)) < halfLengthM + marginM
          && Math.abs(to.cross(along).z()) < halfDepthM + marginM;
    }
  }

  private final List<Plane> planes = new ArrayList<>();
  private final List<Face> faces;

  public Blocks(Dice dice, Trajectory trajectory, int seconds) {
    List<Truth> path = new ArrayList<>();
    for (int i = 0; i * STEP_S < seconds + BEYOND_S; i++) {
      path.add(trajectory.at(i * STEP_S, Vec3.ZERO));
    }
    double stepM = BlockCourse.SPEED_MPS * STEP_S;
    double roadM = path.get(0).position().heightM() - ROAD_BELOW_M;
    for (int i = 0; i < path.size(); i += (int) (ROAD_TILE_M / 2 / stepM)) {
      Geodetic at =
          level(path.get(i).position(), new Vec3(-ROAD_TILE_M / 2, -ROAD_TILE_M / 2, 0), roadM);
      add(at, new Vec3(ROAD_TILE_M, 0, 0), new Vec3(0, ROAD_TILE_M, 0));
    }
    List<Footprint> built = new ArrayList<>();
    for (int side : new int[] {1, -1}) {
      Dice lots = dice.fork("side " + side);
      for (double m = -20; m < path.size() * stepM; ) {
        double lengthM = lots.between(10, 24);
        int index = (int) Math.round((m + lengthM / 2) / stepM);
        Truth at = path.get(Math.max(0, Math.min(index, path.size() - 1)));
        double yawRad = at.enuFromVehicle().yawRad() + lots.normal(0.04);
        Vec3 along = new Vec3(Math.cos(yawRad), Math.sin(yawRad), 0);
        double depthM = lots.between(8, 14);
        Vec3 outM = Vec3.UNIT_Z.cross(along).times(side * (lots.between(6, 12) + depthM / 2));
        Geodetic middle =
            level(at.position(), outM.plus(along.times(Math.min(0, index) * stepM)), roadM);
        Footprint lot = new Footprint(middle, along, lengthM / 2, depthM / 2);
        double heightM = lots.between(8, 25);
        if (path.stream().noneMatch(p -> lot.isNear(p.position(), CLEARANCE_M))
            && built.stream().noneMatch(other -> lot.isNear(other.middle(), 4))) {
          built.add(lot);
          build(lot, heightM);
        }
        m += lengthM + lots.between(4, 12);
      }
    }
    faces = planes.stream().map(Face::of).toList();
  }

  public List<Plane> planes() {
    return planes;
  }

  public List<Face> near(Vec3 ecefM) {
    return faces.stream()
        .filter(face -> face.middleM().minus(ecefM).norm() < REACH_M + face.radiusM())
        .toList();
  }

  private void build(Footprint lot, double heightM) {
    Vec3 x = lot.along().times(lot.halfLengthM());
    Vec3 y = Vec3.UNIT_Z.cross(lot.along()).times(lot.halfDepthM());
    List<Vec3> corners = List.of(x.plus(y), y.minus(x), x.plus(y).times(-1), x.minus(y));
    for (int i = 0; i < corners.size(); i++) {
      add(
          level(lot.middle(), corners.get(i), lot.middle().heightM()),
          corners.get((i + 1) % corners.size()).minus(corners.get(i)),
          new Vec3(0, 0, heightM));
    }
  }

  /** As the map's file keeps it, so that the map is exact. */
  private void add(Geodetic corner, Vec3 aEnuM, Vec3 bEnuM) {
    planes.add(
        new Plane(
            Precision.round(corner),
            Precision.round(aEnuM, Precision.METRES),
            Precision.round(bEnuM, Precision.METRES),
            Double.NaN));
  }

  private static Geodetic level(Geodetic from, Vec3 enuM, double heightM) {
    Geodetic moved = Trajectory.nudged(from, enuM);
    return new Geodetic(moved.latDeg(), moved.lonDeg(), heightM);
  }
}
