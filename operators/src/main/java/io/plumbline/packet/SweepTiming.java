package io.plumbline.packet;

import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.LidarSettings.Stamp;
import io.plumbline.settings.LidarSettings.Sweep;
import io.plumbline.settings.Settings;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * When a scan saw each thing.
 *
 * @param time the middle of the sweep, as far as it is known
 * @param afterS from a place, as {@link Points} has it, to how long after that time it was seen;
 *     NaN if that is not known
 * @param ofPointS the same for a point, by its number: 0 if nothing is known of the sweep, and NaN
 *     for a point that may be from either end of it
 */
record SweepTiming(double time, ToDoubleFunction<Vec3> afterS, IntToDoubleFunction ofPointS) {
  /**
   * Within this share of a turn from where the sweep begins, it may as well have been ending: a
   * scanner's lasers point up to about 10 degrees to either side of its head.
   */
  private static final double SEAM_TURNS = 0.03;

  static SweepTiming of(
      double stamp, Points points, Rotation vehicleFromScanner, Settings settings) {
    Sweep sweep = settings.get(LidarSettings.SWEEP);
    if (sweep == Sweep.DESKEWED) {
      return new SweepTiming(stamp, place -> 0, n -> 0);
    }
    Stamp meaning = settings.get(LidarSettings.STAMP);
    PointTimes own = PointTimes.of(points).orElse(null);
    if (own != null) {
      if (own.isAround(stamp)) { // Unix time
        return new SweepTiming(own.middleS(), own::afterS, own::pointS);
      }
      if (meaning != Stamp.UNKNOWN) { // any origin
        return new SweepTiming(middle(stamp, meaning, own.spanS()), own::afterS, own::pointS);
      }
      if (own.isAround(0)) { // offsets from the stamp
        return new SweepTiming(stamp + own.middleS(), own::afterS, own::pointS);
      }
    }
    double sweepS = settings.get(LidarSettings.SWEEP_TIME);
    double time = middle(stamp, meaning, sweepS);
    if (sweep == Sweep.UNKNOWN || meaning == Stamp.UNKNOWN) {
      return new SweepTiming(time, place -> Double.NaN, own == null ? n -> 0 : own::pointS);
    }
    double startRad = Math.toRadians(settings.get(LidarSettings.SWEEP_START));
    Rotation scannerFromVehicle = vehicleFromScanner.inverse();
    ToDoubleFunction<Vec3> afterS =
        place -> sweepS * (turns(scannerFromVehicle.apply(place), startRad, sweep) - 0.5);
    return new SweepTiming(time, afterS, n -> afterS.applyAsDouble(points.at(n)));
  }

  private static double middle(double stamp, Stamp meaning, double sweepS) {
    return switch (meaning) {
      case START -> stamp + sweepS / 2;
      case END -> stamp - sweepS / 2;
      case MIDDLE, UNKNOWN -> stamp;
    };
  }

  /** How much of the sweep had passed when it faced a place in the scanner's axes. */
  private static double turns(Vec3 place, double startRad, Sweep sweep) {
    double leftward = (Math.atan2(place.y(), place.x()) - startRad) / (2 * Math.PI);
    double turns = sweep == Sweep.CLOCKWISE ? -leftward : leftward;
    turns -= Math.floor(turns);
    return turns < SEAM_TURNS || turns > 1 - SEAM_TURNS ? Double.NaN : turns;
  }
}
