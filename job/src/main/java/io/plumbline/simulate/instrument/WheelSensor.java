package io.plumbline.simulate.instrument;

import io.plumbline.sample.SpeedSample;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;
import java.util.List;
import java.util.Locale;

/** Wheel speed as a vehicle's bus gives it: scaled by the tyres, in steps, and blind at a creep. */
public final class WheelSensor implements Instrument {
  private final Dice dice;
  private final Clock clock;
  private final double scale;
  private final Waves tyreWarmth;
  private final double noiseMps;
  private final double stepMps;
  private final double blindBelowMps;
  private final boolean signed;

  public WheelSensor(Dice dice) {
    this.dice = dice;
    clock = Clock.logged(dice.fork("clock"), dice.oneOf(List.of(10, 10, 20, 50)));
    scale = 1 + dice.between(-0.025, 0.025);
    tyreWarmth = new Waves(dice, 0.002, 900, 7200);
    noiseMps = dice.logBetween(0.005, 0.04);
    stepMps = dice.oneOf(List.of(0.01, 0.01, 0.1, 0.25, 1.0)) / 3.6;
    blindBelowMps = dice.between(0.05, 0.5);
    signed = dice.chance(0.4);
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public SpeedSample read(Trajectory trajectory, double stamp) {
    double treadMps = trajectory.wheelSpeedMps(clock.trueS());
    if (Math.abs(treadMps) < blindBelowMps) {
      return new SpeedSample(stamp, 0);
    }
    double speedMps = treadMps * (scale + tyreWarmth.at(clock.trueS())) + dice.normal(noiseMps);
    speedMps = stepMps * Math.rint(speedMps / stepMps);
    return new SpeedSample(stamp, signed ? speedMps : Math.abs(speedMps));
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT,
        "Wheel speed: %s, scale %.3f, steps of %.3f m/s, %s",
        clock,
        scale,
        stepMps,
        signed ? "signed" : "unsigned");
  }
}
