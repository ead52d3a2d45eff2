package io.plumbline.evaluation;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.SimulatedDrive;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * The ground and aerial scenarios on which KSFD is usually shown: a figure of eight some 30 m from
 * a radar target, sampled at 100 Hz for 60 s with very little noise.
 */
public record FigureOfEight(boolean aerial, long seed) {
  public static final double START = SimulatedDrive.START_TIME;
  static final double FAULT_TIME = START + 30;

  private static final double G = 9.81;
  private static final double STEP_S = 1e-3;

  public Settings settings(String differentiator) {
    return new Settings(
        Map.of("kind", aerial ? "aerial" : "ground", "ksfd.differentiator", differentiator));
  }

  public List<Sample> samples() {
    Random random = new Random(seed);
    List<Sample> samples = new ArrayList<>();
    for (int k = 0; k <= 6000; k++) {
      double t = k / 100.0;
      Vec3 rad = anglesRad(t);
      Rotation vehicleFromEnu = enuFromVehicle(t).inverse();
      Vec3 enuMps2 =
          enuM(t + STEP_S)
              .plus(enuM(t - STEP_S))
              .minus(enuM(t).times(2))
              .times(1 / (STEP_S * STEP_S));
      Vec3 forceMps2 = vehicleFromEnu.apply(enuMps2.plus(new Vec3(0, 0, G)));
      Vec3 rateRadps =
          enuFromVehicle(t - STEP_S)
              .inverse()
              .times(enuFromVehicle(t + STEP_S))
              .toAngleRad()
              .times(0.5 / STEP_S);
      samples.add(
          new ImuSample(
              START + t,
              forceMps2.plus(noise(random, 0.0981)),
              rateRadps.plus(noise(random, 1e-3))));
      Vec3 read = rad.plus(noise(random, 1e-4));
      samples.add(
          new AttitudeSample(
              START + t, aerial ? read.x() : Double.NaN, aerial ? read.y() : Double.NaN, read.z()));
      samples.add(
          new RadarSample(
              START + t,
              vehicleFromEnu.apply(enuM(t)).times(-1).plus(noise(random, 1e-3)),
              Double.NaN));
    }
    return samples;
  }

  private Vec3 enuM(double t) {
    return new Vec3(
        20 + 10 * Math.sin(0.4 * t),
        20 + 5 * Math.sin(0.8 * t),
        aerial ? 10 + 2 * Math.sin(0.5 * t) : 0);
  }

  private Vec3 anglesRad(double t) {
    double yawRad = Math.atan2(Math.cos(0.8 * t), Math.cos(0.4 * t));
    return aerial
        ? new Vec3(0.3 * Math.sin(0.7 * t), 0.2 * Math.sin(0.9 * t), yawRad)
        : new Vec3(0, 0, yawRad);
  }

  private Rotation enuFromVehicle(double t) {
    Vec3 rad = anglesRad(t);
    return Rotation.fromEuler(rad.x(), rad.y(), rad.z());
  }

  private static Vec3 noise(Random random, double sd) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).times(sd);
  }
}
