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
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;

/** All that is known so far about one run of alarms. */
final class Fault implements Persistent {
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

  /** The sensors that fit, for a fault that names none; or the words for its satellites. */
  String candidates = "";

  /** What narrows the sensor, such as a satellite. */
  String subject = "";

  private final double[] votes = new double[Symptom.values().length];
  private String detectors = "";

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
    Sensor blamed = verdict.outcomes().get(0).sensor();
    // An axis that has been named is not given up for the IMU as a whole.
    sensor =
        blamed == Sensor.IMU && sensor.isInertial() && verdict.symptom() != Symptom.STUCK
            ? sensor
            : blamed;
    vote(verdict.symptom());
    for (Outcome outcome : verdict.outcomes()) {
      if (outcome.alarm()) {
        credit(outcome.detector());
      }
    }
  }

  boolean isCredited(Detector detector) {
    return detectors.contains(detector.label());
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
        detectors,
        Report.known(place.latDeg()),
        Report.known(place.lonDeg()),
        Summaries.of(this, end),
        raised);
  }

  /** The symptom is the one seen most; a tie keeps the one it has. */
  @SuppressWarnings("EnumOrdinal") // Saved under the symptoms' names.
  private void vote(Symptom seen) {
    // Noise and sticking are what a mismatch turns out to be, however late they are recognised.
    boolean sharper = symptom == Symptom.MISMATCH && sensor != Sensor.SPEED;
    boolean blunter =
        seen == Symptom.MISMATCH && sensor != Sensor.SPEED && votes[symptom.ordinal()] > 0;
    if ((++votes[seen.ordinal()] > votes[symptom.ordinal()] && !blunter) || sharper) {
      symptom = seen;
    }
  }

  private void credit(Detector detector) {
    Set<String> names = new TreeSet<>(Arrays.asList(detectors.split(",", -1)));
    names.remove("");
    names.add(detector.label());
    detectors = String.join(",", names);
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
    candidates = fields.text("candidates", candidates);
    subject = fields.text("subject", subject);
    detectors = fields.text("detectors", detectors);
    Symptom[] symptoms = Symptom.values();
    for (int i = 0; i < symptoms.length; i++) {
      votes[i] = fields.number("votes-" + symptoms[i].label(), votes[i]);
    }
  }
}
