package io.plumbline.simulate.scene;

import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Shape.Box;
import io.plumbline.simulate.scene.Shape.Cylinder;
import io.plumbline.simulate.scene.Shape.Foliage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/** Furnishes a road: facades, lamp posts, trees, signs, parked and moving cars, and decks. */
public final class Street {
  // Distances to the left of the lane that simulated vehicles use.
  static final double SLOW_LANE_M = -3.4;
  private static final double ONCOMING_LANE_M = 3.5;
  private static final double PARKING_M = 6.1;
  private static final double KERB_M = 7.3;
  private static final double DECK_HEIGHT_M = 5.5;

  /** Something that roofs the street between two stations. */
  public record Deck(double fromM, double toM) {}

  private final Road road;
  private final List<Deck> decks;
  private final DoublePredicate isCleared;
  private final Scene scene;
  private final List<Cylinder> landmarks = new ArrayList<>();

  public Street(Dice dice, Road road, List<Deck> decks) {
    this(dice, road, decks, stationM -> false);
    addTraffic(dice.fork("slow lane"), SLOW_LANE_M, 1);
  }

  /** A street with an empty slow lane, on which nothing stands at the cleared stations. */
  public Street(Dice dice, Road road, List<Deck> decks, DoublePredicate isCleared) {
    this.isCleared = isCleared;
    this.road = road;
    this.decks = decks;
    scene = new Scene(road.terrain());
    addLandmarks(dice.fork("landmarks"));
    addClutter(dice.fork("clutter"));
    for (int side = -1; side <= 1; side += 2) {
      addFacades(dice.fork("facades " + side), side);
      addParkedCars(dice.fork("parking " + side), side);
    }
    addTraffic(dice.fork("oncoming"), ONCOMING_LANE_M, -1);
    decks.forEach(this::addDeck);
  }

  Road road() {
    return road;
  }

  public Scene scene() {
    return scene;
  }

  /** The lamp posts and trunks, which a surveyor would map, in order along the road. */
  public List<Cylinder> landmarks() {
    return landmarks;
  }

  /** Well furnished stretches alternate with bare ones, where one or two are in view. */
  private void addLandmarks(Dice dice) {
    double stretchEndM = 0;
    boolean bare = false;
    double atM = 0;
    while (atM < road.lengthM()) {
      if (atM >= stretchEndM) {
        bare = !bare && dice.chance(0.5);
        stretchEndM = atM + dice.between(70, 180);
      }
      if (isCleared.test(atM)) {
        atM++;
        continue;
      }
      boolean covered = isCovered(atM);
      Vec3 footM = road.at(atM, dice.sign() * (KERB_M + dice.between(0.3, 2.2)));
      if (covered || dice.chance(0.5)) {
        double heightM = covered ? DECK_HEIGHT_M : dice.between(5, 9);
        landmarks.add(new Cylinder(footM, dice.between(0.07, 0.15), heightM));
      } else {
        double trunkM = dice.between(2.6, 4.2);
        landmarks.add(new Cylinder(footM, dice.between(0.12, 0.3), trunkM + 1));
        scene.add(new Foliage(footM.plus(new Vec3(0, 0, trunkM)), dice.between(1.4, 3)));
      }
      atM += bare || covered ? dice.between(20, 42) : dice.between(3, 18);
    }
    landmarks.forEach(scene::add);
  }

  /** What no map has: signs that look like landmarks, and bushes that hide them. */
  private void addClutter(Dice dice) {
    for (double atM = 0; atM < road.lengthM(); atM += dice.between(10, 70)) {
      if (isCleared.test(atM)) {
        continue;
      }
      Vec3 footM = road.at(atM, dice.sign() * (KERB_M + dice.between(0.2, 3)));
      scene.add(clutter(dice, footM));
    }
  }

  static Shape clutter(Dice dice, Vec3 footM) {
    return dice.chance(0.25)
        ? new Cylinder(footM, dice.between(0.04, 0.12), dice.between(2.2, 3.5))
        : new Foliage(footM.minus(new Vec3(0, 0, 0.3)), dice.between(0.5, 1));
  }

  private void addFacades(Dice dice, int side) {
    double atM = 0;
    while (atM < road.lengthM()) {
      Vec3 sizeM = new Vec3(dice.between(10, 35), dice.between(8, 14), dice.between(6, 28));
      double middleM = atM + sizeM.x() / 2;
      double leftM = side * (KERB_M + dice.between(4, 9) + sizeM.y() / 2);
      Vec3 footM = road.at(middleM, leftM).minus(new Vec3(0, 0, 1));
      Box house = new Box(footM, road.yawRad(middleM), sizeM);
      if (clearsPavement(house, middleM)
          && !isCleared.test(atM)
          && !isCleared.test(atM + sizeM.x())) {
        scene.add(house);
      }
      atM += sizeM.x() + (dice.chance(0.5) ? 0 : dice.logBetween(3, 35));
    }
  }

  /** On the inside of a corner, a house can stand in the way of the next block. */
  private boolean clearsPavement(Box house, double stationM) {
    for (int along = -1; along <= 1; along++) {
      for (int across = -1; across <= 1; across += 2) {
        double x = along * house.sizeM().x() / 2;
        double y = across * house.sizeM().y() / 2;
        Vec3 offM =
            new Vec3(x * house.cos() - y * house.sin(), x * house.sin() + y * house.cos(), 0);
        Vec3 cornerM = house.footM().plus(offM);
        Vec3 laneM = road.at(road.stationOf(cornerM, stationM, 80), 0);
        if (cornerM.minus(laneM).horizontalNorm() < KERB_M + 3) {
          return false;
        }
      }
    }
    return true;
  }

  private void addParkedCars(Dice dice, int side) {
    double atM = dice.between(0, 30);
    while (atM < road.lengthM()) {
      Vec3 sizeM = carSize(dice);
      atM += sizeM.x() / 2;
      if (Math.abs(road.curvaturePerM(atM)) < 0.01 && !isCleared.test(atM)) {
        scene.add(car(atM, side * PARKING_M, sizeM));
      }
      atM += sizeM.x() / 2 + (dice.chance(0.6) ? dice.between(0.8, 3) : dice.between(8, 70));
    }
  }

  /** A lane moves as one, and what leaves at one end of the road comes back at the other. */
  private void addTraffic(Dice dice, double leftM, int direction) {
    double speedMps = direction * dice.between(5, 12);
    double lengthM = road.lengthM();
    for (double atM = 0; atM < lengthM - 15; atM += dice.between(15, 150)) {
      double startM = atM;
      Vec3 sizeM = carSize(dice);
      scene.addMoving(
          timeS -> {
            double stationM = startM + speedMps * timeS;
            return car(stationM - lengthM * Math.floor(stationM / lengthM), leftM, sizeM);
          });
    }
  }

  static Vec3 carSize(Dice dice) {
    return dice.chance(0.15)
        ? new Vec3(dice.between(5.5, 10), 2.2, dice.between(2.2, 3.2)) // A van, lorry or bus.
        : new Vec3(dice.between(3.8, 4.9), 1.8, dice.between(1.2, 1.6));
  }

  Box car(double stationM, double leftM, Vec3 sizeM) {
    Vec3 floorM = road.at(stationM, leftM).plus(new Vec3(0, 0, 0.2));
    return new Box(floorM, road.yawRad(stationM), sizeM);
  }

  /** Slabs on a pair of piers each. */
  private void addDeck(Deck deck) {
    for (double atM = deck.fromM(); atM < deck.toM(); atM += 12) {
      double yawRad = road.yawRad(atM);
      Vec3 undersideM = road.at(atM, 0).plus(new Vec3(0, 0, DECK_HEIGHT_M));
      scene.add(new Box(undersideM, yawRad, new Vec3(14, 26, 1.5)));
      for (int side = -1; side <= 1; side += 2) {
        Vec3 footM = road.at(atM, side * (KERB_M + 3.4)).minus(new Vec3(0, 0, 0.5));
        scene.add(new Box(footM, yawRad, new Vec3(2.5, 1, DECK_HEIGHT_M + 1)));
      }
    }
  }

  private boolean isCovered(double stationM) {
    return decks.stream().anyMatch(d -> stationM > d.fromM() - 8 && stationM < d.toM() + 8);
  }
}
