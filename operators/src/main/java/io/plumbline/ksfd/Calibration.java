package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Teaches {@link Gravity} and {@link GyroFit} from the residuals that are too small to be faults.
 */
final class Calibration implements Persistent {
  /** Neighbouring blocks share their errors, so each counts for less. */
  private static final double SHARED = 3;

  /** With no witness, all that is known of the acceleration is that it is seldom large. */
  private static final double UNWITNESSED_MPS2 = 3;

  /** A fault does not end because its cutoff has risen for a moment. */
  private static final int WARY_BLOCKS = 6;

  private static final double LEAN_S = 20;
  private static final double LEAN_WITHOUT_GYRO_S = 4;

  /** How far the attitude unit's gravity has parted from where the gyros would have carried it. */
  private Vec3 partedMps2 = Vec3.ZERO;

  /** Fills the tilt's metrics. */
  void measure(Block block, Streams streams, Metrics metrics) {
    Vec3 gravityMps2 = block.mean(Signal.GRAVITY).plus(streams.gravity.correction());
    Vec3 movedMps2 = streams.gravity.movedMps2(gravityMps2);
    if (streams.heading.tilts()) {
      // D' = (w - w of the attitude) x G
      Vec3 partingMps3 =
          block.rateRadps().minus(block.mean(Signal.HEADING_RATE)).cross(gravityMps2);
      partedMps2 =
          partingMps3.isFinite()
              ? partedMps2.times(0.97).plus(partingMps3.times(Metric.BLOCK_S))
              : partedMps2;
      movedMps2 = partedMps2;
    }
    for (int axis = 0; axis < 3; axis++) {
      metrics.put(Relation.TILT, axis, -movedMps2.get(axis), 0, 0, 0);
    }
  }

  void learn(Block block, Streams streams, boolean ground, Suspect named, Metrics metrics) {
    if (!block.accelerationMps2().isFinite()) {
      streams.gravity.age(Metric.BLOCK_S, !streams.heading.tilts(), 0, 0);
    } else {
      learnGravity(block, streams, ground, named, metrics);
    }
    streams.gyros.age(Metric.BLOCK_S);
    if (named.isGyro() || named == Suspect.HEADING) {
      return;
    }
    Vec3 w = streams.heading.tilts() ? block.rateRadps() : Vec3.ZERO;
    for (Metric metric : metrics.all()) {
      boolean ofRate = metric.relation == Relation.RATE || metric.relation == Relation.TURN;
      if (ofRate
          && metric.has(0)
          && (!metric.isLoud(0) || !metric.isWarm())
          && !metric.isRaised()) {
        streams.gyros.correct(metric.axis, w, metric.residual(0), SHARED * metric.variance());
      }
    }
  }

  private static void learnGravity(
      Block block, Streams streams, boolean ground, Suspect named, Metrics metrics) {
    Gravity gravity = streams.gravity;
    boolean carried = !streams.heading.tilts();
    // A gyro's scale and skew are wrong by about 1 %, and part of its vibration does not cancel.
    double density =
        0.002 * block.rateRadps().dot(block.rateRadps())
            + 20 * block.rateDensity().horizontalNorm();
    gravity.age(Metric.BLOCK_S, carried, block.rateRadps().z(), density);
    if (named.isAccelerometer()
        || (carried ? named.isGyro() && named != Suspect.GYRO_Z : named == Suspect.HEADING)) {
      gravity.holdStill();
      if (ground) {
        gravity.leanOnLevel(Metric.BLOCK_S / (named.isGyro() ? LEAN_WITHOUT_GYRO_S : LEAN_S));
      }
      return;
    }
    if (carried && named == Suspect.GYRO_Z) {
      gravity.doubt();
    }
    Vec3 estimateMps2 = block.mean(Signal.GRAVITY).plus(gravity.correction());
    boolean quiet = true;
    for (int axis = 0; axis < 3; axis++) {
      boolean witnessed = false;
      Metric best = null;
      for (Metric metric : metrics.all()) {
        if (metric.axis == axis && showsGravity(metric, streams, named, metrics)) {
          witnessed = true;
          boolean calm = !metric.isWarm() || !metric.wasLoud(WARY_BLOCKS);
          best = calm && (best == null || metric.variance() < best.variance()) ? metric : best;
        }
      }
      if (best != null) {
        gravity.correct(axis, best.residual(0), SHARED * best.variance());
      } else if (!witnessed) {
        gravity.correct(
            axis, block.accelerationMps2().get(axis), SHARED * UNWITNESSED_MPS2 * UNWITNESSED_MPS2);
      }
      quiet &= best != null || !witnessed;
    }
    if (quiet && named == Suspect.NONE) {
      gravity.remember(Metric.BLOCK_S, estimateMps2);
    }
  }

  private static boolean showsGravity(
      Metric metric, Streams streams, Suspect named, Metrics metrics) {
    return metric.has(0)
        && switch (metric.relation) {
          case CENTRED -> true;
          case DOUBLE, ACCELERATION -> !streams.transport.lags();
          case LATERAL -> named != Suspect.GYRO_Z && !metrics.isLoud(Relation.TURN);
          default -> metric.relation.isAcceleration();
        };
  }

  @Override
  public void persist(Fields fields) {
    partedMps2 = fields.vector("parted", partedMps2);
  }
}
