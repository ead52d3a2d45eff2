package io.plumbline.simulate.scene;

import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;
import io.plumbline.simulate.scene.Shape.Box;

/** Vehicles that mind the simulated one: they flow with it, or cross its path in good time. */
public final class Traffic {
  private static final double FLOW_REACH_M = 110;

  private final Street street;
  private final Journey journey;

  public Traffic(Street street, Journey journey) {
    this.street = street;
    this.journey = journey;
  }

  /**
   * A vehicle ahead, one behind, and a queue in the next lane that gains and loses up to 3 s. A bus
   * or lorry in its middle is alongside for much of the way.
   */
  public void addFlow(Dice dice) {
    for (int side = -1; side <= 1; side += 2) {
      double headwayS = side * dice.between(1, 3);
      Vec3 sizeM = Street.carSize(dice);
      double gapM = side * (6 + sizeM.x() / 2);
      street.scene().addMoving(t -> street.car(journey.stationM(t + headwayS) + gapM, 0, sizeM));
    }
    Waves leadS = new Waves(dice, 3, 40, 120);
    Vec3 busM = lorrySize(dice);
    addToQueue(leadS, 0, busM);
    for (int side = -1; side <= 1; side += 2) {
      for (double endM = busM.x() / 2; endM < FLOW_REACH_M; ) {
        Vec3 sizeM = dice.chance(0.2) ? lorrySize(dice) : Street.carSize(dice);
        endM += dice.between(6, 45) + sizeM.x();
        addToQueue(leadS, side * (endM - sizeM.x() / 2), sizeM);
      }
    }
  }

  /** Two lanes that cross the road at a station, and leave a gap for the simulated vehicle. */
  public void addCrossing(Dice dice, double stationM) {
    Road road = street.road();
    double yawRad = road.yawRad(stationM) + Math.PI / 2;
    double passedS = journey.timeS(stationM);
    for (int side = -1; side <= 1; side += 2) {
      double laneM = stationM + 2 * side;
      double leftwardMps = side * dice.between(7, 13);
      for (double afterS = -25; afterS < 25; afterS += dice.between(2, 7)) {
        double crossesS = passedS + afterS;
        Vec3 sizeM = Street.carSize(dice);
        if (Math.abs(afterS) > 4) {
          street
              .scene()
              .addMoving(
                  t ->
                      new Box(
                          road.at(laneM, leftwardMps * (t - crossesS)).plus(new Vec3(0, 0, 0.2)),
                          yawRad,
                          sizeM));
        }
      }
    }
  }

  private void addToQueue(Waves leadS, double aheadM, Vec3 sizeM) {
    street
        .scene()
        .addMoving(
            t -> street.car(journey.stationM(t + leadS.at(t)) + aheadM, Street.SLOW_LANE_M, sizeM));
  }

  private static Vec3 lorrySize(Dice dice) {
    return new Vec3(dice.between(10, 16), 2.5, dice.between(2.9, 3.8));
  }
}
