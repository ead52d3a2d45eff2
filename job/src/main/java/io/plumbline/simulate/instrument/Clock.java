package io.plumbline.simulate.instrument;

import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Precision;

/** When a sensor measures, and the late or unsteady stamp that its reading gets. */
public final class Clock {
  /** Longer than any drive. */
  private static final double NEVER_AGAIN_S = 2 * 86_400;

  private final Dice dice;
  private final double periodS;
  private final double firstS;
  private final double lagS;
  private final double jitterS;
  private long ticks = -1;
  private long stampMs;

  private Clock(Dice dice, double periodS, double firstS, double lagS, double jitterS) {
    this.dice = dice;
    this.periodS = periodS;
    this.firstS = firstS;
    this.lagS = lagS;
    this.jitterS = jitterS;
    tick();
  }

  /** A receiver's clock, which is the reference for all others. */
  public static Clock exact(Dice dice, int rateHz) {
    return new Clock(dice, 1.0 / rateHz, 0, 0, 0);
  }

  /** For what is said once, as the drive starts. */
  public static Clock once(Dice dice) {
    return new Clock(dice, NEVER_AGAIN_S, 0, 0, 0);
  }

  /** A sensor that takes its time from the receiver, but measures at moments of its own. */
  public static Clock synchronised(Dice dice, int rateHz) {
    return new Clock(dice, 1.0 / rateHz, Precision.round(dice.between(0, 1.0 / rateHz), 3), 0, 0);
  }

  /** A free-running sensor, stamped on arrival by a logger. Half of them lag by up to 0.2 s. */
  static Clock logged(Dice dice, int rateHz) {
    double periodS = (1 + dice.between(-1e-3, 1e-3)) / rateHz;
    double lagS = dice.chance(0.5) ? dice.between(0, 0.02) : dice.between(-0.05, 0.2);
    double jitterS = dice.chance(0.3) ? 0 : dice.between(0.0005, 0.003);
    return new Clock(dice, periodS, jitterS + dice.between(0, periodS) - lagS, lagS, jitterS);
  }

  /** A free-running sensor whose readings are stamped within milliseconds. */
  static Clock onBus(Dice dice, int rateHz) {
    double periodS = (1 + dice.between(-1e-3, 1e-3)) / rateHz;
    double jitterS = dice.between(0, 0.002);
    return new Clock(
        dice, periodS, jitterS + dice.between(0, periodS), dice.between(0, 0.01), jitterS);
  }

  /** When the next reading is really taken, in seconds from the drive's start. */
  public double trueS() {
    return firstS + (double) ticks * periodS;
  }

  /** The next reading's stamp, in milliseconds from the drive's start. */
  public long stampMs() {
    return stampMs;
  }

  public void tick() {
    ticks++;
    stampMs = Math.round(1000 * (trueS() + lagS + dice.between(-jitterS, jitterS)));
  }

  @Override
  public String toString() {
    return Math.round(1 / periodS) + " Hz, stamped " + Math.round(1000 * lagS) + " ms late";
  }
}
