package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.fleet.Hedge;
import io.plumbline.words.Utc;
import java.util.Locale;
import java.util.stream.Collectors;

/** Words an incident as one sentence: what went wrong, how much, when, and what to look at. */
final class Summaries {

  private Summaries() {}

  /** {@code end} is NaN for an incident that is still open. */
  static String of(AlarmRun fault, double end) {
    String start = Utc.timeOfDay(fault.start) + " UTC";
    String when =
        Double.isNaN(end)
            ? "from " + start + " on"
            : "for " + duration(end - fault.start) + " from " + start;
    String advice =
        fault.ending == AlarmRun.Ending.RESET
            ? "the track was then reset to the fixes, so confirm the vehicle's position another way"
            : advice(fault);
    return what(fault) + " " + when + "; " + advice + ".";
  }

  private static String what(AlarmRun fault) {
    boolean scanner = isScanner(fault);
    String name =
        scanner && !fault.subject.isEmpty() ? "The scanner " + fault.subject : name(fault.sensor);
    String size = number(fault.peak);
    if (fault.sensor == Sensor.UNKNOWN) {
      return "The sensors disagreed about the vehicle's motion";
    }
    if (scanner && fault.symptom == Symptom.BIAS) {
      return name + " measured ranges up to " + size + " m off the mapped planes";
    }
    if (scanner && fault.symptom == Symptom.KNOCKED) {
      return name + " saw the mapped planes at the wrong bearings";
    }
    return switch (fault.symptom) {
      case JUMP -> name + " jumped up to " + size + " m off the vehicle's track";
      case DRIFT -> name + " drifted up to " + size + " m off the vehicle's track";
      case OFFSET -> name + " was up to " + size + " m from where the landmarks put the vehicle";
      case BIAS ->
          (fault.sensor == Sensor.SATELLITE
                  ? fault.wording
                  : name + "'s steps along " + fault.subject.replace("odometry-", "") + " were")
              + " up to "
              + size
              + " m off";
      case KNOCKED -> name + " was turned by " + number(Math.toDegrees(fault.peak)) + " degrees";
      case BLOCKED -> name + " was blocked, and saw little of its surroundings";
      case FROZEN -> name + " was frozen, and repeated one scan";
      case NOISE ->
          fault.sensor == Sensor.GNSS
              ? name + " scattered up to " + size + " m around the vehicle's track"
              : name + " was far noisier than usual";
      case VELOCITY -> name + " velocity was up to " + size + " m/s off the vehicle's motion";
      case WRONG_SPEED -> name + " was up to " + size + " m/s off the vehicle's motion";
      case MISMATCH -> name + " disagreed with the other sensors about the vehicle's motion";
      case STUCK ->
          fault.sensor == Sensor.GNSS
              ? name + " repeated one position while the vehicle moved " + size + " m"
              : name + " was stuck at one reading";
      case DROPOUT -> name + (fault.sensor == Sensor.GNSS ? " gave no fix" : " sent no data");
    };
  }

  private static String advice(AlarmRun fault) {
    if (fault.sensor == Sensor.UNKNOWN) {
      String listed =
          fault.candidates.isEmpty()
              ? fault.wording
              : fault.candidates.stream().map(Sensor::label).collect(Collectors.joining(", "));
      return "which one is wrong is not clear, so check "
          + (listed.isEmpty() ? "the IMU, the wheel speed and the receiver" : "each of " + listed);
    }
    if (fault.symptom == Symptom.MISMATCH && fault.sensor == Sensor.MAG) {
      return "look for iron or strong currents near it, and check its calibration, since a constant error would no longer show";
    }
    if (fault.symptom == Symptom.MISMATCH
        && (fault.sensor == Sensor.ATTITUDE || fault.sensor == Sensor.RADAR)) {
      return "check it and its mounting, since a constant error might no longer show";
    }
    if (isScanner(fault) && fault.symptom != Symptom.DROPOUT) {
      return "check its window, its bracket and its calibration, and the map if other vehicles see this here too";
    }
    boolean gnss = fault.sensor == Sensor.GNSS;
    return switch (fault.symptom) {
      case JUMP, NOISE ->
          gnss
              ? Hedge.REFLECTIONS.advice()
              : "check its mounting and its wiring, and replace it if this recurs";
      case DRIFT -> Hedge.SPOOFING.advice();
      case OFFSET -> "check the receiver's corrections and the map's datum";
      case BIAS ->
          fault.sensor == Sensor.SATELLITE
              ? Hedge.SATELLITE.advice()
              : "unless it was misled by moving traffic or slipping wheels, check it and its mounting";
      case KNOCKED -> "the angle is allowed for, but check the scanner's bracket";
      case BLOCKED -> "check whether it is covered or dirty";
      case FROZEN -> "restart the scanner and its driver";
      case VELOCITY -> "check the receiver's velocity output, its units and its axes";
      case WRONG_SPEED, MISMATCH ->
          fault.sensor == Sensor.SPEED
              ? "unless the wheels were slipping, check the speed sensor and the tyres"
              : "check its mounting, and replace it if this recurs";
      case STUCK ->
          gnss ? "restart the receiver and its driver" : "check the sensor and its driver";
      case DROPOUT ->
          gnss ? Hedge.HIDDEN_SKY.advice() : "check its power, its cable and the logger";
    };
  }

  /** Whether it is one of the 2D scanners'. */
  private static boolean isScanner(AlarmRun fault) {
    return fault.sensor == Sensor.LIDAR
        && (fault.isCredited(Detector.GMM_SEQUENTIAL)
            || (fault.symptom == Symptom.DROPOUT && !fault.subject.isEmpty()));
  }

  private static String name(Sensor sensor) {
    return switch (sensor) {
      case GNSS -> "GNSS";
      case SPEED -> "Wheel speed";
      case LIDAR -> "The LiDAR";
      case RADAR -> "The radar";
      case MAG -> "The magnetometer";
      case ATTITUDE -> "The attitude unit";
      case IMU -> "The IMU";
      default -> "The IMU's " + sensor.label();
    };
  }

  private static String duration(double seconds) {
    return seconds < 120 ? number(seconds) + " s" : number(seconds / 60) + " min";
  }

  /** Two digits or more. */
  static String number(double value) {
    String format = value < 0.995 ? "%.2f" : value < 9.95 ? "%.1f" : "%.0f";
    return String.format(Locale.ROOT, format, value);
  }
}
