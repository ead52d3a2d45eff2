package io.plumbline.detect;

import static io.plumbline.navigation.States.FIX_DRIFT;
import static io.plumbline.navigation.States.FIX_ERROR;
import static io.plumbline.navigation.States.FIX_OFFSET;
import static io.plumbline.navigation.States.POSITION;
import static io.plumbline.navigation.States.VELOCITY;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.DriftProbe;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.Innovation;
import io.plumbline.navigation.Navigator;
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

  private static final double FREE_WALK_M2PS = 1;
  private static final double TRIVIAL_HEIGHT_M = 1;
  private static final double DRIFT_WALK_M2PS3 = 1e-3;

  /** An explanation fits if it leaves a chi-squared below the gate, given this floor. */
  private static final double FIT_FLOOR_M = 0.08;

  private static final double FIT_GATE = 21;

  /** How much better the carried offset must fit than none, as twice a log likelihood. */
  private static final double PREFERENCE_FOR_NONE = 2;

  /** An offset that raises no alarm is put down to the track after this long on the move. */
  private static final double MINOR_S = 2;

  private static final double MINOR_WEIGHT_AT_REST = 0.1;

  /** What best explains a fix. */
  enum Explanation {
    NO_FAULT,
    SAME_FAULT,
    NEW_FAULT
  }

  private final Navigator navigator;
  private final Filter filter;
  private boolean landmarks;
  private boolean open;
  private boolean drifting;
  private double onset;
  private double minorSeconds;

  /** The last fix's jump as a rate, or zero if it did not jump. */
  private Vec3 lastJumpMps = Vec3.ZERO;

  FixOffset(Navigator navigator) {
    this.navigator = navigator;
    this.filter = navigator.filter();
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

  /** While landmarks hold the track it has no need of a faulty fix's changes, which may lie too. */
  void age(double dt, boolean landmarks) {
    this.landmarks = landmarks;
    if (open) {
      double flat = landmarks ? FREE_WALK_M2PS : OFFSET_WALK_M2PS;
      filter.addNoise(FIX_OFFSET, new Vec3(flat, flat, OFFSET_WALK_M2PS).times(dt));
      // Such a fault can last all day, and landmarks say nothing of height.
      if (landmarks && Math.abs(valueM().z()) < TRIVIAL_HEIGHT_M) {
        filter.reset(FIX_OFFSET + 2, 0, TRIVIAL_HEIGHT_M / 2);
      }
    }
    if (drifting) {
      filter.addNoise(FIX_DRIFT, Vec3.all(DRIFT_WALK_M2PS3 * dt));
    }
  }

  /** {@code plain} takes the fix as healthy, and {@code held} as having the carried offset. */
  Explanation explain(Innovation plain, Innovation held, Vec3 scatterM2) {
    Vec3 floorM2 = SnapshotTest.SHAPE.times(FIT_FLOOR_M * FIT_FLOOR_M).plus(scatterM2);
    Innovation asHealthy = plain.widened(1, floorM2);
    boolean healthyFits = asHealthy.chiSquared() < FIT_GATE;
    if (open) {
      Innovation asHeld = held.widened(1, floorM2);
      boolean better = !healthyFits || asHeld.misfit() + PREFERENCE_FOR_NONE < asHealthy.misfit();
      if (better && asHeld.chiSquared() < FIT_GATE) {
        return Explanation.SAME_FAULT;
      }
    }
    return healthyFits ? Explanation.NO_FAULT : Explanation.NEW_FAULT;
  }

  /** A fix that fits only thanks to the floor gets no more weight than that floor gives it. */
  static Vec3 allowanceM2(Innovation innovation) {
    double share = Math.max(0, Math.min(1, innovation.chiSquared() / FIT_GATE - 1));
    return SnapshotTest.SHAPE.times(share * FIT_FLOOR_M * FIT_FLOOR_M);
  }

  /** Whether a fix has jumped most of the way back from a carried drift. */
  boolean isUndoneBy(Innovation plain, Innovation held) {
    return drifting && plain.residual().norm() < 0.5 * held.residual().norm();
  }

  /**
   * Brings the states into line with the explanation. The fix is excluded if they stay open.
   *
   * @param wary whether the scans too find the fixes off, so that the offset is not the track's
   */
  void follow(Comparison c, boolean alarm, boolean wary) {
    double weight = Math.min(c.dt(), 1) * (navigator.atRest() ? MINOR_WEIGHT_AT_REST : 1);
    minorSeconds = open && !alarm && !wary ? minorSeconds + weight : 0;
    // Scattered fixes have no one offset to carry; they are fused with next to no weight.
    if (c.explanation() == Explanation.NO_FAULT && (!alarm || c.scattered())) {
      close();
    } else if (minorSeconds > MINOR_S) {
      yieldTo(c.plain().residual());
    } else if (c.explanation() == Explanation.SAME_FAULT) {
      lastJumpMps = Vec3.ZERO;
    } else {
      jump(c.time(), c.plain().residual(), c.held().residual().times(1 / c.dt()));
    }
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
    Vec3 freedom = residualM.squared().times(4);
    // Landmarks know better where the track is, though not how high.
    filter.addNoise(POSITION, landmarks ? freedom.minus(freedom.level()) : freedom);
    filter.addNoise(FIX_ERROR, landmarks ? freedom.level() : Vec3.ZERO);
    filter.probes().clear();
  }

  private void jump(double time, Vec3 residualM, Vec3 jumpMps) {
    Vec3 driftMps = filter.state().vector(FIX_DRIFT);
    // The same jump twice running is a drift that is too fast for the filter to have followed.
    boolean again = jumpMps.minus(lastJumpMps).norm() < 0.4 * jumpMps.norm();
    if (open && again && navigator.hasWitness()) {
      filter.reset(FIX_DRIFT, driftMps.plus(jumpMps), Vec3.all(jumpMps.norm()));
      drifting = true;
    } else if (open && again) {
      // With no IMU to say otherwise, it is the vehicle that manoeuvres harder than assumed.
      yieldTo(residualM);
      filter.addNoise(VELOCITY, jumpMps.squared());
      return;
    } else if (drifting) {
      filter.addNoise(FIX_DRIFT, driftMps.squared());
    }
    lastJumpMps = jumpMps;
    filter.reset(FIX_OFFSET, residualM, Vec3.all(UNKNOWN_SD_M));
    onset = open ? onset : time;
    open = true;
  }

  @Override
  public void persist(Fields fields) {
    landmarks = fields.flag("landmarks", landmarks);
    open = fields.flag("open", open);
    drifting = fields.flag("drifting", drifting);
    onset = fields.number("onset", onset);
    minorSeconds = fields.number("minor-seconds", minorSeconds);
    lastJumpMps = fields.vector("last-jump", lastJumpMps);
  }
}
