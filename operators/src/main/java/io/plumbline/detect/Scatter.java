package io.plumbline.detect;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * How much the last few fixes hop about, faulty or not. It only lowers their weight, and never
 * enters a threshold. A median of second differences ignores a step and a steady drift.
 */
final class Scatter implements Persistent {
  /** Reflections err to one side for several fixes running, which second differences miss. */
  private static final double CORRELATION_FACTOR = 4;

  private final Window horizontal = new Window(5);
  private final Window vertical = new Window(5);
  private double expected;
  private boolean scattered;
  private Vec3 lastResidualM = Vec3.ZERO;
  private Vec3 lastChangeM = Vec3.ZERO;

  /** The variance by which the fixes, up to one with this residual, are noisier than expected. */
  Vec3 excessM2(Vec3 residualM, double expectedSdM, double whiteM2) {
    Vec3 change = residualM.minus(lastResidualM);
    Vec3 bend = change.minus(lastChangeM);
    lastChangeM = change;
    // White noise of variance v has second differences of variance 6 v.
    horizontal.add((bend.x() * bend.x() + bend.y() * bend.y()) / 12);
    vertical.add(bend.z() * bend.z() / 6);
    // Our own uncertainty grows while fixes have little weight, which must not hide their scatter.
    double offered = 2 * expectedSdM * expectedSdM;
    expected = scattered ? Math.min(expected, offered) : offered;
    expected = Math.max(expected, 2 * whiteM2);
    double flat = Math.max(0, horizontal.median() - expected);
    scattered = flat > 0;
    return new Vec3(flat, flat, Math.max(flat, vertical.median() - 4 * expected))
        .times(CORRELATION_FACTOR);
  }

  double horizontalSdM() {
    return Math.sqrt(horizontal.median());
  }

  /** Notes the same fix's residual after the update, so that our own moves do not count. */
  void settle(Vec3 residualM) {
    lastResidualM = residualM;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("horizontal", horizontal);
    fields.part("vertical", vertical);
    scattered = fields.flag("scattered", scattered);
    expected = fields.number("expected", expected);
    lastResidualM = fields.vector("residual", lastResidualM);
    lastChangeM = fields.vector("change", lastChangeM);
  }
}
