package io.plumbline.source.ros;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.FixType;
import io.plumbline.source.frame.BadFrameException;
import io.plumbline.source.log.FixRow;
import io.plumbline.source.scan.Sweep;

/** The standard messages, each from the field after its header. */
final class Messages {
  private static final int COVARIANCE = 9;
  private static final int POSE_COVARIANCE = 36;
  private static final int QUATERNION = 4;
  private static final int MAX_BEAMS = 100_000;

  /** The first element of a covariance, if the sensor does not measure the quantity. */
  private static final double NOT_MEASURED = -1;

  /** A sensor_msgs/Imu. Its orientation comes out of the same sensors, and so is no witness. */
  record Imu(Vec3 rateRadps, Vec3 forceMps2, boolean measuresBoth) {
    static Imu read(Decoder in) {
      var unused = in.float64s(QUATERNION + COVARIANCE);
      Vec3 rateRadps = in.vector();
      boolean hasRate = in.float64s(COVARIANCE)[0] != NOT_MEASURED;
      Vec3 forceMps2 = in.vector();
      boolean hasForce = in.float64s(COVARIANCE)[0] != NOT_MEASURED;
      return new Imu(rateRadps, forceMps2, hasRate && hasForce);
    }
  }

  /** A nav_msgs/Odometry. The velocity is along the axes of {@code frame}. */
  record Odometry(String frame, Vec3 positionM, Rotation attitude, Vec3 velocityMps) {
    static Odometry read(Decoder in) {
      String frame = in.string();
      Vec3 positionM = in.vector();
      double[] q = in.float64s(QUATERNION + POSE_COVARIANCE);
      return new Odometry(frame, positionM, new Rotation(q[3], q[0], q[1], q[2]), in.vector());
    }
  }

  private Messages() {}

  /** A sensor_msgs/NavSatFix. */
  static FixRow fix(double time, Decoder in) {
    FixRow fix = new FixRow(time, fixType(in.int8()));
    var unused = in.uint16(); // the systems in use
    fix.position(in.float64(), in.float64(), in.float64());
    double[] covarianceM2 = in.float64s(COVARIANCE);
    if (in.int8() != 0) { // 0 says that the covariance is unknown, whatever it holds.
      fix.sd(new Vec3(covarianceM2[0], covarianceM2[4], covarianceM2[8]).sqrt());
    }
    return fix;
  }

  /** A sensor_msgs/LaserScan. A range outside the scanner's limits is no return. */
  static Sweep sweep(String scanner, double time, Decoder in) {
    double firstAngleRad = in.float32();
    var unused = in.float32(); // the last angle
    double stepRad = in.float32();
    double stepS = in.float32();
    unused = in.float32(); // the time between scans
    double leastM = in.float32();
    double mostM = in.float32();
    int beams = in.length(Float.BYTES);
    if (beams > MAX_BEAMS) {
      throw BadFrameException.oversized(beams, MAX_BEAMS, "beams");
    }
    float[] rangesM = new float[beams];
    for (int beam = 0; beam < beams; beam++) {
      double rangeM = in.float32();
      rangesM[beam] = rangeM < leastM || (mostM > 0 && rangeM >= mostM) ? 0 : (float) rangeM;
    }
    return new Sweep(scanner, time, firstAngleRad, stepRad, stepS, rangesM);
  }

  /**
   * Status 0 is a plain fix, but also what a driver leaves if it never sets one. Status 2 covers
   * all from differential to RTK-fixed, so it counts as the least of them.
   */
  private static FixType fixType(int status) {
    return switch (status) {
      case -1 -> FixType.NONE;
      case 1, 2 -> FixType.DGPS;
      default -> FixType.UNKNOWN;
    };
  }
}
