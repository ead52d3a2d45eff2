package io.plumbline.score;

/** A row of faults.csv. It covers times from its start up to, but not including, its end. */
public record KnownFault(double start, double end, String sensor, String kind, String size) {
  boolean covers(double time, double graceS) {
    return time >= start && time < end + graceS;
  }

  boolean isGnss() {
    return sensor.equals("gnss");
  }

  /** The IMU and any one of its axes stand for each other; two different axes do not. */
  boolean isNamedBy(String named) {
    return named.equals(sensor)
        || (named.equals("imu") && isAxis(sensor))
        || (sensor.equals("imu") && isAxis(named));
  }

  private static boolean isAxis(String name) {
    return name.startsWith("accel-") || name.startsWith("gyro-");
  }
}
