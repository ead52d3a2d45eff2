package io.plumbline.navigation;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Decides whether a ground vehicle stands still. No witness is enough alone: an IMU feels nothing
 * at a steady speed, wheel speed reads zero at a crawl and when it fails, and the estimate is only
 * as good as the fixes. So rest needs all of those that are present to agree.
 */
final class RestDetector implements Persistent {
  private static final double FORCE_CHANGE_MPS2 = 0.12;
  private static final double RATE_RADPS = 0.015;
  private static final double QUIET_S = 1;

  private static final double SETTLED_S = 5;

  /** Gyro bias can be this large before it is learned. */
  private static final double UNLEARNED_BIAS_RADPS = 0.04;

  private Vec3 quickForce = Vec3.ABSENT;
  private Vec3 settledForce = Vec3.ZERO;
  private Vec3 quickRate = Vec3.ZERO;
  private double quietSeconds;
  private boolean atRest;

  boolean atRest() {
    return atRest;
  }

  /**
   * Takes the next block. {@code wheelMps} and {@code gnssMps} are the speeds that those sensors
   * have just reported, or NaN.
   */
  void update(ImuBlock block, Filter filter, double wheelMps, double gnssMps) {
    NavState s = filter.state();
    double dt = block.seconds();
    double quick = dt / (dt + 0.2);
    quickForce =
        quickForce.isFinite()
            ? quickForce.toward(block.meanForceMps2(), quick)
            : block.meanForceMps2();
    quickRate = quickRate.toward(block.meanRateRadps().minus(s.vector(States.GYRO_BIAS)), quick);
    boolean quiet =
        quickForce.minus(settledForce).norm() < FORCE_CHANGE_MPS2
            && quickRate.norm() < (s.inertial ? RATE_RADPS : UNLEARNED_BIAS_RADPS);
    quietSeconds = quiet ? quietSeconds + dt : 0;
    settledForce =
        settledForce.toward(quickForce, quiet ? dt / (dt + Math.min(quietSeconds, 10)) : 1);

    double speed = s.vector(States.VELOCITY).horizontalNorm();
    double speedSd = filter.horizontalSd(States.VELOCITY);
    boolean slow;
    if (!Double.isNaN(wheelMps)) {
      slow = wheelMps == 0 && speed < 0.04 + 3 * speedSd;
    } else {
      slow = speed < 0.1 + speedSd && speedSd < (s.inertial ? 0.5 : 1) && !(gnssMps > 0.3);
    }
    boolean unaccelerated = s.accelerationEnuMps2.horizontalNorm() < 0.3;
    boolean stops = quietSeconds > (wheelMps == 0 ? QUIET_S / 2 : QUIET_S) && slow && unaccelerated;
    // No vehicle moves off without its IMU feeling it, whatever the fixes may claim.
    boolean stays =
        atRest && quiet && (slow || quietSeconds > SETTLED_S) && !(Math.abs(wheelMps) > 0);
    atRest = stops || stays;
  }

  /** Starts over, because the IMU has a gap or the vehicle has been seen to move. */
  void interrupt() {
    quietSeconds = 0;
    atRest = false;
  }

  @Override
  public void persist(Fields fields) {
    quickForce = fields.vector("quick-force", quickForce);
    settledForce = fields.vector("settled-force", settledForce);
    quickRate = fields.vector("quick-rate", quickRate);
    quietSeconds = fields.number("quiet-seconds", quietSeconds);
    atRest = fields.flag("at-rest", atRest);
  }
}
