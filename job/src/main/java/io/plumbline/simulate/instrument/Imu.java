package io.plumbline.simulate.instrument;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.ImuSample;
import io.plumbline.settings.MonitorSettings.VehicleKind;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.GaussMarkov;
import io.plumbline.simulate.number.Waves;
import java.util.List;
import java.util.Locale;

/** A MEMS IMU of consumer to industrial grade, bolted a little askew to a shaking vehicle. */
public final class Imu implements Instrument {
  private static final List<String> AXES =
      List.of(
          "forward-left-up",
          "forward-left-up",
          "forward-right-down",
          "right-forward-up",
          "back-right-up",
          "left-back-up",
          "up-forward-left");

  /** So that accel-x, accel-y and gyro-z are the sensors that a ground vehicle steers by. */
  private static final List<String> UPRIGHT_AXES = AXES.subList(0, AXES.size() - 1);

  private static final Vec3 FORCE_SHAKE = new Vec3(0.6, 0.7, 1);
  private static final Vec3 RATE_SHAKE = new Vec3(1, 1, 0.35);

  private final Clock clock;
  private final String axesName;
  private final Axes axes;
  private final Rotation caseFromVehicle;
  private final Triad accelerometers;
  private final Triad gyros;
  private final boolean aerial;
  private final double shakeMps2;
  private final double shakeRadps;
  private final double engineMps2;
  private final double engineRadps;
  private final Waves roughness;

  public Imu(Dice dice, VehicleKind kind, Equipment equipment, boolean onBus) {
    int rateHz = dice.oneOf(equipment.imuRatesHz());
    // A cheap one is from the worse end of each range.
    double worse = equipment.cheapImu() ? 3 : 1;
    clock =
        onBus ? Clock.onBus(dice.fork("clock"), rateHz) : Clock.logged(dice.fork("clock"), rateHz);
    axesName = dice.oneOf(onBus ? UPRIGHT_AXES : AXES);
    axes = Axes.parse(axesName);
    caseFromVehicle =
        Rotation.about(
            new Vec3(
                dice.between(-0.06, 0.06), dice.between(-0.08, 0.08), dice.between(-0.05, 0.05)));
    accelerometers =
        new Triad(
            dice.fork("accelerometers"),
            rateHz,
            dice.logBetween(worse * 0.02, 0.15),
            dice.logBetween(worse * 5e-4, 5e-3),
            dice.logBetween(worse * 6e-4, 3e-3));
    gyros =
        new Triad(
            dice.fork("gyros"),
            rateHz,
            Math.toRadians(dice.logBetween(worse * 0.03, 0.5)),
            Math.toRadians(dice.logBetween(worse * 5, 50) / 3600),
            Math.toRadians(dice.logBetween(worse * 0.003, 0.015)));
    aerial = kind == VehicleKind.AERIAL;
    shakeMps2 = aerial ? dice.logBetween(0.4, 1.5) : dice.logBetween(0.15, 0.8);
    shakeRadps = shakeMps2 * dice.logBetween(0.015, 0.06);
    engineMps2 = aerial || dice.chance(0.25) ? 0 : dice.logBetween(0.02, 0.2);
    engineRadps = 2 * Math.PI * dice.between(21, 35);
    roughness = new Waves(dice, 0.6, 8, 200);
  }

  /** The value of {@code imu.axes} for this mounting. */
  public String axesName() {
    return axesName;
  }

  Vec3 inOwnAxes(Vec3 inVehicleAxes) {
    return axes.toSensor(caseFromVehicle.apply(inVehicleAxes));
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public ImuSample read(Trajectory trajectory, double stamp) {
    double timeS = clock.trueS();
    Trajectory.Inertial ideal = trajectory.inertial(timeS);
    // A road shakes a vehicle more the faster it goes; rotors shake it whenever it flies.
    double shake =
        aerial
            ? (ideal.speedMps() > 0 ? 1 : 0.1)
            : Math.sqrt(ideal.speedMps() / 15) * (1 + roughness.at(Math.floor(timeS)));
    double engine = engineMps2 * Math.sin(engineRadps * timeS);
    Vec3 forceMps2 =
        ideal
            .forceMps2()
            .plus(accelerometers.vibration(shake * shakeMps2, engine).times(FORCE_SHAKE));
    Vec3 rateRadps =
        ideal
            .rateRadps()
            .plus(gyros.vibration(shake * shakeRadps, 0.03 * engine).times(RATE_SHAKE));
    return new ImuSample(
        stamp, accelerometers.measure(inOwnAxes(forceMps2)), gyros.measure(inOwnAxes(rateRadps)));
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT,
        "IMU: %s, %.1f degrees askew, vibration %.2f m/s2, biases %.2f m/s2 and %.2f degrees/s",
        clock,
        Math.toDegrees(caseFromVehicle.toAngleRad().norm()),
        shakeMps2,
        accelerometers.turnOnBias.norm(),
        Math.toDegrees(gyros.turnOnBias.norm()));
  }

  /** Three accelerometers or three gyros. */
  private static final class Triad {
    private static final int SAMPLES_PER_DRIFT_STEP = 10;

    private final Dice dice;
    private final Vec3 turnOnBias;
    private final Vec3 scale;
    private final GaussMarkov drift;
    private final double whiteSd;
    private final double recoil;
    private Vec3 bias = Vec3.ZERO;
    private Vec3 lastKick = Vec3.ZERO;
    private long samples;

    Triad(Dice dice, int rateHz, double biasSd, double driftSd, double noisePerRootHz) {
      this.dice = dice;
      turnOnBias = dice.normal3(biasSd);
      scale = new Vec3(1, 1, 1).plus(dice.normal3(dice.logBetween(0.002, 0.01)));
      drift =
          new GaussMarkov(
              dice, driftSd, dice.between(100, 600), (double) SAMPLES_PER_DRIFT_STEP / rateHz);
      whiteSd = noisePerRootHz * Math.sqrt(rateHz);
      recoil = dice.between(0.5, 0.9);
    }

    /**
     * A shaken body springs back, so most of each kick is undone by the next sample. The rest
     * stands for what sampling aliases to low frequencies, and integrates to a random walk.
     */
    Vec3 vibration(double sd, double engine) {
      Vec3 kick = dice.normal3(sd / Math.sqrt(1 + recoil * recoil));
      Vec3 vibration = kick.minus(lastKick.times(recoil));
      lastKick = kick;
      return vibration.plus(new Vec3(engine, engine, engine));
    }

    Vec3 measure(Vec3 actual) {
      if (samples++ % SAMPLES_PER_DRIFT_STEP == 0) {
        bias = turnOnBias.plus(drift.next());
      }
      return actual.times(scale).plus(bias).plus(dice.normal3(whiteSd));
    }
  }
}
