package io.plumbline.setup;

import io.plumbline.geo.Vec3;
import io.plumbline.settings.SetupSettings;
import io.plumbline.settings.SetupSettings.Unit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How much a ground vehicle's gyros vary over seconds. A road tilts it by about 0.01 rad/s, so
 * readings in degrees stand out even on a straight one.
 *
 * @param radps about the vehicle's axes; zero where the question does not arise
 * @param steadyRadps the same with what does not vary, such as a bias
 */
record Restlessness(Vec3 radps, Vec3 steadyRadps) {
  private static final double TUMBLING_RADPS = 0.1;
  private static final double STIRRING_RADPS = 0.03;

  static Restlessness of(Trace trace, Setup setup, double periodS) {
    if (!setup.ground() || setup.gyroUnit().equals(inDegrees(setup.gyroUnit()))) {
      return new Restlessness(Vec3.ZERO, Vec3.ZERO);
    }
    List<Series> rates = IntStream.range(0, 3).mapToObj(i -> trace.rate(i).spanned()).toList();
    double factor = setup.gyroUnit().factor(periodS);
    return new Restlessness(
        size(rates.stream().map(Series::changes), setup).times(factor),
        size(rates.stream(), setup).times(factor));
  }

  private static Vec3 size(Stream<Series> rates, Setup setup) {
    return setup
        .axes()
        .toVehicle(Vec3.of(rates.mapToDouble(Series::rms).toArray(), 0))
        .squared()
        .sqrt();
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
