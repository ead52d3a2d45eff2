package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.raim.Assessment;
import io.plumbline.raim.Tests.Reading;
import io.plumbline.raim.Tests.Standing;
import io.plumbline.sample.Satellite;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Debounces RAIM's alarms. All satellites share one incident, which outlasts the gaps between one
 * block of buildings and the next.
 */
final class RangeIncidents implements Persistent {
  /** A satellite is named if it was blamed at least this often beside the worst. */
  private static final double NAMED_SHARE = 0.05;

  private static final int MOST_SUBJECTS = 3;
  private static final int MOST_LISTED = 6;

  /** An epoch in which a satellite was only one of the candidates counts for this much. */
  private static final double DOUBTFUL_WEIGHT = 1e-9;

  private final Episode satellites;
  private final Episode odometry;
  private final Episode track;

  /** How many epochs of the present incident blamed each satellite, by its code. */
  private final Map<Integer, Double> blame = new TreeMap<>();

  RangeIncidents(Episode.Numbers numbers) {
    satellites = new Episode(numbers, new Episode.Patience(2, 2, 45));
    odometry = new Episode(numbers, new Episode.Patience(3, 3, 10));
    track = new Episode(numbers, new Episode.Patience(0, 1, 60));
  }

  /** The ranges are this far from the track, where no distance at all would be in dispute. */
  static Outcome dispute(Assessment assessment) {
    return new Outcome(Detector.RAIM, Sensor.UNKNOWN, "track", assessment.disputedM(), 0);
  }

  /**
   * {@code aidsWatched} says that a fault of the wheels or the IMU is another detector's to report.
   */
  void weigh(Assessment assessment, boolean aidsWatched, Report report) {
    if (!assessment.givenUp() || aidsWatched) {
      track.healthy(report);
    } else {
      track.word("the receiver, the odometry and the IMU");
      track.alarm(verdict(dispute(assessment), assessment.disputedM(), report), report);
    }
    if (!assessment.tests().unitVariance().judged()) {
      return;
    }
    List<Reading> faults = assessment.tests().faults();
    weighSatellites(faults.stream().filter(Reading::isRange).toList(), report);
    Reading axis =
        faults.stream()
            .filter(each -> each.standing() == Standing.EXCLUDED)
            .filter(each -> each.w().sensor() == Sensor.LIDAR || (isRolling(each) && !aidsWatched))
            .findFirst()
            .orElse(null);
    if (axis == null) {
      odometry.healthy(report);
    } else {
      odometry.about(axis.w().subject(), report);
      odometry.alarm(verdict(axis.w(), Math.abs(axis.biasM()), report), report);
    }
  }

  /** The wheels measure nothing but the forward axis. */
  private static boolean isRolling(Reading reading) {
    return reading.w().sensor() == Sensor.SPEED && reading.w().subject().endsWith("x");
  }

  private void weighSatellites(List<Reading> faults, Report report) {
    if (faults.isEmpty()) {
      satellites.healthy(report);
      return;
    }
    if (!satellites.beganAfter(Double.NEGATIVE_INFINITY)) {
      blame.clear();
    }
    double worstM = 0;
    for (Reading fault : faults) {
      int code = Satellite.named(fault.w().subject()).orElseThrow().code();
      blame.merge(code, fault.standing() == Standing.EXCLUDED ? 1 : DOUBTFUL_WEIGHT, Double::sum);
      worstM = Math.abs(fault.biasM()) > worstM ? Math.abs(fault.biasM()) : worstM;
    }
    name(report);
    satellites.alarm(
        verdict(new Outcome(Detector.RAIM, Sensor.SATELLITE, "", 1, 0), worstM, report), report);
  }

  private void name(Report report) {
    double most = blame.values().stream().mapToDouble(Double::doubleValue).max().orElse(0);
    List<String> names =
        blame.entrySet().stream()
            .filter(entry -> entry.getValue() >= NAMED_SHARE * most)
            .map(entry -> Satellite.coded(entry.getKey()).label())
            .toList();
    String listed = names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "));
    listed += names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "";
    if (most < 1) {
      satellites.word("A range that cannot be singled out among " + listed + " was");
      satellites.about("", report);
    } else {
      satellites.word(
          names.size() == 1
              ? "The range of " + listed + " was"
              : "The ranges of " + listed + " were");
      satellites.about(names.size() <= MOST_SUBJECTS ? String.join(",", names) : "", report);
    }
  }

  private static Verdict verdict(Outcome outcome, double sizeM, Report report) {
    return Verdict.fault(outcome, true, Symptom.BIAS, sizeM, report.time());
  }

  void finish(Report report) {
    List.of(satellites, odometry, track).forEach(episode -> episode.finish(report));
  }

  @Override
  public void persist(Fields fields) {
    fields.part("satellites", satellites);
    fields.part("odometry", odometry);
    fields.part("track", track);
    fields.table("blame", blame);
  }
}
