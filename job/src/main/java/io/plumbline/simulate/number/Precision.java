package io.plumbline.simulate.number;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import java.util.List;
import java.util.Objects;

/**
 * The decimals that files keep. Samples in memory are rounded alike, so that both agree exactly.
 */
public final class Precision {
  public static final int TIME = 3;
  public static final int DEGREES = 9;
  public static final int METRES = 4;
  public static final int POLES = 3;
  public static final int FORCE = 5;
  public static final int RATE = 6;
  public static final int RANGES = 3;
  public static final int VARIANCES = 8;

  private static final long[] POWERS = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
  };

  private Precision() {}

  public static Sample round(Sample sample) {
    if (sample instanceof ImuSample imu) {
      return new ImuSample(imu.time(), round(imu.forceMps2(), FORCE), round(imu.rateRadps(), RATE));
    }
    if (sample instanceof SpeedSample speed) {
      return new SpeedSample(speed.time(), round(speed.speedMps(), METRES));
    }
    if (sample instanceof MagSample mag) {
      return new MagSample(mag.time(), round(mag.field(), FORCE));
    }
    if (sample instanceof AttitudeSample a) {
      return new AttitudeSample(
          a.time(), round(a.rollRad(), RATE), round(a.pitchRad(), RATE), round(a.yawRad(), RATE));
    }
    if (sample instanceof RadarSample radar) {
      return new RadarSample(
          radar.time(),
          radar.echoes().stream()
              .map(echo -> new RadarSample.Echo(round(echo.positionM(), METRES), echo.target()))
              .toList());
    }
    if (sample instanceof PoleScan scan) {
      List<Pole> poles =
          scan.poles().stream()
              .map(pole -> new Pole(round(pole.positionM(), POLES), pole.sdM(), pole.afterS()))
              .toList();
      return new PoleScan(scan.time(), poles, scan.points(), scan.invalidPoints());
    }
    if (sample instanceof PlanarSample) {
      return sample; // Its sensor has rounded it.
    }
    if (sample instanceof Pseudoranges epoch) {
      return round(epoch);
    }
    if (sample instanceof OdometrySample step) {
      return round(step);
    }
    Fix fix = (Fix) sample;
    return new Fix(
        fix.time(),
        round(fix.position()),
        round(fix.sdEnuM(), METRES),
        round(fix.velocityEnuMps(), METRES),
        fix.satellites(),
        fix.type());
  }

  private static Pseudoranges round(Pseudoranges epoch) {
    return new Pseudoranges(
        epoch.time(),
        epoch.ranges().stream()
            .map(
                range ->
                    new Range(
                        range.satellite(),
                        round(range.rangeM(), RANGES),
                        round(range.satelliteEcefM(), RANGES),
                        round(range.cn0DbHz(), 1)))
            .toList());
  }

  private static OdometrySample round(OdometrySample step) {
    Vec3 rad = round(eulerRad(step), RATE);
    return new OdometrySample(
        step.fromTime(),
        step.time(),
        round(step.motionM(), METRES),
        Rotation.fromEuler(rad.x(), rad.y(), rad.z()),
        Covariance.diagonal(round(variancesM2(step), VARIANCES)));
  }

  /** Roll, pitch and yaw. */
  public static Vec3 eulerRad(OdometrySample step) {
    Rotation turn = Objects.requireNonNull(step.turn());
    Vec3 up = turn.inverse().apply(Vec3.UNIT_Z);
    return new Vec3(Math.atan2(up.y(), up.z()), -Math.asin(up.x()), turn.yawRad());
  }

  public static Vec3 variancesM2(OdometrySample step) {
    return Vec3.of(step.covarianceM2().toArray(), 0);
  }

  public static Geodetic round(Geodetic at) {
    return new Geodetic(
        round(at.latDeg(), DEGREES), round(at.lonDeg(), DEGREES), round(at.heightM(), METRES));
  }

  public static Vec3 round(Vec3 v, int decimals) {
    return new Vec3(round(v.x(), decimals), round(v.y(), decimals), round(v.z(), decimals));
  }

  public static double round(double value, int decimals) {
    double power = (double) POWERS[decimals];
    return Math.rint(value * power) / power + 0.0; // Adding zero turns -0.0 into 0.0.
  }

  /** Appends a finite number with fixed decimals, many times faster than {@code String.format}. */
  public static StringBuilder append(StringBuilder text, double value, int decimals) {
    long power = POWERS[decimals];
    long scaled = (long) Math.rint(Math.abs(value) * (double) power);
    if (value < 0 && scaled > 0) {
      text.append('-');
    }
    int point = text.append(scaled / power).length();
    // The leading 1 holds the fraction's zeros in place, and then becomes the point.
    text.append(power + scaled % power).setCharAt(point, '.');
    return text;
  }
}
