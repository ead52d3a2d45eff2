package io.plumbline.simulate.instrument;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.OdometrySample;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Dice;
import java.util.Locale;

/** A vehicle's own LiDAR odometry: noisier along the street than across, and a little off scale. */
public final class OdometrySensor implements Instrument {
  private static final int RATE_HZ = 10;
  private static final double PERIOD_S = 1.0 / RATE_HZ;

  private final Dice dice;
  private final Clock clock;
  private final Vec3 sdM;
  private final double scale;

  public OdometrySensor(Dice dice) {
    this.dice = dice;
    clock = Clock.synchronised(dice.fork("clock"), RATE_HZ);
    clock.tick();
    sdM = new Vec3(2, 1, 1).times(dice.logBetween(0.005, 0.015));
    scale = 1 + dice.between(-0.005, 0.005);
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public OdometrySample read(Trajectory trajectory, double stamp) {
    Truth from = trajectory.at(clock.trueS() - PERIOD_S, Vec3.ZERO);
    Truth to = trajectory.at(clock.trueS(), Vec3.ZERO);
    Rotation back = from.enuFromVehicle().inverse();
    return new OdometrySample(
        stamp - PERIOD_S,
        stamp,
        back.apply(from.position().enuTo(to.position()))
            .times(scale)
            .plus(dice.normal3(1).times(sdM)),
        back.times(to.enuFromVehicle()).times(Rotation.about(dice.normal3(5e-4))),
        Covariance.diagonal(sdM.squared()));
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT, "LiDAR odometry: %s, noise %.3f m a step, scale %.3f", clock, sdM.x(), scale);
  }
}
