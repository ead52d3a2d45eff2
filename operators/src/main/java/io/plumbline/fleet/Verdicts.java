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

  /** A landmark comes into view this long before the vehicle reaches its cell. */
  private static final double IN_VIEW_S = 10;

  /** A place can make these fail for every vehicle that comes by. */
  private static final Set<String> SKY_SENSORS = Set.of("gnss", "satellite");

  /** These show in the one sensor. Any other kind is a disagreement between several. */
  private static final Set<String> BREAKDOWNS = Set.of("dropout", "stuck", "frozen", "knocked");

  /** These measure the vehicle's own motion, and nothing outside it. */
  private static final List<String> INWARD_SENSORS = List.of("imu", "accel", "gyro", "speed");

  /** A cell's word on one pass of an incident. */
  public record Said(double time, String outcome, String verdict) {}

  private Verdicts() {}

  /** Whom an incident is put down to, from what the cells on its way have said. */
  public static String ofIncident(String sensor, String kind, String detectors, List<Said> cells) {
    List<Said> faulty = cells.stream().filter(s -> s.outcome().equals(Passes.FAULTY)).toList();
    double onset = faulty.stream().mapToDouble(Said::time).min().orElse(Double.POSITIVE_INFINITY);
    String verdict =
        looksAtTheSky(sensor)
            ? ofSky(detectors, faulty.isEmpty() ? badOnes(cells) : faulty, onset)
            : ofSensor(sensor, kind, detectors);
    // A filter that has been misled goes on to disagree with sensors that are sound.
    boolean misled =
        !badOnes(until(onset, cells)).isEmpty()
            || (detectors.contains("landmark")
                && count(until(onset + IN_VIEW_S, cells), STALE_MAP) > 0);
    return verdict.equals(VEHICLE) && misled && !isBreakdown(kind) ? UNDECIDED : verdict;
  }

  static boolean looksAtTheSky(String sensor) {
    return SKY_SENSORS.contains(sensor);
  }

  static boolean isBreakdown(String kind) {
    return BREAKDOWNS.contains(kind);
  }

  private static String ofSensor(String sensor, String kind, String detectors) {
    boolean inward = INWARD_SENSORS.stream().anyMatch(sensor::startsWith);
    // A 2D scanner is blamed only on planes that the vehicle's other scanners do not doubt.
    boolean ownFault = isBreakdown(kind) || detectors.contains("gmm-sequential");
    return inward || (ownFault && !sensor.equals("unknown")) ? VEHICLE : UNDECIDED;
  }

  private static String ofSky(String detectors, List<Said> cells, double onset) {
    long bad = badOnes(cells).size();
    long good = count(cells, VEHICLE);
    boolean beganBadly = !badOnes(until(onset, cells)).isEmpty();
    if (bad > 0 && (bad >= good || (beganBadly && good <= RECOVERY_CELLS))) {
      // If the IMU had nothing against the fixes, it is the landmarks that were wrong.
      return count(cells, MAP) > 0 && detectors.equals("landmark") ? MAP : PLACE;
    }
    // It may have come out of a bad place that too few have passed.
    boolean outweighs = good >= count(cells, UNDECIDED) || good > RECOVERY_CELLS;
    return good > bad && outweighs ? VEHICLE : UNDECIDED;
  }

  private static List<Said> until(double time, List<Said> cells) {
    return cells.stream().filter(said -> said.time() <= time).toList();
  }

  private static List<Said> badOnes(List<Said> cells) {
    return cells.stream()
        .filter(s -> s.verdict().equals(PLACE) || s.verdict().equals(MAP))
        .toList();
  }

  private static long count(List<Said> cells, String verdict) {
    return cells.stream().filter(said -> said.verdict().equals(verdict)).count();
  }
}
