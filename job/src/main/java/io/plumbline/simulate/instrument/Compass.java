package io.plumbline.simulate.instrument;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.Sample;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;
import java.util.List;
import java.util.Locale;

/** A witness of the heading that owes nothing to the IMU. */
public final class Compass implements Instrument {
  /** What it reports. */
  public enum Output {
    /** The field, in the IMU's axes, with a little hard iron left after calibration. */
    FIELD,
    YAW,
    ATTITUDE
  }

  private static final double FIELD_MICROTESLA = 48;

  private final Dice dice;
  private final Output output;
  private final Imu imu;
  private final Clock clock;
  private final double noiseRad;
  private final double northErrorRad;
  private final Waves wanderRad;
  private final Vec3 fieldEnu;
  private final Vec3 hardIron;

  public Compass(Dice dice, Output output, Imu imu) {
    this.dice = dice;
    this.output = output;
    this.imu = imu;
    clock = Clock.onBus(dice.fork("clock"), dice.oneOf(List.of(20, 50, 100)));
    noiseRad = dice.logBetween(0.001, 0.005);
    northErrorRad = dice.normal(0.05);
    wanderRad = new Waves(dice, 0.005, 30, 300);
    double dipRad = dice.sign() * dice.between(0.3, 1.15);
    fieldEnu = new Vec3(0, Math.cos(dipRad), -Math.sin(dipRad)).times(FIELD_MICROTESLA);
    hardIron = dice.normal3(0.01 * fieldEnu.y());
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public Sample read(Trajectory trajectory, double stamp) {
    Rotation enuFromVehicle =
        Rotation.about(new Vec3(0, 0, northErrorRad + wanderRad.at(clock.trueS())))
            .times(trajectory.at(clock.trueS(), Vec3.ZERO).enuFromVehicle());
    if (output == Output.FIELD) {
      Vec3 field = imu.inOwnAxes(enuFromVehicle.inverse().apply(fieldEnu));
      return new MagSample(stamp, field.plus(hardIron).plus(dice.normal3(noiseRad * fieldEnu.y())));
    }
    Vec3 up = enuFromVehicle.inverse().apply(Vec3.UNIT_Z);
    boolean tilt = output == Output.ATTITUDE;
    return new AttitudeSample(
        stamp,
        tilt ? Math.atan2(up.y(), up.z()) + dice.normal(noiseRad / 2) : Double.NaN,
        tilt ? -Math.asin(up.x()) + dice.normal(noiseRad / 2) : Double.NaN,
        enuFromVehicle.yawRad() + dice.normal(noiseRad));
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT,
        "Compass: %s, %s, noise %.4f rad",
        clock,
        output.name().toLowerCase(Locale.ROOT),
        noiseRad);
  }
}
