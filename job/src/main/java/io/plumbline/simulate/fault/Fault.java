package io.plumbline.simulate.fault;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Precision;
import io.plumbline.words.Decimal;
import java.util.Locale;

/**
 * A fault to inject into readings stamped from {@code start} up to, but not including, {@code end}.
 *
 * @param size a step's offset, a ramp's final offset or the noise's standard deviation, in the
 *     sensor's unit; for the whole IMU, m/s2 on each accelerometer and a tenth of that in rad/s on
 *     each gyro; for the LiDAR, radians of yaw; for mag and attitude, radians, on every angle that
 *     attitude reports; for multipath, the largest horizontal error
 * @param directionEnu the unit vector along which a GNSS offset moves the fixes; for a radar's, in
 *     the vehicle frame
 * @param withVelocity whether a GNSS ramp adds its rate to the reported velocity, as a spoofer does
 * @param subject a moved landmark, a satellite, a 2D scanner, whose size is in metres of range, or
 *     an axis of the LiDAR's odometry, whose size is in m/s; otherwise empty
 */
public record Fault(
    Sensor sensor,
    Kind kind,
    double start,
    double end,
    double size,
    Vec3 directionEnu,
    boolean withVelocity,
    String subject) {

  /** How it breaks. */
  public enum Kind {
    STEP,
    RAMP,
    /** With a period of 2 pi seconds. */
    SINUSOID,
    NOISE,
    DROPOUT,
    STUCK,
    /** Of GNSS or a satellite alone. */
    MULTIPATH,
    /** A landmark that is no longer where the map has it. It changes no reading. */
    MOVED,
    /** Of the LiDAR alone: something covers it. */
    BLOCKED;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean hasSize() {
      return this != DROPOUT && this != STUCK && this != BLOCKED;
    }
  }

  /** A fault that, if it has a direction, points east. */
  public static Fault of(Sensor sensor, Kind kind, double start, double seconds, double size) {
    return new Fault(sensor, kind, start, start + seconds, size, Vec3.UNIT_X, false, "");
  }

  /** Points it counter-clockwise from east, and up from the horizon. */
  public Fault toward(double directionDeg, double elevationDeg) {
    double yaw = Math.toRadians(directionDeg);
    double up = Math.toRadians(elevationDeg);
    Vec3 unit = new Vec3(Math.cos(yaw) * Math.cos(up), Math.sin(yaw) * Math.cos(up), Math.sin(up));
    return new Fault(sensor, kind, start, end, size, unit, withVelocity, subject);
  }

  public Fault carryingVelocity(boolean carried) {
    return new Fault(sensor, kind, start, end, size, directionEnu, carried, subject);
  }

  public Fault about(String other) {
    return new Fault(sensor, kind, start, end, size, directionEnu, withVelocity, other);
  }

  /** The same fault, later by {@code seconds}, on the whole milliseconds that faults.csv keeps. */
  public Fault delayed(double seconds) {
    return new Fault(
        sensor,
        kind,
        Precision.round(start + seconds, Precision.TIME),
        Precision.round(end + seconds, Precision.TIME),
        size,
        directionEnu,
        withVelocity,
        subject);
  }

  /** What a step, a ramp or a sinusoid adds at a time that it covers. */
  public double offset(double time) {
    double sinceS = time - start;
    return size
        * switch (kind) {
          case RAMP -> sinceS / (end - start);
          case SINUSOID -> Math.sin(sinceS);
          default -> 1;
        };
  }

  public boolean covers(double time) {
    return time >= start && time < end;
  }

  /** Its cell in a column of faults.csv; empty for a column that it does not know. */
  public String cell(String column) {
    return switch (column) {
      case "start" -> Decimal.plain(start);
      case "end" -> Decimal.plain(end);
      case "sensor" -> sensor.label();
      case "subject" -> subject;
      case "kind" -> kind.label();
      case "size" -> kind.hasSize() ? Decimal.plain(size) : "";
      default -> "";
    };
  }
}
