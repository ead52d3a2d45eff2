package io.plumbline.simulate.instrument;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.RadarSample;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Dice;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A radar that follows one of a yard's reflectors, until another is much nearer. */
public final class Radar implements Instrument {
  private static final double HANDOVER_SHARE = 0.4;

  private final Dice dice;
  private final Clock clock;
  private final double noiseM;
  private final List<Geodetic> reflectors;
  private int followed;

  public Radar(Dice dice, Geodetic yard) {
    this.dice = dice;
    clock = Clock.onBus(dice.fork("clock"), dice.oneOf(List.of(10, 20, 50)));
    noiseM = dice.between(0.01, 0.02);
    reflectors =
        Stream.generate(
                () -> new Vec3(dice.between(-40, 40), dice.between(-40, 40), dice.between(0.5, 2)))
            .limit(dice.oneOf(List.of(1, 2, 3)))
            .map(yard::moved)
            .toList();
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public RadarSample read(Trajectory trajectory, double stamp) {
    Truth truth = trajectory.at(clock.trueS(), Vec3.ZERO);
    List<Vec3> enuM = reflectors.stream().map(truth.position()::enuTo).toList();
    for (int i = 0; i < enuM.size(); i++) {
      followed = enuM.get(i).norm() < HANDOVER_SHARE * enuM.get(followed).norm() ? i : followed;
    }
    Vec3 seenM = truth.enuFromVehicle().inverse().apply(enuM.get(followed));
    return new RadarSample(stamp, seenM.plus(dice.normal3(noiseM)), followed + 1);
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT, "Radar: %s, noise %.3f m, %d reflectors", clock, noiseM, reflectors.size());
  }
}
