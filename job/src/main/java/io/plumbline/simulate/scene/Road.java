package io.plumbline.simulate.scene;

import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import java.util.ArrayList;
import java.util.List;

/**
 * The middle of one lane through a town: blocks, bends and corners. A station is a distance along
 * it.
 */
public final class Road {
  /** Vehicles start this far along, so that there is a street behind them too. */
  public static final double START_M = 100;

  private record Point(double x, double y, double yawRad, double curvaturePerM) {}

  private final Terrain terrain;
  private final List<Point> metres = new ArrayList<>();
  private final List<Double> junctionsM = new ArrayList<>();

  /** A lane of its own, which never leads back. */
  public Road(Dice dice, Terrain terrain, double lengthM) {
    this.terrain = terrain;
    double mainRad = dice.between(-Math.PI, Math.PI);
    metres.add(new Point(0, 0, mainRad, 0));
    extend(START_M, 0);
    boolean onSideStreet = false;
    double side = 0;
    while (metres.size() < lengthM) {
      double blockM = dice.between(90, 220);
      double wantedRad = mainRad + (onSideStreet ? side * 1.4 : 0) + dice.between(-0.2, 0.2);
      extend(blockM, dice.chance(0.5) ? 0 : (wantedRad - last().yawRad()) / blockM);
      junctionsM.add((double) metres.size());
      if (dice.chance(0.55)) {
        onSideStreet = !onSideStreet;
        side = onSideStreet ? dice.sign() : side;
        double turnRad =
            mainRad + (onSideStreet ? side * dice.between(1.2, 1.6) : 0) - last().yawRad();
        double radiusM = dice.between(14, 25);
        extend(Math.abs(turnRad) * radiusM, Math.signum(turnRad) / radiusM);
      }
    }
  }

  /** A lane that is given by its points, which are a metre apart. */
  Road(Terrain terrain, List<Vec3> pointsM, List<Double> junctionsM) {
    this.terrain = terrain;
    this.junctionsM.addAll(junctionsM);
    for (int i = 0; i + 1 < pointsM.size(); i++) {
      Vec3 atM = pointsM.get(i);
      Vec3 stepM = pointsM.get(i + 1).minus(atM);
      double yawRad = Math.atan2(stepM.y(), stepM.x());
      double beforeRad = i == 0 ? yawRad : last().yawRad();
      double turnRad = Math.IEEEremainder(yawRad - beforeRad, 2 * Math.PI);
      metres.add(new Point(atM.x(), atM.y(), beforeRad + turnRad, turnRad));
    }
  }

  /** The same lane, with a stretch of constant curvature and no junction put in at a station. */
  private Road(Road plain, int stationM, int lengthM, double curvaturePerM) {
    terrain = plain.terrain;
    metres.addAll(plain.metres.subList(0, stationM + 1));
    extend(lengthM, curvaturePerM);
    plain.metres.stream().skip(stationM + 1L).forEach(point -> extend(1, point.curvaturePerM()));
    plain.junctionsM.forEach(atM -> junctionsM.add(atM < stationM ? atM : atM + lengthM));
  }

  public Road withStretch(int stationM, int lengthM, double curvaturePerM) {
    return new Road(this, stationM, lengthM, curvaturePerM);
  }

  public Terrain terrain() {
    return terrain;
  }

  public double lengthM() {
    return metres.size() - 1;
  }

  public List<Double> junctionsM() {
    return junctionsM;
  }

  /** The point on the ground that lies {@code leftM} beside a station. */
  public Vec3 at(double stationM, double leftM) {
    Point from = point(stationM);
    double aheadM = stationM - index(stationM);
    double cos = Math.cos(from.yawRad());
    double sin = Math.sin(from.yawRad());
    double x = from.x() + aheadM * cos - leftM * sin;
    double y = from.y() + aheadM * sin + leftM * cos;
    return new Vec3(x, y, terrain.heightM(x, y));
  }

  double yawRad(double stationM) {
    return point(stationM).yawRad() + curvaturePerM(stationM) * (stationM - index(stationM) - 0.5);
  }

  public double curvaturePerM(double stationM) {
    return point(stationM).curvaturePerM();
  }

  /** The station nearest to a point, among those within {@code reachM} of {@code aboutM}. */
  public double stationOf(Vec3 pointM, double aboutM, double reachM) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = index(aboutM - reachM); i <= index(aboutM + reachM); i++) {
      double dx = pointM.x() - metres.get(i).x();
      double dy = pointM.y() - metres.get(i).y();
      if (dx * dx + dy * dy < least) {
        least = dx * dx + dy * dy;
        best = i;
      }
    }
    Point near = metres.get(best);
    return best
        + (pointM.x() - near.x()) * Math.cos(near.yawRad())
        + (pointM.y() - near.y()) * Math.sin(near.yawRad());
  }

  private void extend(double lengthM, double curvaturePerM) {
    for (int i = 0; i < lengthM; i++) {
      Point from = last();
      metres.add(
          new Point(
              from.x() + Math.cos(from.yawRad()),
              from.y() + Math.sin(from.yawRad()),
              from.yawRad() + curvaturePerM,
              curvaturePerM));
    }
  }

  private Point last() {
    return metres.get(metres.size() - 1);
  }

  private Point point(double stationM) {
    return metres.get(index(stationM));
  }

  private int index(double stationM) {
    return (int) Math.max(0, Math.min(lengthM(), stationM));
  }
}
