package io.plumbline.simulate.scene;

import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Town.Junction;
import java.util.ArrayList;
import java.util.List;

/** One vehicle's way through a town: a random turn at each junction, in the right-hand lane. */
public final class TownRoute {
  private static final double LANE_M = 1.7;

  /** A corner begins and ends this far from the middle of its junction. */
  private static final double CORNER_M = 16;

  private static final int CORNER_STEPS = 40;

  /** The lane at every metre, and the stations of its junctions. */
  private final List<Vec3> metres = new ArrayList<>();

  private final List<Double> junctionsM = new ArrayList<>();

  private TownRoute() {}

  public static Road through(Town town, Dice dice, double lengthM) {
    int size = town.size();
    Junction from = new Junction((int) dice.between(0, size), (int) dice.between(0, size));
    Junction via = dice.oneOf(town.neighbours(from));
    TownRoute route = new TownRoute();
    Vec3 ahead = direction(town, from, via);
    route.metres.add(lane(town.at(from), ahead, dice.between(-Road.START_M + CORNER_M, 20)));
    while (route.metres.size() < lengthM) {
      Junction back = from;
      Junction to = dice.oneOf(town.neighbours(via).stream().filter(j -> !j.equals(back)).toList());
      route.turn(town.at(via), direction(town, from, via), direction(town, via, to));
      from = via;
      via = to;
    }
    return new Road(town.scene().terrain(), route.metres, route.junctionsM);
  }

  /** A quadratic Bezier curve, whose control point is where the two lanes cross. */
  private void turn(Vec3 junctionM, Vec3 in, Vec3 out) {
    Vec3 startM = lane(junctionM, in, -CORNER_M);
    Vec3 endM = lane(junctionM, out, CORNER_M);
    Vec3 crossingM = junctionM.plus(Town.leftOf(in.plus(out)).times(-LANE_M / (1 + in.dot(out))));
    goTo(startM);
    junctionsM.add((double) metres.size());
    for (int step = 1; step <= CORNER_STEPS; step++) {
      double t = (double) step / CORNER_STEPS;
      goTo(startM.toward(crossingM, t).toward(crossingM.toward(endM, t), t));
    }
  }

  private void goTo(Vec3 targetM) {
    while (true) {
      Vec3 lastM = metres.get(metres.size() - 1);
      double leftM = targetM.minus(lastM).norm();
      if (leftM < 1) {
        return;
      }
      metres.add(lastM.toward(targetM, 1 / leftM));
    }
  }

  private static Vec3 lane(Vec3 junctionM, Vec3 ahead, double alongM) {
    return junctionM.plus(ahead.times(alongM)).plus(Town.leftOf(ahead).times(-LANE_M));
  }

  private static Vec3 direction(Town town, Junction from, Junction to) {
    Vec3 wayM = town.at(to).minus(town.at(from));
    return wayM.times(1 / wayM.norm());
  }
}
