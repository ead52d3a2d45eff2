package io.plumbline.ksfd;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Vec3;

/** The published residuals s, d and a, the heading's rate, and the jumps of their witnesses. */
final class TransportResiduals {
  /** A compass's tilt compensation and its iron leave slow errors that no scatter shows. */
  private static final double MAG_SD_RADPS = 0.008;

  /** So does the changing side from which a pole is seen. */
  private static final double POLE_SD_MPS2 = 0.25;

  private static final double MOST_TILT_RAD = 0.04;

  private TransportResiduals() {}

  /**
   * What the rates of turn may be off by, which a distant target magnifies.
   *
   * @param turning the square of the rate
   * @param noise the variance that scatter leaves between the gyros and the heading
   * @param gyroSlack the variance of what was learned of the gyros
   * @param magSlack the variance of a compass's slow errors
   */
  private record Rates(
      double turning, double gyroDensity, double noise, double gyroSlack, double magSlack) {}

  static void measure(Block block, Streams streams, boolean ground, Metrics metrics) {
    Sensor target = streams.target.source();
    if (target == Sensor.UNKNOWN && streams.heading.source() == Sensor.UNKNOWN) {
      return;
    }
    Rates rates = ofHeading(block, streams, ground, metrics);
    if (target != Sensor.UNKNOWN) {
      ofTarget(block, streams, ground, rates, metrics);
    }
    if (!Double.isNaN(block.headingDensity())) {
      jump(metrics, Relation.HEADING_JUMP, streams.heading.jumpNear(block.time()), Relation.RATE);
    }
    if (target == Sensor.RADAR && block.mean(Signal.RANGE).isFinite()) {
      jump(metrics, Relation.TARGET_JUMP, streams.target.jumpNear(block.time()), Relation.DOUBLE);
    }
  }

  private static Rates ofHeading(Block block, Streams streams, boolean ground, Metrics metrics) {
    Vec3 w = ground ? new Vec3(0, 0, block.rateRadps().z()) : block.rateRadps();
    Vec3 headingRadps = block.mean(Signal.HEADING_RATE);
    double turning = Block.manoeuvre(w, headingRadps);
    // Where the field dips steeply, an error of tilt is twice as large in the heading.
    double tiltRad2 =
        Math.min(
            block.gravityVariance().horizontalNorm() / (Gravity.MPS2 * Gravity.MPS2),
            MOST_TILT_RAD * MOST_TILT_RAD);
    double magSlack =
        streams.heading.source() == Sensor.MAG
            ? MAG_SD_RADPS * MAG_SD_RADPS + (0.007 + 4 * tiltRad2) * turning
            : 0;
    double gyroDensity = ground ? block.rateDensity().z() : block.rateDensity().norm();
    double rateNoise =
        Smoother.NOISE_OF_FIRST * block.headingDensity() + Smoother.NOISE * gyroDensity;
    double gyroSlack = 0;
    for (int axis = streams.heading.tilts() ? 0 : 2; axis < 3; axis++) {
      double slack = streams.gyros.variance(axis, w);
      gyroSlack = Math.max(gyroSlack, slack);
      metrics.put(
          Relation.RATE,
          axis,
          w.get(axis) - headingRadps.get(axis),
          rateNoise,
          turning,
          slack + magSlack);
    }
    return new Rates(turning, gyroDensity, rateNoise, gyroSlack, magSlack);
  }

  private static void ofTarget(
      Block block, Streams streams, boolean ground, Rates rates, Metrics metrics) {
    Vec3 r = block.mean(Signal.RANGE);
    double range2 = r.dot(r);
    Vec3 a = ground ? block.accelerationMps2().level() : block.accelerationMps2();
    Vec3 vHeading = block.mean(Signal.VELOCITY_BY_HEADING);
    Vec3 vGyro = block.mean(Signal.VELOCITY_BY_GYRO);
    Vec3 aHeading = block.mean(Signal.ACCELERATION_BY_HEADING);
    Vec3 aGyro = block.mean(Signal.ACCELERATION_BY_GYRO);
    Vec3 r2 = block.mean(Signal.RANGE_ACCELERATION);
    // In a turn, r'' and the terms in w are far larger than the acceleration that is left of them.
    double sweeping = Block.manoeuvre(r2, a.minus(aGyro).plus(r2));
    double poleSlack = streams.target.source() == Sensor.LIDAR ? POLE_SD_MPS2 * POLE_SD_MPS2 : 0;
    double targetNoise = Smoother.NOISE_OF_SECOND * block.targetDensity() + poleSlack;
    double floor2 = Math.pow(Relation.RATE.floor / Cutoff.MARGIN, 2);
    boolean lags = streams.transport.lags();
    Vec3 singleLag = lags ? block.mean(Signal.SINGLE_ERROR) : Vec3.ZERO;
    Vec3 doubleLag = lags ? block.mean(Signal.DOUBLE_ERROR) : Vec3.ZERO;
    Vec3 accelerationLag = lags ? block.mean(Signal.ACCELERATION_ERROR) : Vec3.ZERO;
    double doubleManoeuvre = sweeping + 4 * Block.manoeuvre(a, aGyro);
    for (int axis = 0; axis < (ground ? 2 : 3); axis++) {
      // An angle's error moves the target across the line of sight, and hardly along it.
      double lever2 = range2 - 0.9 * r.get(axis) * r.get(axis);
      metrics.put(
          Relation.SINGLE,
          axis,
          vHeading.get(axis) - vGyro.get(axis),
          lever2 * rates.noise() + block.targetDensity() + lag2(singleLag, axis),
          range2 * rates.turning() + 0.1 * Block.manoeuvre(vHeading, vGyro),
          range2 * (floor2 + rates.gyroSlack() + rates.magSlack()));
      double doubleNoise = targetNoise + lever2 * Smoother.NOISE_OF_FIRST * rates.gyroDensity();
      block.compare(
          metrics,
          Relation.DOUBLE,
          axis,
          aGyro.get(axis),
          doubleNoise + lag2(doubleLag, axis),
          doubleManoeuvre);
      if (lags) {
        double centredMps2 = aGyro.get(axis) - doubleLag.get(axis);
        block.compare(metrics, Relation.CENTRED, axis, centredMps2, doubleNoise, doubleManoeuvre);
      }
      block.compare(
          metrics,
          Relation.ACCELERATION,
          axis,
          aHeading.get(axis),
          targetNoise
              + lever2 * (Smoother.NOISE_OF_SECOND * block.headingDensity() + rates.magSlack())
              + lag2(accelerationLag, axis),
          sweeping + 4 * Block.manoeuvre(a, aHeading));
    }
    if (ground) {
      metrics.put(Relation.SIDESLIP, 1, vHeading.y(), 0, 0, 0);
    }
  }

  /** The square of what a lagging differentiator is known to have added. */
  private static double lag2(Vec3 known, int axis) {
    return 0.5 * known.get(axis) * known.get(axis) + 0.1 * known.dot(known);
  }

  /** A jump counts if the IMU disagrees with it. */
  private static void jump(Metrics metrics, Relation relation, double size, Relation against) {
    // Smoothing leaves a step with a rate and an acceleration of more than its own size.
    boolean unfelt =
        size > 0
            && metrics.all().stream()
                .anyMatch(
                    m ->
                        m.relation == against
                            && m.isLoud(0)
                            && Math.abs(m.residual(0)) > size
                            && Math.abs(m.residual(0) - m.residual(2)) > 0.7 * size);
    metrics.put(relation, 0, unfelt ? size : 0, 0, 0, 0);
  }
}
