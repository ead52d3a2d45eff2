package io.plumbline.ksfd;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/**
 * Gravity as the accelerometers feel it, their biases included. The gyros carry it along, or an
 * attitude unit gives it; on each axis a {@link GravityAxis} corrects it by the residuals that are
 * too small to be faults.
 */
final class Gravity implements Persistent {
  static final double MPS2 = 9.81;

  /** How far a road's slope leaves its mean. */
  private static final double SLOPE_SD_MPS2 = 0.2;

  private static final double LEVEL_MEMORY_S = 120;
  private static final double RECENT_MEMORY_S = 2;

  private Vec3 carriedMps2 = Vec3.ABSENT;
  private Vec3 correctionMps2 = Vec3.ZERO;
  private final GravityAxis[] axes = {new GravityAxis(), new GravityAxis(), new GravityAxis()};
  private Vec3 levelMps2 = Vec3.ZERO;
  private Vec3 recentMps2 = Vec3.ZERO;
  private double healthyS;

  /** Starts afresh from one reading. */
  void start(Vec3 forceMps2) {
    carriedMps2 = forceMps2;
    correctionMps2 = Vec3.ZERO;
    Arrays.stream(axes).forEach(GravityAxis::start);
  }

  /** G' = -w x G, and what is known of that equation's error. */
  void carry(double stepS, Vec3 rateRadps) {
    Vec3 errorMps3 = new Vec3(axes[0].rateMps3(rateRadps.z()), axes[1].rateMps3(rateRadps.z()), 0);
    carriedMps2 =
        Rotation.about(rateRadps.times(-stepS)).apply(carriedMps2).plus(errorMps3.times(stepS));
  }

  /** The present estimate less all corrections so far, which a reader adds as they then stand. */
  Vec3 uncorrectedMps2() {
    return carriedMps2.minus(correctionMps2);
  }

  Vec3 correction() {
    return correctionMps2;
  }

  /** NaN until it has started. */
  Vec3 up() {
    return carriedMps2.times(1 / carriedMps2.norm());
  }

  double variance(int axis) {
    return axes[axis].variance();
  }

  /** How far the estimate has moved since the residuals were last quiet. */
  Vec3 movedMps2(Vec3 estimateMps2) {
    return healthyS == 0 ? Vec3.ZERO : estimateMps2.minus(recentMps2);
  }

  /** {@code density} is what vibration and turning add to a carried estimate's random walk. */
  void age(double stepS, boolean carried, double yawRadps, double density) {
    for (int axis = 0; axis < 3; axis++) {
      if (carried && axis < 2) {
        axes[axis].age(stepS, yawRadps, density);
      } else {
        axes[axis].wander(stepS);
      }
    }
  }

  void correct(int axis, double residualMps2, double variance) {
    double[] shift = new double[3];
    shift[axis] = axes[axis].correct(residualMps2, variance);
    shift(Vec3.of(shift, 0));
  }

  /** The estimate of a healthy moment. */
  void remember(double stepS, Vec3 estimateMps2) {
    healthyS = Math.min(healthyS + stepS, LEVEL_MEMORY_S);
    levelMps2 = levelMps2.toward(estimateMps2, Math.min(1, 2 * stepS / healthyS));
    recentMps2 = recentMps2.toward(estimateMps2, stepS / Math.min(healthyS, RECENT_MEMORY_S));
  }

  /** With a sensor at fault, all that is left to go by is that roads are level on the whole. */
  void leanOnLevel(double share) {
    shift(levelMps2.minus(carriedMps2).times(share));
  }

  /** Keeps a lasting fault from being taken, in the end, for a drift of the estimate. */
  void holdStill() {
    for (GravityAxis axis : axes) {
      axis.loosen(Math.min(axis.variance(), SLOPE_SD_MPS2 * SLOPE_SD_MPS2));
    }
  }

  /** The gyros have been wrong, so the estimate may be anywhere near. */
  void doubt() {
    for (int axis = 0; axis < 2; axis++) {
      axes[axis].loosen(Math.max(axes[axis].variance(), 1));
    }
  }

  private void shift(Vec3 byMps2) {
    carriedMps2 = carriedMps2.plus(byMps2);
    correctionMps2 = correctionMps2.plus(byMps2);
  }

  @Override
  public void persist(Fields fields) {
    carriedMps2 = fields.vector("carried", carriedMps2);
    correctionMps2 = fields.vector("correction", correctionMps2);
    for (int axis = 0; axis < 3; axis++) {
      fields.part(Integer.toString(axis), axes[axis]);
    }
    levelMps2 = fields.vector("level", levelMps2);
    recentMps2 = fields.vector("recent", recentMps2);
    healthyS = fields.number("healthy", healthyS);
  }
}
