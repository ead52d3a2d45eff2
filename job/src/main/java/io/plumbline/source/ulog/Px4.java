package io.plumbline.source.ulog;

import io.plumbline.geo.Vec3;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.FixType;
import io.plumbline.source.log.FixRow;
import io.plumbline.source.ulog.UlogFile.Data;
import io.plumbline.source.ulog.UlogFile.Series;
import java.util.List;
import java.util.Map;

/** PX4's topics, under their old and new field names. Body axes are forward, right and down. */
final class Px4 {
  /** For each stream, first the topic in which the autopilot has already chosen among sensors. */
  static final Map<StreamKind, List<String>> TOPICS =
      Map.of(
          StreamKind.IMU, List.of("sensor_combined", "vehicle_imu"),
          StreamKind.GNSS,
              List.of("vehicle_gps_position", "sensor_gps", "vehicle_gnss", "sensor_gnss"),
          StreamKind.MAG, List.of("vehicle_magnetometer", "sensor_combined"));

  /** A relative stamp that says that there is no sample. */
  private static final double NO_SAMPLE = Integer.MAX_VALUE;

  private Px4() {}

  static boolean gives(Series series, StreamKind stream) {
    Layout layout = series.layout();
    return TOPICS.getOrDefault(stream, List.of()).contains(series.topic())
        && layout.has("timestamp")
        && switch (stream) {
          case IMU ->
              layout.has("gyro_rad", "accelerometer_m_s2")
                  || layout.has("delta_angle", "delta_velocity");
          case GNSS -> layout.has("lat", "lon") || layout.has("latitude_deg", "longitude_deg");
          default -> layout.has("magnetometer_ga");
        };
  }

  /** When it was measured, in seconds since the autopilot started; NaN if it holds no sample. */
  static double bootS(Data data, StreamKind stream) {
    double relativeUs =
        stream == StreamKind.MAG ? data.number("magnetometer_timestamp_relative") : 0;
    if (relativeUs == NO_SAMPLE) {
      return Double.NaN;
    }
    double sampledUs = stream == StreamKind.GNSS ? 0 : data.number("timestamp_sample");
    return (sampledUs > 0 ? sampledUs : data.number("timestamp") + or(relativeUs, 0)) / 1e6;
  }

  static double[] imu(double time, Data data) {
    Vec3 f = data.vector("accelerometer_m_s2");
    Vec3 w = data.vector("gyro_rad");
    if (data.series().layout().has("delta_angle")) { // Sums over some microseconds, and not rates.
      f = data.vector("delta_velocity").times(1e6 / data.number("delta_velocity_dt"));
      w = data.vector("delta_angle").times(1e6 / data.number("delta_angle_dt"));
    }
    return new double[] {time, f.x(), f.y(), f.z(), w.x(), w.y(), w.z()};
  }

  static double[] mag(double time, Data data) {
    Vec3 field = data.vector("magnetometer_ga");
    return new double[] {time, field.x(), field.y(), field.z()};
  }

  /** The old fields are in units of 1e-7 degrees, and in millimetres. */
  static FixRow fix(double time, Data data, boolean ellipsoidal) {
    double horizontalM = data.number("eph");
    FixRow fix =
        new FixRow(time, fixType(data))
            .position(
                or(data.number("latitude_deg"), data.number("lat") / 1e7),
                or(data.number("longitude_deg"), data.number("lon") / 1e7),
                ellipsoidal
                    ? ellipsoidalM(data)
                    : or(data.number("altitude_msl_m"), data.number("alt") / 1e3))
            .sd(new Vec3(horizontalM, horizontalM, data.number("epv")))
            .satellites(data.number("satellites_used"));
    return data.number("vel_ned_valid") == 0
        ? fix
        : fix.velocity(
            new Vec3(
                data.number("vel_e_m_s"), data.number("vel_n_m_s"), -data.number("vel_d_m_s")));
  }

  /** Zero, or NaN, from a driver that does not give it. */
  static double ellipsoidalM(Data data) {
    return or(data.number("altitude_ellipsoid_m"), data.number("alt_ellipsoid") / 1e3);
  }

  /** Type 2 is a fix in two dimensions, and 8 an extrapolation. */
  static FixType fixType(Data data) {
    return switch ((int) or(data.number("fix_type"), -1)) {
      case 0, 1, 8 -> FixType.NONE;
      case 2, 3 -> FixType.SINGLE;
      case 4 -> FixType.DGPS;
      case 5 -> FixType.RTK_FLOAT;
      case 6 -> FixType.RTK_FIXED;
      default -> FixType.UNKNOWN;
    };
  }

  /** How far UTC is ahead of the autopilot's clock as this fix arrives; NaN if it does not say. */
  static double utcLeadS(Data data) {
    double utcUs = data.number("time_utc_usec");
    double arrivedUs = data.number("timestamp") + or(data.number("timestamp_time_relative"), 0);
    return utcUs > 0 && fixType(data) != FixType.NONE ? (utcUs - arrivedUs) / 1e6 : Double.NaN;
  }

  private static double or(double value, double otherwise) {
    return Double.isNaN(value) ? otherwise : value;
  }
}
