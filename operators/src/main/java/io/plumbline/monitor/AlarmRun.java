package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.geo.Geodetic;
import io.plumbline.schema.Incident;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** All that is known so far about one run of alarms. */
final class AlarmRun implements Persistent {
  static final Geodetic NOWHERE = new Geodetic(Double.NaN, Double.NaN, Double.NaN);

  /** What the monitor did about a fault that it could not see out. */
  enum Ending {
    ORDINARY,
    RESET
  }

  Sensor sensor = Sensor.UNKNOWN;
  Symptom symptom = Symptom.JUMP;
  Ending ending = Ending.ORDINARY;
  Geodetic place = NOWHERE;
  double start;
  double firstAlarm;
  double lastAlarm;
  double peak;
  int alarms;

  /** The incident's number and the time it was raised, or -1 while it is only a suspicion. */
  int number = -1;

  double raised;

  /** The first healthy time since the last alarm, or NaN. */
  double healthySince = Double.NaN;

  /** The sensors that fit, for a fault that names none. */
  final Set<Sensor> candidates = EnumSet.noneOf(Sensor.class);

  /** See {@link Episode#word}. */
  String wording = "";

  /** What narrows the sensor, such as a satellite. */
  String subject = "";

  private final Map<Symptom, Integer> votes = new EnumMap<>(Symptom.class);
  private final Set<Detector> detectors = EnumSet.noneOf(Detector.class);

  void add(double time, Verdict verdict, Geodetic here) {
    if (alarms++ == 0) {
      start = verdict.onset();
      firstAlarm = time;
      place = here;
    }
    start = Math.min(start, verdict.onset());
    lastAlarm = time;
    healthySince = Double.NaN;
    peak = Math.max(peak, verdict.size());
    Sensor blamed = verdict.main().sensor();
    // An axis that has been named is not given up for the IMU as a whole.
    sensor =
        blamed == Sensor.IMU && sensor.isInertial() && verdict.symptom() != Symptom.STUCK
            ? sensor
            : blamed;
    vote(verdict.symptom());
    for (Outcome outcome : verdict.outcomes()) {
      if (outcome.alarm()) {
        detectors.add(outcome.detector());
      }
    }
  }

  boolean isCredited(Detector detector) {
    return detectors.contains(detector);
  }

  boolean isRaised() {
    return number >= 0;
  }

  /** {@code end} is NaN for an incident that is still open. */
  Incident toRow(int segment, double end) {
    return new Incident(
        segment,
        number,
        start,
        Report.known(end),
        sensor.label(),
        subject,
        symptom.label(),
        detectors.stream().map(Detector::label).sorted().collect(Collectors.joining(",")),
        Report.known(place.latDeg()),
        Report.known(place.lonDeg()),
        Summaries.of(this, end),
        raised);
  }

  /** The symptom is the one seen most, among those of the highest rank; a tie keeps the present. */
  private void vote(Symptom seen) {
    int lead = votes.merge(seen, 1, Integer::sum) - votes.getOrDefault(symptom, 0);
    if (alarms == 1 || (seen.rank() == symptom.rank() ? lead > 0 : seen.rank() > symptom.rank())) {
      symptom = seen;
    }
  }

  @Override
  public void persist(Fields fields) {
    alarms = fields.integer("alarms", alarms);
    if (alarms == 0) {
      return;
    }
    sensor = fields.choice("sensor", sensor);
    symptom = fields.choice("symptom", symptom);
    ending = fields.choice("ending", ending);
    place = fields.point("place", place);
    start = fields.number("start", start);
    firstAlarm = fields.number("first-alarm", firstAlarm);
    lastAlarm = fields.number("last-alarm", lastAlarm);
    peak = fields.number("peak", peak);
    number = fields.integer("number", number);
    raised = fields.number("raised", raised);
    healthySince = fields.number("healthy-since", healthySince);
    fields.choices("candidates", candidates, Sensor.class);
    wording = fields.text("wording", wording);
    subject = fields.text("subject", subject);
    fields.choices("detectors", detectors, Detector.class);
    for (Symptom each : Symptom.values()) {
      int count = fields.integer("votes-" + each.name(), votes.getOrDefault(each, 0));
      if (count > 0) {
        votes.put(each, count);
      }
    }
  }
}
