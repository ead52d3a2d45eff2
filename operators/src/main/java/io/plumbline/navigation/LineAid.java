package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.FIX_CLOCK;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The line in which a 2D scanner's plane cuts a mapped one, as a measurement (Yan et al., 10 to
 * 16). It depends on the states only through the error of the IMU's pose at the scan's time: three
 * of position, then three of attitude, in the filter's east, north and up.
 */
public final class LineAid {
  public static final int POSE = 6;

  /**
   * A plane that the scanner's own meets at less than about 3 degrees gives no line to speak of.
   */
  private static final double LEAST_SINE = 0.05;

  /** The IMU's pose at one instant, and how it changes. */
  public record Pose(Vec3 positionM, Rotation enuFromBody, Vec3 velocityMps, Vec3 rateEnuRadps) {
    public Pose after(double seconds) {
      return moved(velocityMps.times(seconds), rateEnuRadps.times(seconds));
    }

    public Pose moved(Vec3 byM, Vec3 turnRad) {
      return new Pose(
          positionM.plus(byM),
          Rotation.about(turnRad).times(enuFromBody),
          velocityMps,
          rateEnuRadps);
    }
  }

  /** Where a scanner sits, in the IMU's body axes. */
  public record Mounting(Vec3 leverArmM, Rotation bodyFromScanner) {}

  /** A scanner's origin, its x and y axes, and the arm from the IMU to it. */
  public record Frame(Vec3 originM, Vec3 x, Vec3 y, Vec3 armM) {
    public static Frame of(Pose pose, Mounting mounting) {
      Rotation enuFromScanner = pose.enuFromBody().times(mounting.bodyFromScanner());
      Vec3 armM = pose.enuFromBody().apply(mounting.leverArmM());
      return new Frame(
          pose.positionM().plus(armM),
          enuFromScanner.apply(Vec3.UNIT_X),
          enuFromScanner.apply(Vec3.UNIT_Y),
          armM);
    }
  }

  /** A line as the scanner should see it, with the Jacobians on the pose's error. */
  @SuppressWarnings("ArrayRecordComponent") // A list would box every value.
  public record Prediction(
      double bearingRad, double rangeM, double[] bearingRow, double[] rangeRow) {}

  private final Pose pose;
  private final double leadS;
  private final double turningUpRadps2;
  private final double clockSdS;
  private final double accelerationMps2;

  /**
   * For a scan at {@code time} on the fixes' clock, which scanners are taken to share, and the
   * gyros' last reading.
   */
  LineAid(NavState s, double clockSdS, Vec3 readRateRadps, double time) {
    // The filter's own rate is a mean that lags, by too much for a bearing that is good to 0.02
    // degrees.
    Vec3 rateRadps = readRateRadps.minus(s.vector(States.GYRO_BIAS));
    turningUpRadps2 = rateRadps.minus(s.rateBodyRadps).norm() / Strapdown.RATE_MEMORY_S;
    this.clockSdS = clockSdS;
    accelerationMps2 =
        Math.max(s.accelerationEnuMps2.norm(), rateRadps.norm() * s.vector(VELOCITY).norm());
    leadS = time - s.time + s.get(FIX_CLOCK);
    Vec3 gainedMps = s.accelerationEnuMps2.times(leadS);
    Vec3 rateEnuRadps = s.enuFromBody.apply(rateRadps);
    pose =
        new Pose(
                s.vector(POSITION), s.enuFromBody, s.vector(VELOCITY).plus(gainedMps), rateEnuRadps)
            .moved(
                s.vector(VELOCITY).plus(gainedMps.times(0.5)).times(leadS),
                rateEnuRadps.times(leadS));
  }

  public Pose pose() {
    return pose;
  }

  /**
   * How wrong the attitude may be, {@code afterS} from the scan's time, for being carried at a
   * steady rate.
   */
  public double carryErrorRad(double afterS) {
    return turningUpRadps2 * ((leadS + afterS) * (leadS + afterS) + 3 * clockSdS * clockSdS) / 2;
  }

  /** The same for the position, since the clocks' offset is taken to move it in a straight line. */
  public double carryErrorM() {
    return accelerationMps2 * 3 * clockSdS * clockSdS / 2;
  }

  /** Null for a plane that the scanner sweeps along. */
  public static @Nullable Prediction predict(Frame scanner, Vec3 pointM, Vec3 unitNormal) {
    // (11): d = n'(q - p), with n turned away from the scanner, and a = n in the scanner's axes
    double signedM = unitNormal.dot(pointM.minus(scanner.originM()));
    Vec3 n = unitNormal.times(signedM < 0 ? -1 : 1);
    double a1 = scanner.x().dot(n);
    double a2 = scanner.y().dot(n);
    double mu = a1 * a1 + a2 * a2;
    if (mu < LEAST_SINE * LEAST_SINE) {
      return null;
    }
    // (10): bearing = atan2(a2, a1) and range = d / sqrt(mu)
    double root = Math.sqrt(mu);
    double rangeM = Math.abs(signedM) / root;
    // A turn phi gives da1 = phi'(x cross n), da2 = phi'(y cross n) and dd = -phi'(arm cross n).
    Vec3 da1 = scanner.x().cross(n);
    Vec3 da2 = scanner.y().cross(n);
    Vec3 bearingByTurn = da2.times(a1 / mu).minus(da1.times(a2 / mu));
    Vec3 rangeByTurn =
        scanner
            .armM()
            .cross(n)
            .times(-1 / root)
            .minus(da1.times(a1).plus(da2.times(a2)).times(rangeM / mu));
    return new Prediction(
        Math.atan2(a2, a1),
        rangeM,
        row(Vec3.ZERO, bearingByTurn),
        row(n.times(-1 / root), rangeByTurn));
  }

  /** The measurement whose Jacobian on the pose's error is {@code row}. */
  public Measurement measurement(double[] row, double residual, double variance) {
    Vec3 byPosition = Vec3.of(row, 0);
    Vec3 byTurn = Vec3.of(row, 3);
    return new Measurement(
        residual,
        new StateRow()
            .with(POSITION, byPosition)
            .with(VELOCITY, byPosition.times(leadS))
            .with(ATTITUDE, byTurn)
            .with(FIX_CLOCK, byPosition.dot(pose.velocityMps()) + byTurn.dot(pose.rateEnuRadps())),
        variance);
  }

  /** The covariance of the pose's error. */
  public double[][] covariance(Filter filter) {
    StateRow[] rows = new StateRow[POSE];
    for (int i = 0; i < POSE; i++) {
      double[] unit = new double[POSE];
      unit[i] = 1;
      rows[i] = measurement(unit, 0, 0).jacobian;
    }
    return filter.covariance(rows);
  }

  /** The track has left the planes, so the next lines may take it back. */
  public static void loosenTrack(Filter filter) {
    filter.addNoise(POSITION, Vec3.all(1));
    filter.addNoise(VELOCITY, Vec3.all(1));
    filter.addNoise(ATTITUDE, Vec3.all(0.02 * 0.02));
    filter.addNoise(States.ACCEL_BIAS, Vec3.all(0.3 * 0.3));
    filter.addNoise(States.GYRO_BIAS, Vec3.all(0.02 * 0.02));
    filter.addNoise(FIX_CLOCK, Math.max(0, 0.05 * 0.05 - filter.covariance(FIX_CLOCK, FIX_CLOCK)));
    filter.probes().clear();
  }

  private static double[] row(Vec3 byPosition, Vec3 byTurn) {
    return new double[] {
      byPosition.x(), byPosition.y(), byPosition.z(), byTurn.x(), byTurn.y(), byTurn.z()
    };
  }
}
