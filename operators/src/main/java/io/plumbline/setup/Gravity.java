package io.plumbline.setup;

import static io.plumbline.settings.SetupSettings.STANDARD_GRAVITY_MPS2;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.ImuSample;
import io.plumbline.settings.SetupSettings;
import io.plumbline.settings.SetupSettings.Unit;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The mean force of an IMU's first seconds is gravity: it gives the unit, and the way up. */
final class Gravity implements Persistent {
  private static final double SECONDS = 2;
  private static final int SAMPLES = 5;

  /** How far the mean may be from gravity in size, and in direction from an axis (35 degrees). */
  private static final double SIZE_SHARE = 0.3;

  private static final double LEAST_COSINE = 0.82;

  private Vec3 sum = Vec3.ZERO;
  private int count;
  private double firstTime;
  private double lastTime;

  void add(ImuSample imu) {
    firstTime = count++ == 0 ? imu.time() : firstTime;
    lastTime = imu.time();
    sum = sum.plus(imu.forceMps2());
  }

  boolean hasReadings() {
    return count > 0;
  }

  boolean isComplete() {
    return count >= SAMPLES && lastTime - firstTime >= SECONDS;
  }

  /** Whether a drive that ends here has shown enough. */
  boolean isUsable() {
    return count >= SAMPLES;
  }

  /** The size of the mean reading, as it is written. */
  double reading() {
    return sum.norm() / count;
  }

  /** The unit that makes it gravity, the present one if that does; null if none does. */
  @Nullable Unit unit(Setup setup, double periodS) {
    return Stream.concat(Stream.of(setup.accelUnit()), SetupSettings.ACCEL_UNITS.stream())
        .filter(
            u -> Math.abs(reading() * u.factor(periodS) / STANDARD_GRAVITY_MPS2 - 1) < SIZE_SHARE)
        .findFirst()
        .orElse(null);
  }

  /**
   * The axes that put it up, by the least turn; the present ones unless it is near another axis.
   */
  Axes upright(Axes axes) {
    Vec3 mean = axes.toVehicle(sum);
    for (Vec3 axis : List.of(Vec3.UNIT_X, Vec3.UNIT_Y, Vec3.UNIT_Z)) {
      if (Math.abs(mean.dot(axis)) > LEAST_COSINE * mean.norm()) {
        Vec3 up = axis.times(Math.signum(mean.dot(axis)));
        Vec3 forward = up.x() == 0 ? Vec3.UNIT_X : Vec3.UNIT_Y.cross(up);
        return axes.then(forward, up.cross(forward), up);
      }
    }
    return axes;
  }

  @Override
  public void persist(Fields fields) {
    sum = fields.vector("sum", sum);
    count = fields.integer("count", count);
    firstTime = fields.number("first-time", firstTime);
    lastTime = fields.number("last-time", lastTime);
  }
}
