package io.plumbline.score;

import io.plumbline.detect.Sensor;
import java.util.Arrays;

/** A row of faults.csv. It covers times from its start up to, but not including, its end. */
public record KnownFault(
    double start, double end, String sensor, String subject, String kind, String size) {
  boolean covers(double time, double graceS) {
    return time >= start && time < end + graceS;
  }

  /** An alarm that is still on says nothing if the drive ends within the grace time. */
  double sinceEnd(double cleared, double driveEnd, double graceS) {
    boolean cutShort = Double.isInfinite(cleared) && end + graceS > driveEnd;
    return cutShort ? Double.NaN : Math.max(0, cleared - end);
  }

  /** A moved landmark is reported as a finding, which has to name it. */
  boolean isFoundBy(DriveRows.MovedLandmark finding) {
    return kind.equals("moved") && (subject.isEmpty() || subject.equals(finding.id()));
  }

  boolean isGnss() {
    return sensor.equals("gnss") || sensor.equals("satellite");
  }

  /** An incident that lists satellites or scanners must list this one. No list covers them all. */
  boolean isNamedBy(DriveRows.Incident incident) {
    boolean listed =
        !(sensor.equals("satellite") || sensor.equals("lidar"))
            || subject.isEmpty()
            || incident.subject().isEmpty()
            || Arrays.asList(incident.subject().split(",", -1)).contains(subject);
    return listed && isNamedBy(incident.sensor());
  }

  /** The IMU and any one of its axes stand for each other; two different axes do not. */
  boolean isNamedBy(String named) {
    return named.equals(sensor)
        || (named.equals("imu") && Sensor.isImuAxis(sensor))
        || (sensor.equals("imu") && Sensor.isImuAxis(named));
  }
}
