package io.plumbline.setup;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * Finds which way an IMU faces from the wheels, where the fixes are missing or too rough for a slow
 * vehicle. Such a vehicle accelerates less than the ground tilts it, so the gyros take the tilt
 * out.
 */
final class WheelFacing {

  /** The filtered signals are about independent this far apart. */
  private static final double INDEPENDENT_S = 3;

  private static final double STANDARD_ERRORS = 6;
  private static final double LEAST_S = 20;

  private WheelFacing() {}

  /** The axes, whose up is the set-up's; null while they are unclear. */
  static @Nullable Axes find(Trace trace, Setup setup, double periodS) {
    Vec3[] force = trace.forces(setup.axes(), setup.accelUnit().factor(periodS));
    Vec3[] rate = trace.rates(setup.axes(), setup.gyroUnit().factor(periodS));
    Vec3[] acceleration = Manoeuvres.lessGravity(force, rate);
    int steps = force.length;
    Series feltX = Manoeuvres.felt(Series.of(steps, k -> acceleration[k].x()));
    Series feltY = Manoeuvres.felt(Series.of(steps, k -> acceleration[k].y()));
    Series speed = trace.wheelSpeed();
    Series ahead = speed.smoothed().rate().changes();
    Series left = Manoeuvres.felt(Series.of(steps, k -> speed.at(k) * rate[k].z()));

    // Least squares for z in (felt x + i y) = z (ahead + i left): z points forward.
    Match along = feltX.against(ahead, 0).plus(feltY.against(left, 0));
    double across = feltY.against(ahead, 0).shared() - feltX.against(left, 0).shared();
    Vec3 z = new Vec3(along.shared(), across, 0).times(1 / along.seen());
    double rest = Math.max(0, along.felt() - z.dot(z) * along.seen());
    double error = Math.sqrt(rest / along.seen() * INDEPENDENT_S / (2 * along.seconds()));
    Vec3 forward =
        Math.abs(z.x()) > Math.abs(z.y())
            ? Vec3.UNIT_X.times(Math.signum(z.x()))
            : Vec3.UNIT_Y.times(Math.signum(z.y()));
    boolean clear =
        along.seconds() > LEAST_S
            && along.seen() > 0.05
            && z.minus(forward).norm() < 0.5
            && STANDARD_ERRORS * error < 1;
    return clear ? setup.axes().then(forward, Vec3.UNIT_Z.cross(forward), Vec3.UNIT_Z) : null;
  }
}
