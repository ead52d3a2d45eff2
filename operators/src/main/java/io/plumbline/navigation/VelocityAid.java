package io.plumbline.navigation;

import static io.plumbline.navigation.States.ATTITUDE;
import static io.plumbline.navigation.States.LEVER_ARM;
import static io.plumbline.navigation.States.VELOCITY;
import static io.plumbline.navigation.States.VELOCITY_CLOCK;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;

/**
 * A GNSS velocity as a measurement: z = v + R (w x l) + a t. It has a clock of its own, because
 * receivers smooth their velocity or take it from past positions.
 */
public final class VelocityAid {
  /** How far the recent acceleration may be from the one that holds across the clock offset. */
  private static final double ACCELERATION_SD_MPS2 = 0.3;

  /** The clock offset to allow for while there is no IMU to learn it from. */
  private static final double UNKNOWN_LAG_SD_MPS = 0.3;

  private static final double UNMEASURED_VARIANCE = 1e6;

  private final Vec3 leverArmM;

  public VelocityAid(Vec3 leverArmM) {
    this.leverArmM = leverArmM;
  }

  /** An axis that the fix leaves out gets no weight. */
  public Measurement[] observe(NavState s, Fix fix, Vec3 varianceM2ps2) {
    double lead = fix.time() - s.time + (s.inertial ? s.get(VELOCITY_CLOCK) : 0);
    Vec3 swing =
        s.inertial
            ? s.enuFromBody.apply(s.rateBodyRadps.cross(leverArmM.plus(s.vector(LEVER_ARM))))
            : Vec3.ZERO;
    Vec3 predicted = s.vector(VELOCITY).plus(swing).plus(s.accelerationEnuMps2.times(lead));
    double timingSd = s.inertial ? ACCELERATION_SD_MPS2 * lead : UNKNOWN_LAG_SD_MPS;
    Measurement[] axes = new Measurement[3];
    for (int i = 0; i < 3; i++) {
      double measured = fix.velocityEnuMps().get(i);
      if (Double.isNaN(measured)) {
        axes[i] = new Measurement(0, new StateRow(), UNMEASURED_VARIANCE);
        continue;
      }
      StateRow h =
          new StateRow()
              .with(VELOCITY + i, 1)
              .with(ATTITUDE, swing.cross(Strapdown.AXES[i]))
              .with(
                  LEVER_ARM,
                  s.enuFromBody.inverse().apply(Strapdown.AXES[i]).cross(s.rateBodyRadps))
              .with(VELOCITY_CLOCK, s.accelerationEnuMps2.get(i));
      axes[i] =
          new Measurement(
              Measurement.Stream.VELOCITY,
              i,
              measured - predicted.get(i),
              h,
              varianceM2ps2.get(i) + timingSd * timingSd);
    }
    return axes;
  }
}
