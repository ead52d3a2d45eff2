package io.plumbline.ksfd;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import java.util.Arrays;
import java.util.List;

/**
 * AISE is causal, and its error depends on all that it has seen, so no model foresees it. A cell
 * later it can be measured, against central differences, and the cutoffs allow for it.
 */
final class Lag {
  private static final double T = Cells.PERIOD_S;

  private Lag() {}

  /**
   * {@code transported} is a cell's {@link TransportRun#SIGNALS}; {@code r}, {@code w} and {@code
   * anglesRad} are given for the cell before, the cell, and the one after.
   */
  static void measure(double[] transported, Vec3[] r, Vec3[] w, Vec3[] anglesRad, Smoother out) {
    Vec3[] earth = new Vec3[3];
    Arrays.setAll(earth, i -> Heading.enuFromVehicle(anglesRad[i]).apply(r[i]));
    Rotation o = Heading.enuFromVehicle(anglesRad[1]).inverse();
    List<Vec3> centred =
        TransportRun.signals(
            r[1],
            first(r),
            second(r),
            w[1],
            first(w),
            o.apply(first(earth)),
            o.apply(second(earth)));
    Vec3[] error = new Vec3[4];
    Arrays.setAll(error, i -> Vec3.of(transported, 3 * i).minus(centred.get(i)));
    out.set(Signal.SINGLE_ERROR, error[0].minus(error[1]));
    out.set(Signal.ACCELERATION_ERROR, error[2]);
    out.set(Signal.DOUBLE_ERROR, error[3]);
  }

  private static Vec3 first(Vec3[] y) {
    return y[2].minus(y[0]).times(0.5 / T);
  }

  private static Vec3 second(Vec3[] y) {
    return y[2].plus(y[0]).minus(y[1].times(2)).times(1 / (T * T));
  }
}
