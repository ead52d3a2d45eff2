package io.plumbline.odometry;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Checks the scanner's declared yaw before any match is fused: a vehicle on wheels travels along
 * its own x axis, so the scans' way must point there too.
 */
final class Mounting implements Persistent {
  private static final double ENOUGH_M = 3;

  /** The filter learns this much by itself. */
  private static final double SMALL_RAD = Math.toRadians(4);

  /** In a turn, a scanner ahead of the axle moves sideways. This is as far ahead as it may be. */
  private static final double AHEAD_M = 2.5;

  private Vec3 wayM = Vec3.ZERO;
  private double turnRad;
  private boolean checked;

  /** An aerial vehicle can fly in any direction, so its mounting is taken as declared. */
  Mounting(boolean ground) {
    checked = !ground;
  }

  boolean isChecked() {
    return checked;
  }

  /** Recent steps count most, so that driving forward and back does not cancel for long. */
  void add(Pose step) {
    double kept = Math.exp(-step.translationM().norm() / (2 * ENOUGH_M));
    wayM = wayM.times(kept).plus(step.translationM().level());
    turnRad = kept * turnRad + step.rotation().toAngleRad().z();
  }

  /**
   * The yaw that the scanner has beyond the declared one: 0 if it is small, and NaN while the way
   * is too short.
   *
   * @param forward whether the vehicle is driving forward
   */
  double check(boolean forward) {
    if (wayM.norm() < ENOUGH_M) {
      return Double.NaN;
    }
    checked = true;
    Vec3 nose = wayM.times(forward ? 1 : -1);
    double yawRad = -Math.atan2(nose.y(), nose.x());
    return Math.abs(yawRad) > SMALL_RAD + AHEAD_M * Math.abs(turnRad) / wayM.norm() ? yawRad : 0;
  }

  @Override
  public void persist(Fields fields) {
    wayM = fields.vector("way", wayM);
    turnRad = fields.number("turn", turnRad);
    checked = fields.flag("checked", checked);
  }
}
