package io.plumbline.raim;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first attitude. Gravity levels the dead-reckoned axes, and the heading is the turn that
 * lays the dead-reckoned path on the satellites' (Procrustes).
 */
final class HeadingFit implements Persistent {
  private static final double LEVEL_MEMORY_S = 8;
  private static final double SPACING_M = 2;
  private static final int MOST_POINTS = 60;

  /** The path's RMS distance from its middle must be this, and so many times the misfit. */
  private static final double LEAST_SPREAD_M = 12;

  private static final double SPREADS_PER_MISFIT = 4;

  /** A point is its dead-reckoned position, and its true one on the Earth-fixed axes. */
  private static final int WIDTH = 6;

  private Vec3 meanForceMps2 = Vec3.ABSENT;
  private Vec3 reckonedM = Vec3.ZERO;
  private double[] points = new double[0];

  /** Takes the specific force in the dead-reckoned axes. */
  void feel(Vec3 forceMps2, double dt) {
    meanForceMps2 =
        meanForceMps2.isFinite()
            ? meanForceMps2.toward(forceMps2, dt / (dt + LEVEL_MEMORY_S))
            : forceMps2;
  }

  void reckon(Vec3 motionM) {
    reckonedM = reckonedM.plus(motionM);
  }

  /** The specific force has not been that of gravity, so the IMU's unit is not m/s2. */
  boolean doubtsImu() {
    return !(Math.abs(meanForceMps2.norm() - 9.8) < 1.5);
  }

  Vec3 up() {
    return meanForceMps2.times(1 / meanForceMps2.norm());
  }

  void forgetPath() {
    points = new double[0];
  }

  /**
   * Adds the present position, and gives the rotation from the dead-reckoned axes to east, north
   * and up once the path shows it.
   */
  @Nullable Rotation add(Geodetic position, Vec3 up) {
    if (points.length > 0
        && reckonedM.minus(Vec3.of(points, points.length - WIDTH)).norm() < SPACING_M) {
      return null;
    }
    int dropped = points.length < MOST_POINTS * WIDTH ? 0 : WIDTH;
    points = Arrays.copyOfRange(points, dropped, points.length + WIDTH);
    Ukf.put(points, points.length - WIDTH, reckonedM);
    Ukf.put(points, points.length - WIDTH + 3, position.toEcef());
    Vec3 axis = up.cross(Vec3.UNIT_Z);
    Rotation level =
        Rotation.about(axis.times(Math.atan2(axis.norm(), up.z()) / Math.max(axis.norm(), 1e-12)));
    return fit(level, position.ecefFromEnu().inverse());
  }

  private @Nullable Rotation fit(Rotation level, Rotation enuFromEcef) {
    int count = points.length / WIDTH;
    Vec3 middleA = Vec3.ZERO;
    Vec3 middleB = Vec3.ZERO;
    for (int at = 0; at < points.length; at += WIDTH) {
      middleA = middleA.plus(Vec3.of(points, at).times(1.0 / count));
      middleB = middleB.plus(Vec3.of(points, at + 3).times(1.0 / count));
    }
    double along = 0;
    double across = 0;
    double spreadA = 0;
    double spreadB = 0;
    for (int at = 0; at < points.length; at += WIDTH) {
      Vec3 a = level.apply(Vec3.of(points, at).minus(middleA)).level();
      Vec3 b = enuFromEcef.apply(Vec3.of(points, at + 3).minus(middleB)).level();
      along += a.dot(b) / count;
      across += a.cross(b).z() / count;
      spreadA += a.dot(a) / count;
      spreadB += b.dot(b) / count;
    }
    // mean |R a - b|^2 at the best turn R
    double misfit = spreadA + spreadB - 2 * Math.hypot(along, across);
    boolean shown =
        count >= 4
            && spreadA > LEAST_SPREAD_M * LEAST_SPREAD_M
            && spreadA > SPREADS_PER_MISFIT * SPREADS_PER_MISFIT * misfit;
    return shown ? Rotation.about(Vec3.UNIT_Z.times(Math.atan2(across, along))).times(level) : null;
  }

  @Override
  public void persist(Fields fields) {
    meanForceMps2 = fields.vector("force", meanForceMps2);
    reckonedM = fields.vector("reckoned", reckonedM);
    points = fields.numbers("points", points);
  }
}
