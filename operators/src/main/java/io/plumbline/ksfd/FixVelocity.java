package io.plumbline.ksfd;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** The velocity that fixes report, or else the one between each fix and the last. */
final class FixVelocity implements Persistent {
  private static final double LONGEST_STEP_S = 2.2;

  final Track enuMps = new Track(Cells.PERIOD_S, false);
  private double lastTime = Double.NEGATIVE_INFINITY;
  private Geodetic last = new Geodetic(0, 0, 0);
  private double lagS;

  /** How long after its time a velocity becomes known. */
  double lagS() {
    return lagS;
  }

  void add(double time, Fix fix) {
    double stepS = time - lastTime;
    Vec3 reported = fix.velocityEnuMps();
    boolean repeated = fix.position().equals(last);
    Vec3 between =
        stepS <= LONGEST_STEP_S && !reported.isFinite()
            ? last.enuTo(fix.position()).times(1 / stepS)
            : Vec3.ZERO;
    lastTime = time;
    last = fix.position();
    if (repeated && !(reported.horizontalNorm() < 0.1)) {
      enuMps.interrupt(); // A frozen receiver says nothing about the motion.
    } else if (fix.hasVelocity()) {
      lagS = 0;
      enuMps.add(
          time, reported.isFinite() ? reported : new Vec3(reported.x(), reported.y(), between.z()));
    } else if (stepS <= LONGEST_STEP_S) {
      lagS = stepS / 2;
      enuMps.add(time - lagS, between);
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("velocity", enuMps);
    lastTime = fields.number("last-time", lastTime);
    last = fields.point("last", last);
    lagS = fields.number("lag", lagS);
  }
}
