package io.plumbline.fleet;

import java.util.List;
import java.util.Set;

/** The verdicts on places and on incidents, and how an incident's follows from its passes'. */
public final class Verdicts {
  public static final String HEALTHY = "healthy";
  public static final String LASTING = "lasting";
  public static final String NEW = "new";
  public static final String STALE_MAP = "stale-map";
  public static final String UNDECIDED = "undecided";

  public static final String VEHICLE = "vehicle";
  public static final String PLACE = "place";
  public static final String MAP = "map";

  /** The cells that a monitor may take to recover in, once a bad place is behind it. */
  private static final int RECOVERY_CELLS = 8;

  /** No place does this to a sensor that is not a GNSS receiver. */
  private static final Set<String> BREAKDOWNS = Set.of("dropout", "stuck", "knocked");

  /** These measure the vehicle's own motion, and nothing outside it. */
  private static final List<String> INWARD_SENSORS = List.of("imu", "accel", "gyro", "speed");

  /** The verdict of one cell on an incident, and when the vehicle came there. */
  public record Said(double time, String verdict) {}

  private Verdicts() {}

  /** Whether the verdict on a place calls for attention. */
  public static boolean isBad(String verdict) {
    return verdict.equals(LASTING) || verdict.equals(NEW) || verdict.equals(STALE_MAP);
  }

  /** Whom an incident is put down to, from what the cells that it crossed have said. */
  public static String ofIncident(String sensor, String kind, String detectors, List<Said> cells) {
    if (!PassTracer.looksAtTheSky(sensor)) {
      boolean inward = INWARD_SENSORS.stream().anyMatch(sensor::startsWith);
      boolean broken = BREAKDOWNS.contains(kind) && !sensor.equals("unknown");
      return inward || broken ? VEHICLE : UNDECIDED;
    }
    long map = count(cells, MAP);
    long bad = count(cells, PLACE) + map;
    long good = count(cells, VEHICLE);
    if (bad > 0 && (bad >= good || (beganBadly(cells) && good <= RECOVERY_CELLS))) {
      // If the IMU had nothing against the fixes, it is the landmarks that were wrong.
      return map > 0 && detectors.equals("landmark") ? MAP : PLACE;
    }
    // It may have come out of a bad place that too few have passed.
    boolean outweighs = good >= count(cells, UNDECIDED) || good > RECOVERY_CELLS;
    return good > bad && outweighs ? VEHICLE : UNDECIDED;
  }

  private static boolean beganBadly(List<Said> cells) {
    double first = cells.stream().mapToDouble(Said::time).min().orElseThrow();
    List<Said> onset = cells.stream().filter(said -> said.time() == first).toList();
    return count(onset, PLACE) + count(onset, MAP) > 0;
  }

  private static long count(List<Said> cells, String verdict) {
    return cells.stream().filter(said -> said.verdict().equals(verdict)).count();
  }
}
