package io.plumbline.packet;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.schema.Cloud;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.Settings;

/** All of a scan's points, from the scanner and in the vehicle's axes, with when each was seen. */
public final class TimedPoints {
  private final Points points;
  private final SweepTiming timing;

  public TimedPoints(Cloud cloud, Settings settings) {
    Rotation vehicleFromScanner = LidarSettings.vehicleFromScanner(settings);
    points = new Points(cloud, vehicleFromScanner);
    timing = SweepTiming.of(cloud.getTime(), points, vehicleFromScanner, settings);
  }

  /** The middle of the sweep as far as it is known, on the scanner's clock. */
  public double time() {
    return timing.time();
  }

  public int count() {
    return points.count;
  }

  public Vec3 pointM(int n) {
    return points.at(n);
  }

  /**
   * How long after {@link #time} a point was seen; NaN if it may be from either end of the sweep.
   */
  public double afterS(int n) {
    return timing.ofPointS().applyAsDouble(n);
  }
}
