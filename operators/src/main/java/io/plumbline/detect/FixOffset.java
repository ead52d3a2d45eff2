package io.plumbline.detect;

import static io.plumbline.navigation.States.FIX_DRIFT;
import static io.plumbline.navigation.States.FIX_OFFSET;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.DriftProbe;
import io.plumbline.navigation.Filter;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Carries a GNSS fault in the filter's offset and drift states. The position of an excluded fix is
 * then ignored but its change from the last one still counts, which keeps a cheap IMU on track.
 */
final class FixOffset implements Persistent {
  private static final double UNKNOWN_SD_M = 100;

  /** Faults also fade, so what is known about one goes stale. */
  private static final double OFFSET_WALK_M2PS = 0.01;

  private static final double DRIFT_WALK_M2PS3 = 1e-3;

  private final Filter filter;
  private boolean open;
  private boolean drifting;
  private double onset;

  /** The last fix's jump as a rate, or zero if it did not jump. */
  private Vec3 lastJumpMps = Vec3.ZERO;

  FixOffset(Filter filter) {
    this.filter = filter;
  }

  boolean isOpen() {
    return open;
  }

  boolean isDrifting() {
    return drifting;
  }

  double onset() {
    return onset;
  }

  Vec3 valueM() {
    return filter.state().vector(FIX_OFFSET);
  }

  void age(double dt) {
    if (open) {
      filter.addNoise(FIX_OFFSET, Vec3.all(OFFSET_WALK_M2PS * dt));
    }
    if (drifting) {
      filter.addNoise(FIX_DRIFT, Vec3.all(DRIFT_WALK_M2PS3 * dt));
    }
  }

  /** The fix is {@code residualM} from the track, and has just moved by {@code jumpM}. */
  void jump(double time, double dt, Vec3 residualM, Vec3 jumpM) {
    Vec3 jumpMps = jumpM.times(1 / dt);
    // The same jump twice running is a drift that is too fast for the filter to have followed.
    boolean again = jumpMps.minus(lastJumpMps).norm() < 0.4 * jumpMps.norm();
    if (open && again && filter.state().isInertial()) {
      Vec3 rate = filter.state().vector(FIX_DRIFT).plus(jumpMps);
      filter.reset(FIX_DRIFT, rate, Vec3.all(jumpMps.norm()));
      drifting = true;
    } else if (drifting) {
      filter.addNoise(FIX_DRIFT, filter.state().vector(FIX_DRIFT).squared());
    }
    lastJumpMps = jumpMps;
    filter.reset(FIX_OFFSET, residualM, Vec3.all(UNKNOWN_SD_M));
    onset = open ? onset : time;
    open = true;
  }

  /** The fix is where the offset said that it would be. */
  void hold() {
    lastJumpMps = Vec3.ZERO;
  }

  /** Takes a drift that the filter has followed back out of the track. */
  void takeOver(DriftProbe probe) {
    onset = open ? Math.min(onset, probe.onset()) : probe.onset();
    probe.undo(filter);
    open = true;
    drifting = true;
  }

  /** The fault is over: fixes count in full again. */
  void close() {
    if (open) {
      filter.reset(FIX_OFFSET, Vec3.ZERO, Vec3.ZERO);
      filter.reset(FIX_DRIFT, Vec3.ZERO, Vec3.ZERO);
    }
    open = false;
    drifting = false;
    lastJumpMps = Vec3.ZERO;
  }

  /** It is the track that is off by {@code residualM}: lets the next update move it there. */
  void yieldTo(Vec3 residualM) {
    filter.addNoise(VELOCITY, filter.state().vector(FIX_DRIFT).squared());
    close();
    filter.addNoise(POSITION, residualM.squared().times(4));
    filter.probes().clear();
  }

  @Override
  public void persist(Fields fields) {
    open = fields.flag("open", open);
    drifting = fields.flag("drifting", drifting);
    onset = fields.number("onset", onset);
    lastJumpMps = fields.vector("last-jump", lastJumpMps);
  }
}
