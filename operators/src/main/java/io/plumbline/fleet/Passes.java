package io.plumbline.fleet;

import static java.util.Comparator.comparingDouble;

import io.plumbline.schema.Pass;
import java.util.Comparator;
import java.util.List;

/** The outcomes of a {@link Pass}, its key, and the periods that it falls in. */
public final class Passes {
  public static final String HEALTHY = "healthy";
  static final String FAULTY = "faulty";

  /** It has no vote, and only asks whether the cell was bad shortly before its incident. */
  static final String NEARBY = "nearby";

  public static final String SEEN = "seen";
  public static final String MISSED = "missed";
  public static final String DISPLACED = "displaced";
  public static final String WITHDRAWN = "withdrawn";

  public static final int NO_INCIDENT = -1;
  public static final double DAY_S = 86_400;
  static final double HOUR_S = 3600;

  /** Separates the ids of the landmarks that were seen. An id is one line of a map. */
  public static final String ID_SEPARATOR = "\n";

  /** It depends on nothing but the passes. */
  static final Comparator<Pass> IN_TIME =
      comparingDouble(Pass::getTime)
          .thenComparing(Pass::getVehicle)
          .thenComparing(Pass::getDrive)
          .thenComparingInt(Pass::getSegment)
          .thenComparingInt(Pass::getNumber)
          .thenComparingInt(Pass::getIncident);

  /** The year 10,000. */
  private static final double END_OF_TIME = 2.534e11;

  /** Tells the passes of one cell apart. */
  record Key(long day, String vehicle, String drive, int segment, int number, int incident) {
    static Key of(Pass p) {
      return new Key(
          p.getDay(), p.getVehicle(), p.getDrive(), p.getSegment(), p.getNumber(), p.getIncident());
    }
  }

  private Passes() {}

  /** A pass that does not yet name its vehicle and drive. */
  static Pass of(long cell, double time, int segment, int number, String outcome) {
    long day = (long) Math.floor(time / DAY_S);
    return new Pass(
        cell, day, "", "", segment, number, NO_INCIDENT, time, outcome, "", null, null, null);
  }

  /** The ids in a pass's subject. */
  public static List<String> landmarks(Pass pass) {
    return List.of(pass.getSubject().split(ID_SEPARATOR, -1));
  }

  public static boolean isWithdrawn(Pass pass) {
    return pass.getOutcome().equals(WITHDRAWN);
  }

  /** Whether it could change a verdict for the worse, or takes back one that could have. */
  public static boolean isNews(Pass pass) {
    return !pass.getOutcome().equals(HEALTHY) && !pass.getOutcome().equals(SEEN);
  }

  static boolean isInCalendar(double time) {
    return Math.abs(time) < END_OF_TIME;
  }

  static double hourOf(double time) {
    return HOUR_S * Math.floor(time / HOUR_S);
  }
}
