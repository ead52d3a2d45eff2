package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/**
 * Debounces one kind of alarm into incidents. An incident is raised once the alarms have lasted,
 * and ended once health has; its start and end are dated back to the first alarm and the first
 * healthy reading.
 */
final class Episode implements Persistent {
  /** Gives out a segment's incident numbers. */
  static final class Numbers implements Persistent {
    private int next;

    @Override
    public void persist(Fields fields) {
      next = fields.integer("next", next);
    }
  }

  /** Alarms must span {@code raiseAfterS} and be this many, and health last {@code endAfterS}. */
  record Patience(double raiseAfterS, int alarms, double endAfterS) {}

  /** A suspicion lapses after this much health, so that lone outliers never add up. */
  private static final double LAPSE_S = 1;

  /** Stamps jitter, and a second between two of them is still a second. */
  private static final double JITTER_S = 0.05;

  private final Numbers numbers;
  private final Patience patience;
  private AlarmRun fault = new AlarmRun();

  /** While the blame is in dispute, no incident is raised or ended, so that it can still move. */
  private boolean held;

  Episode(Numbers numbers, Patience patience) {
    this.numbers = numbers;
    this.patience = patience;
  }

  /** Whether the last reading was under alarm. */
  boolean isAlarming() {
    return fault.alarms > 0 && Double.isNaN(fault.healthySince);
  }

  boolean isRaised() {
    return fault.isRaised();
  }

  /** Whether it is an incident, and its last reading was under alarm. */
  boolean isOngoing() {
    return isRaised() && isAlarming();
  }

  /** Whether there are alarms, and all of them came after {@code time}. */
  boolean beganAfter(double time) {
    return fault.alarms > 0 && fault.firstAlarm >= time;
  }

  Sensor sensor() {
    return fault.sensor;
  }

  void hold(boolean held) {
    this.held = held;
  }

  /** Whether it is an incident that names no sensor, and has this one on its list. */
  boolean lists(Sensor sensor) {
    return fault.isRaised() && fault.sensor == Sensor.UNKNOWN && fault.candidates.contains(sensor);
  }

  /** The sensors to list if none is named. */
  void suspect(List<Sensor> candidates) {
    fault.candidates.clear();
    fault.candidates.addAll(candidates);
  }

  /** The summary's words for what is at fault, where no {@link Sensor} says it. */
  void word(String wording) {
    fault.wording = wording;
  }

  /** Narrows the sensor. */
  void about(String subject, Report report) {
    boolean changed = !fault.subject.equals(subject);
    fault.subject = subject;
    if (changed) {
      publish(Double.NaN, report);
    }
  }

  boolean isDrifting() {
    return fault.alarms > 0 && fault.symptom == Symptom.DRIFT;
  }

  void follow(Verdict verdict, Report report) {
    if (verdict.fault()) {
      alarm(verdict, report);
    } else {
      healthy(report);
    }
  }

  void alarm(Verdict verdict, Report report) {
    Symptom symptom = fault.symptom;
    Sensor sensor = fault.sensor;
    fault.add(report.time(), verdict, report.place());
    boolean lasted =
        fault.alarms >= patience.alarms()
            && report.time() - fault.firstAlarm >= patience.raiseAfterS() - JITTER_S;
    if (!fault.isRaised() && lasted && !held) {
      raise(report);
      publish(Double.NaN, report);
    } else if (fault.symptom != symptom || fault.sensor != sensor) {
      publish(Double.NaN, report);
    }
  }

  void healthy(Report report) {
    if (isAlarming()) {
      fault.healthySince = report.time();
    }
    double needed = fault.isRaised() ? patience.endAfterS() : LAPSE_S;
    if (report.time() - fault.healthySince >= needed - JITTER_S && !held) {
      end(fault.healthySince, report);
    }
  }

  /** Ends the run of alarms at once, and makes it an incident however short it was. */
  void conclude(AlarmRun.Ending ending, Report report) {
    if (held && ending == AlarmRun.Ending.ORDINARY) {
      healthy(report);
    } else if (fault.alarms > 0) {
      fault.ending = ending;
      if (!fault.isRaised()) {
        raise(report);
      }
      end(report.time(), report);
    }
  }

  /**
   * Takes over alarms that turned out to be this episode's doing. An incident already raised for
   * them becomes this one if it can, so that one fault stays one row.
   */
  void absorb(Episode other, Report report) {
    if (other.isRaised() && !isRaised()) {
      fault.number = other.fault.number;
      fault.raised = other.fault.raised;
      other.fault = new AlarmRun();
    } else {
      other.withdraw(report);
    }
  }

  /** The alarms were not this sensor's fault. An incident already raised no longer names it. */
  void withdraw(Report report) {
    fault.sensor = Sensor.UNKNOWN;
    close(report);
  }

  /** Ends it without waiting for health to last. */
  void close(Report report) {
    end(isAlarming() ? report.time() : fault.healthySince, report);
  }

  /** The segment is over: a fault that had not cleared stays open. */
  void finish(Report report) {
    end(fault.healthySince, report);
  }

  private void publish(double end, Report report) {
    if (fault.isRaised()) {
      report.rows().incident(fault.toRow(report.segment(), end));
    }
  }

  private void raise(Report report) {
    fault.number = numbers.next++;
    fault.raised = report.time();
  }

  private void end(double time, Report report) {
    publish(time, report);
    fault = new AlarmRun();
  }

  @Override
  public void persist(Fields fields) {
    held = fields.flag("held", held);
    fault.persist(fields);
  }
}
