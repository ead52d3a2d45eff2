package io.plumbline.logs;

/** Writes a ULog. */
final class Flight {
  static final String OLD_GPS =
      "vehicle_gps_position:uint64_t timestamp;uint64_t time_utc_usec;int32_t lat;int32_t lon;int32_t alt;int32_t alt_ellipsoid;";
  static final String NEW_GPS =
      "vehicle_gps_position:uint64_t timestamp;uint64_t time_utc_usec;double latitude_deg;double longitude_deg;double altitude_msl_m;double altitude_ellipsoid_m;";
  static final String GPS_REST =
      "float eph;float epv;float vel_n_m_s;float vel_e_m_s;float vel_d_m_s;uint8_t fix_type;bool vel_ned_valid;uint8_t[2] _padding0;";
  static final String IMU =
      "sensor_combined:uint64_t timestamp;extra[2] nested;float[3] gyro_rad;float[3] accelerometer_m_s2;";
  static final int FLAGS_AT = 19;

  private final Encoder out = Encoder.plain().raw("ULog\u0001\u00125\u0001").number(8, 0);
  private int topics;

  Flight() {
    message('B', Encoder.plain().raw(new byte[40]));
  }

  /** An IMU and a receiver at 10 Hz. The autopilot started 100 s before {@link Sent#T0}. */
  static Flight of(int steps, boolean newNames, double ellipsoidalM) {
    Flight flight =
        new Flight()
            .parameter("EKF2_GPS_DELAY", 125)
            .parameter("EKF2_GPS_POS_Y", 0.5)
            .parameter("EKF2_IMU_POS_Z", 0.25);
    flight
        .message('F', Encoder.plain().raw(IMU))
        .message('F', Encoder.plain().raw("extra:uint16_t a;uint8_t[1] _padding0;"));
    int imu = flight.topic(IMU);
    int gps = flight.topic((newNames ? NEW_GPS : OLD_GPS) + GPS_REST);
    for (int i = 0; i < steps; i++) {
      long bootUs = 100_000_000 + i * 100_000L;
      flight.data(imu, bootUs, Encoder.plain().raw(new byte[6]).floats(0.5, 0, 0, i, 0, -9.75));
      Encoder fix = Encoder.plain().number(8, Math.round(Sent.T0 * 1e6) + i * 100_000L);
      if (newNames) {
        fix.doubles(47.5, -8.25, 400, ellipsoidalM);
      } else {
        fix.number(4, 475_000_000)
            .number(4, -82_500_000)
            .number(4, 400_000)
            .number(4, Math.round(ellipsoidalM * 1000));
      }
      flight.data(gps, bootUs + 125_000, fix.floats(1.5, 2.5, 1, 2, 3).number(1, 5).number(1, 1));
      flight.message('Z', Encoder.plain().raw("a later version's"));
    }
    return flight;
  }

  Flight message(char type, Encoder body) {
    out.number(2, body.size()).number(1, type).raw(body.bytes());
    return this;
  }

  Flight parameter(String name, double value) {
    return message(
        'P', Encoder.plain().number(1, 6 + name.length()).raw("float " + name).floats(value));
  }

  int topic(String format) {
    message('F', Encoder.plain().raw(format));
    message(
        'A',
        Encoder.plain()
            .number(1, 0)
            .number(2, topics)
            .raw(format.substring(0, format.indexOf(':'))));
    return topics++;
  }

  Flight data(int topic, long bootUs, Encoder fields) {
    return message('D', Encoder.plain().number(2, topic).number(8, bootUs).raw(fields.bytes()));
  }

  byte[] bytes() {
    return out.bytes();
  }
}
