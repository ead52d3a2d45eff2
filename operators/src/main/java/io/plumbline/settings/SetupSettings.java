package io.plumbline.settings;

import io.plumbline.geo.TimeScale;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a vehicle's numbers mean, where that is not SI units, UTC and the ellipsoid. */
public final class SetupSettings {
  public static final double STANDARD_GRAVITY_MPS2 = 9.806_65;

  /**
   * A unit of an IMU's readings.
   *
   * @param increment whether a reading is the sum since the one before, and not a rate
   */
  public record Unit(String label, double toSi, boolean increment) {
    /** What turns a reading into an SI rate, when readings come {@code periodS} apart. */
    public double factor(double periodS) {
      return increment ? toSi / periodS : toSi;
    }
  }

  /** A clock that keeps a time scale, and runs {@code aheadS} ahead of it. */
  public record Clock(TimeScale scale, double aheadS) {
    public static final Clock UTC = new Clock(TimeScale.UTC, 0);

    public double toUtc(double stamp) {
      return scale.toUtc(stamp - aheadS);
    }
  }

  public static final List<Unit> ACCEL_UNITS =
      List.of(
          new Unit("m/s2", 1, false),
          new Unit("g", STANDARD_GRAVITY_MPS2, false),
          new Unit("m/s", 1, true));

  public static final List<Unit> GYRO_UNITS =
      List.of(
          new Unit("rad/s", 1, false),
          new Unit("deg/s", Math.PI / 180, false),
          new Unit("rad", 1, true),
          new Unit("deg", Math.PI / 180, true));

  public static final Setting<Unit> ACCEL_UNIT =
      unit(
          "imu.accel-unit",
          ACCEL_UNITS,
          "m/s2 or g; or m/s, if each row holds the change of velocity since the row before.");

  public static final Setting<Unit> GYRO_UNIT =
      unit(
          "imu.gyro-unit",
          GYRO_UNITS,
          "rad/s or deg/s; or rad or deg, if each row holds the angle turned since the row before.");

  public static final Setting<Clock> IMU_CLOCK =
      clock(
          "imu",
          "The clock that stamps the IMU, magnetometer and attitude: utc, gps, tai, or the seconds by which it is ahead of UTC.");

  public static final Setting<Clock> GNSS_CLOCK =
      clock("gnss", "The clock that stamps the fixes and pseudoranges, as for imu.clock.");

  static final Setting<Clock> SPEED_CLOCK =
      clock("speed", "The clock that stamps the wheel speed, as for imu.clock.");

  public static final Setting<Clock> LIDAR_CLOCK =
      clock("lidar", "The clock that stamps scans, poles and odometry, as for imu.clock.");

  static final Setting<Clock> RADAR_CLOCK =
      clock("radar", "The clock that stamps the radar, as for imu.clock.");

  /** In metres above the ellipsoid; NaN for a sea level whose height is not given. */
  public static final Setting<Double> HEIGHT_DATUM =
      new Setting<>(
          "gnss.height-datum",
          "ellipsoid",
          "What the fixes' heights are measured from: ellipsoid, sea-level, or the metres by which that level lies above the WGS 84 ellipsoid. A number is added to each height.",
          text ->
              switch (text.strip().toLowerCase(Locale.ROOT)) {
                case "ellipsoid" -> 0.0;
                case "sea-level" -> Double.NaN;
                default -> number(text, 200, "ellipsoid, sea-level, or metres from -200 to 200");
              });

  static final List<Setting<?>> ALL =
      List.of(
          ACCEL_UNIT,
          GYRO_UNIT,
          IMU_CLOCK,
          GNSS_CLOCK,
          SPEED_CLOCK,
          LIDAR_CLOCK,
          RADAR_CLOCK,
          HEIGHT_DATUM);

  private SetupSettings() {}

  /** The setting for the clock of the stream with this label. */
  public static Setting<Clock> clockOf(String stream) {
    return switch (stream) {
      case "imu", "mag", "attitude" -> IMU_CLOCK;
      case "gnss", "pseudoranges" -> GNSS_CLOCK;
      case "speed" -> SPEED_CLOCK;
      case "radar" -> RADAR_CLOCK;
      default -> LIDAR_CLOCK;
    };
  }

  private static Setting<Unit> unit(String key, List<Unit> units, String description) {
    String labels = units.stream().map(Unit::label).collect(Collectors.joining(", "));
    return new Setting<>(
        key,
        units.get(0).label(),
        description,
        text -> {
          String plain = text.strip().replace("^", "").replace('²', '2').replace("°", "deg");
          return units.stream()
              .filter(unit -> unit.label().equalsIgnoreCase(plain))
              .findFirst()
              .orElseThrow(() -> new IllegalArgumentException("expected one of " + labels));
        });
  }

  private static Setting<Clock> clock(String sensor, String description) {
    return new Setting<>(
        sensor + ".clock",
        "utc",
        description,
        text ->
            Arrays.stream(TimeScale.values())
                .filter(scale -> scale.name().equalsIgnoreCase(text.strip()))
                .map(scale -> new Clock(scale, 0))
                .findFirst()
                .orElseGet(
                    () ->
                        new Clock(TimeScale.UTC, number(text, 1e10, "utc, gps, tai, or seconds"))));
  }

  private static double number(String text, double limit, String expected) {
    try {
      return Setting.parseNumber(text, -limit, limit);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("expected " + expected, e);
    }
  }
}
