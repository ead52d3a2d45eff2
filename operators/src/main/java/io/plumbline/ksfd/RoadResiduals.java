package io.plumbline.ksfd;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * The residuals that fixes and wheels allow. On the ground they need no heading, because a vehicle
 * that does not skid points along its track, one way or the other.
 */
final class RoadResiduals implements Persistent {
  /** How far from the axle that does not slip the IMU or the antenna may sit. */
  private static final double LEVER_M = 3;

  private static final double CRAWLING_MPS = 1.5;
  private static final double COMMITTED_MPS = 5;

  /** How fast the slow errors of a receiver's velocity change. */
  private static final double WANDER_MPS2 = 0.05;

  /** A lag, before its learned gain scales it down. */
  private static final double LAG_BLOCKS = 5;

  private static final int SPIN_BLOCKS = 12;
  private static final double SURE = 3;
  private static final double LEVEL_KNOWN_MPS2 = 0.3;
  private static final double SLIP_MEMORY_BLOCKS = 600;

  /**
   * Evidence of driving forward: the felt acceleration times the one that going forward implies.
   */
  private double forwardness = SURE;

  private boolean committed;
  private double fixDensityHeld;
  private double wheelDensityHeld;
  private boolean byWheel;
  private Vec3 usualSlip = Vec3.ZERO;
  private int slipBlocks;

  /** The last block's forward acceleration by the wheels, and by the fixes. */
  private Vec3 lastMps2 = Vec3.ABSENT;

  private double spinRadps;
  private int spinBlocks;

  /** Whether the lateral residual's speed is the wheels', and not the fixes'. */
  boolean isByWheel() {
    return byWheel;
  }

  void measure(Block block, Streams streams, boolean ground, Inquiry inquiry, Metrics metrics) {
    // These witnesses have detectors of their own, so their noise is excused and never blamed.
    double fixDensity = block.signals().peak(Signal.FIX_MOTION, 2);
    fixDensityHeld = held(fixDensityHeld, fixDensity);
    double fixNoise = Smoother.NOISE_OF_FIRST * fixDensityHeld;
    Vec3 fixMps2 = block.mean(Signal.FIX_ACCELERATION);
    if (ground) {
      onTheGround(block, streams, fixMps2.level(), fixNoise, inquiry, metrics);
      standing(block, streams, inquiry.named() == Suspect.GYRO_Z, metrics);
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      block.compare(
          metrics,
          Relation.FIXES,
          axis,
          fixMps2.get(axis),
          fixNoise,
          Block.manoeuvre(block.accelerationMps2(), fixMps2));
    }
    Vec3 norms = block.mean(Signal.NORMS);
    double climbing = Math.pow(norms.y() - Gravity.MPS2, 2);
    metrics.put(
        Relation.NORM,
        0,
        norms.x() - norms.y(),
        fixNoise + block.forceDensity().norm(),
        climbing,
        0);
  }

  private void onTheGround(
      Block block,
      Streams streams,
      Vec3 fixMps2,
      double fixNoise,
      Inquiry inquiry,
      Metrics metrics) {
    Vec3 a = block.accelerationMps2().level();
    Vec3 fix = block.mean(Signal.FIX_MOTION);
    Vec3 wheel = block.mean(Signal.WHEEL_MOTION);
    Vec3 cornering = block.mean(Signal.CORNERING);
    wheelDensityHeld = held(wheelDensityHeld, block.signals().peak(Signal.WHEEL_MOTION, 2));
    boolean wheels = wheel.isFinite();
    byWheel = wheels || (byWheel && !fixMps2.isFinite());
    double speedMps = wheels ? wheel.x() : fix.x();
    inquiry.noteSpeed(speedMps);
    boolean alarm = inquiry.isOpen();
    Vec3 rolledMps2 =
        wheels ? new Vec3(wheel.y(), cornering.x(), 0) : new Vec3(fixMps2.x(), cornering.y(), 0);
    boolean telling = !alarm && block.gravityVariance().x() < LEVEL_KNOWN_MPS2 * LEVEL_KNOWN_MPS2;
    double sign = direction(speedMps, telling ? a.dot(rolledMps2) : 0);
    double w = block.rateRadps().z();
    double swing = LEVER_M * LEVER_M * (cornering.z() * cornering.z() + w * w * w * w);
    // Around a stop, the direction may change within the block.
    double stopping = speedMps < CRAWLING_MPS ? 4 : 1;
    double rolled = stopping * Block.manoeuvre(a, rolledMps2) + swing;
    double tracked = stopping * Block.manoeuvre(a, fixMps2) + swing;
    double speedDensity = wheels ? wheelDensityHeld : fixDensityHeld;

    // Wheel sensors count too few teeth at a crawl, and read zero before the vehicle has stopped.
    if (!(wheel.x() > 0 && wheel.x() < CRAWLING_MPS)) {
      block.compare(
          metrics,
          Relation.WHEEL,
          0,
          sign * wheel.y(),
          Smoother.NOISE_OF_FIRST * wheelDensityHeld,
          rolled + lagging(wheel.y(), lastMps2.x()));
    }
    block.compare(
        metrics,
        Relation.LATERAL,
        1,
        sign * rolledMps2.y(),
        speedDensity * w * w
            + speedMps
                * speedMps
                * (block.rateDensity().z() + streams.gyros.variance(2, Vec3.ZERO)),
        rolled);
    block.compare(
        metrics,
        Relation.FIXES,
        0,
        sign * fixMps2.x(),
        fixNoise,
        tracked + lagging(fixMps2.x(), lastMps2.y()));
    lastMps2 = new Vec3(wheel.y(), fixMps2.x(), 0);
    block.compare(metrics, Relation.FIXES, 1, sign * fixMps2.y(), fixNoise, tracked);
    block.compare(metrics, Relation.HEAVE, 2, 0, 0, a.dot(a));

    for (int axis = 0; axis < 2; axis++) {
      metrics.put(Relation.FELT, axis, a.get(axis), 0, 0, 0);
    }

    double speed2 = fix.x() * fix.x();
    Metric turn =
        metrics.put(
            Relation.TURN,
            2,
            w - fix.y(),
            fixNoise / speed2 + block.rateDensity().z(),
            Math.min(w * w, fix.y() * fix.y()) + 4 * swing / speed2,
            streams.gyros.variance(2, Vec3.ZERO) + WANDER_MPS2 * WANDER_MPS2 / speed2);
    if (turn != null) {
      double limit2 = speed2 * turn.limit2(0);
      metrics.put(
          Relation.SWING,
          1,
          -sign * fix.x() * turn.residual(0),
          0,
          0,
          limit2 / (Cutoff.MARGIN * Cutoff.MARGIN));
    }
    if (streams.heading.source() == Sensor.ATTITUDE) {
      slip(block.mean(Signal.SLIP), fixDensityHeld / speed2, w * w / speed2, alarm, metrics);
    }
  }

  /**
   * A vehicle that stands has no course, and does not turn. Some spin on the spot, but not for
   * long.
   */
  private void standing(Block block, Streams streams, boolean accused, Metrics metrics) {
    double fixMps = block.signals().peak(Signal.FIX_MOTION, 0);
    double wheelMps = block.signals().peak(Signal.WHEEL_MOTION, 0);
    boolean stands =
        (wheelMps == 0 && !(fixMps > 1) && !metrics.isLoud(Relation.LATERAL))
            || (fixMps < 0.2 && !(wheelMps > 0));
    double w = block.rateRadps().z();
    boolean steady = stands && Math.abs(w - spinRadps) < 0.15 * Math.abs(w);
    spinBlocks = steady ? Math.min(spinBlocks + 1, SPIN_BLOCKS) : 0;
    spinRadps = w;
    boolean compassed = block.mean(Signal.HEADING_RATE).isFinite();
    if (stands
        && !compassed
        && (accused || spinBlocks == SPIN_BLOCKS || Math.abs(w) < Relation.TURN.floor)) {
      metrics.put(
          Relation.TURN, 2, w, block.rateDensity().z(), 0, streams.gyros.variance(2, Vec3.ZERO));
    }
  }

  /** The usual angle is the unit's mounting and its idea of north. */
  private void slip(Vec3 twice, double noise, double manoeuvre, boolean alarm, Metrics metrics) {
    if (twice.isFinite()) {
      if (!alarm) {
        slipBlocks = (int) Math.min(slipBlocks + 1, SLIP_MEMORY_BLOCKS);
        usualSlip = usualSlip.toward(twice, 1.0 / slipBlocks);
      }
      double rad = Math.atan2(usualSlip.cross(twice).z(), usualSlip.dot(twice)) / 2;
      metrics.put(Relation.SLIP, 0, rad, noise, manoeuvre, 0);
    }
  }

  /** Speeds have no sign. The way that fits best is taken, and kept from a run's first seconds. */
  private double direction(double speedMps, double agreement) {
    if (Double.isNaN(speedMps + agreement)) {
      committed = false;
      forwardness += 0.05 * (SURE - forwardness);
    } else if (speedMps < CRAWLING_MPS) {
      committed = false;
      forwardness = agreement;
      return agreement < 0 ? -1 : 1;
    } else if (!committed) {
      forwardness += agreement;
      committed = speedMps > COMMITTED_MPS && Math.abs(forwardness) > SURE;
    }
    return forwardness < -0.1 ? -1 : 1;
  }

  /** A witness that filters its output is late, and so wrong by its acceleration's change. */
  private static double lagging(double mps2, double lastMps2) {
    return Math.pow(LAG_BLOCKS * (Double.isNaN(lastMps2) ? mps2 : mps2 - lastMps2), 2);
  }

  private static double held(double held, double density) {
    return Double.isNaN(density) ? held : Math.max(density, 0.5 * held);
  }

  @Override
  public void persist(Fields fields) {
    forwardness = fields.number("forwardness", forwardness);
    committed = fields.flag("committed", committed);
    fixDensityHeld = fields.number("fix-density", fixDensityHeld);
    wheelDensityHeld = fields.number("wheel-density", wheelDensityHeld);
    byWheel = fields.flag("by-wheel", byWheel);
    usualSlip = fields.vector("usual-slip", usualSlip);
    lastMps2 = fields.vector("last", lastMps2);
    spinRadps = fields.number("spin", spinRadps);
    spinBlocks = fields.integer("spin-blocks", spinBlocks);
    slipBlocks = fields.integer("slip-blocks", slipBlocks);
  }
}
