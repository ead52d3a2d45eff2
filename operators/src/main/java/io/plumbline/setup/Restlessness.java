package io.plumbline.setup;

import io.plumbline.geo.Vec3;
import io.plumbline.settings.SetupSettings;
import io.plumbline.settings.SetupSettings.Unit;
import java.util.stream.IntStream;

/**
 * How much a ground vehicle's gyros vary over seconds. A road tilts it by about 0.01 rad/s, so
 * readings in degrees stand out even on a straight one.
 *
 * @param radps the median about each of the vehicle's axes, which a passing fault does not move;
 *     zero where the question does not arise
 * @param steadyRadps the same with what does not vary, such as a bias
 */
record Restlessness(Vec3 radps, Vec3 steadyRadps) {
  private static final double TUMBLING_RADPS = 0.1;
  private static final double STIRRING_RADPS = 0.02;

  static Restlessness of(Trace trace, Setup setup, double periodS) {
    if (!setup.ground() || setup.gyroUnit().equals(inDegrees(setup.gyroUnit()))) {
      return new Restlessness(Vec3.ZERO, Vec3.ZERO);
    }
    Vec3[] rate = trace.rates(setup.axes(), setup.gyroUnit().factor(periodS));
    double[] varying = new double[3];
    double[] steady = new double[3];
    for (int axis : new int[] {0, 1, 2}) {
      Series about = Series.of(rate.length, k -> rate[k].get(axis)).spanned();
      Series changes = about.changes();
      varying[axis] = Series.of(rate.length, k -> Math.abs(changes.at(k))).quantile(0.5);
      steady[axis] = about.rms();
    }
    return new Restlessness(Vec3.of(varying, 0), Vec3.of(steady, 0));
  }

  /** The unit in degrees for the same quantity. */
  static Unit inDegrees(Unit unit) {
    return SetupSettings.GYRO_UNITS.stream()
        .filter(other -> other.toSi() < 1 && other.increment() == unit.increment())
        .findFirst()
        .orElseThrow();
  }

  boolean tumbles() {
    return radps.horizontalNorm() > TUMBLING_RADPS
        || steadyRadps.horizontalNorm() > TUMBLING_RADPS / 2;
  }

  boolean isShared() {
    return IntStream.range(0, 3).filter(axis -> radps.get(axis) > STIRRING_RADPS).count() > 1;
  }
}
