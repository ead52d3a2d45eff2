package io.plumbline.simulate.motion;

import io.plumbline.simulate.number.Dice;
import java.util.ArrayDeque;
import java.util.Deque;

/** An endless random road, as the legs that a driver takes one after another. */
public final class Route {
  /** Which roads a vehicle uses. */
  public enum Roads {
    TOWN,
    MOTORWAY,
    BOTH
  }

  /**
   * Reach a speed, then hold it for a time. The curvature applies from the start of the leg.
   *
   * @param curvaturePerM positive with the wheel turned left
   */
  public record Leg(double speedMps, double curvaturePerM, double holdS) {}

  private final Dice dice;
  private final Roads roads;
  private final Deque<Leg> legs = new ArrayDeque<>();
  private boolean onMotorway;

  Route(Dice dice, Roads roads) {
    this.dice = dice;
    this.roads = roads;
    onMotorway = roads == Roads.MOTORWAY || (roads == Roads.BOTH && dice.chance(0.25));
    if (dice.chance(onMotorway ? 0.2 : 0.65)) {
      legs.add(new Leg(0, 0, dice.between(5, 30)));
    }
  }

  Leg next() {
    if (legs.isEmpty()) {
      if (onMotorway) {
        addMotorwayStretch();
      } else {
        addStreet();
        addJunction();
      }
      if (roads == Roads.BOTH && dice.chance(0.06)) {
        onMotorway = !onMotorway;
        addTurn(dice.between(40, 90), dice.sign() * dice.between(1, 4)); // The slip road.
      }
    }
    return legs.remove();
  }

  private void addStreet() {
    double speedMps = dice.between(7, 17);
    legs.add(new Leg(speedMps, 0, dice.between(2, 15)));
    while (dice.chance(0.5)) {
      legs.add(new Leg(speedMps * dice.between(0.8, 1.1), dice.normal(0.003), dice.between(3, 12)));
    }
  }

  private void addJunction() {
    if (dice.chance(0.4)) {
      legs.add(new Leg(0, 0, dice.chance(0.05) ? dice.between(60, 240) : dice.between(1, 40)));
      if (dice.chance(0.12)) {
        legs.add(new Leg(-dice.between(0.8, 2.5), dice.between(-0.15, 0.15), dice.between(2, 8)));
        legs.add(new Leg(0, 0, dice.between(1, 4)));
      }
    }
    if (dice.chance(0.55)) {
      addTurn(dice.between(7, 18), dice.sign() * dice.between(1.2, 1.9));
    } else if (dice.chance(0.2)) {
      addTurn(dice.between(10, 22), dice.sign() * dice.between(2.5, 5)); // A roundabout.
    }
  }

  private void addTurn(double radiusM, double angleRad) {
    // v^2 / r is the sideways acceleration that the driver accepts.
    double speedMps = Math.sqrt(dice.between(1.2, 3) * radiusM);
    legs.add(new Leg(speedMps, 0, 0));
    legs.add(
        new Leg(
            speedMps, Math.signum(angleRad) / radiusM, Math.abs(angleRad) * radiusM / speedMps));
  }

  private void addMotorwayStretch() {
    double speedMps = dice.between(23, 36);
    legs.add(new Leg(speedMps, 0, dice.between(5, 40)));
    legs.add(new Leg(speedMps, dice.sign() / dice.logBetween(700, 5000), dice.between(8, 25)));
    if (dice.chance(0.4)) {
      // Two opposite arcs of T seconds move the car (v T)^2 k sideways: one 3.5 m lane.
      double arcS = dice.between(2, 3.5);
      double curvaturePerM = dice.sign() * 3.5 / Math.pow(speedMps * arcS, 2);
      legs.add(new Leg(speedMps, curvaturePerM, arcS));
      legs.add(new Leg(speedMps, -curvaturePerM, arcS));
    }
    if (dice.chance(0.04)) {
      legs.add(new Leg(dice.between(2, 10), 0, dice.between(15, 60))); // A queue.
    }
  }
}
