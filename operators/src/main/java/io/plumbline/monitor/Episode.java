package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.geo.Geodetic;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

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

  private final Numbers numbers;
  private final Patience patience;
  private Fault fault = new Fault();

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

  /** Whether there are alarms, and all of them came after {@code time}. */
  boolean beganAfter(double time) {
    return fault.alarms > 0 && fault.firstAlarm >= time;
  }

  void alarm(double time, Verdict verdict, Geodetic here, Report report) {
    Symptom before = fault.symptom;
    fault.add(time, verdict, here);
    boolean lasted =
        fault.alarms >= patience.alarms()
            && time - fault.firstAlarm >= patience.raiseAfterS() - 1e-3;
    if (!fault.isRaised() && lasted) {
      raise(time);
      publish(Double.NaN, report);
    } else if (fault.symptom != before) {
      publish(Double.NaN, report);
    }
  }

  void healthy(double time, Report report) {
    if (fault.alarms == 0) {
      return;
    }
    if (isAlarming()) {
      fault.healthySince = time;
    }
    if (time - fault.healthySince >= (fault.isRaised() ? patience.endAfterS() : LAPSE_S)) {
      end(fault.healthySince, report);
    }
  }

  /** Ends the run of alarms at once, and makes it an incident however short it was. */
  void conclude(double time, Fault.Ending ending, Report report) {
    if (fault.alarms > 0) {
      fault.ending = ending;
      if (!fault.isRaised()) {
        raise(time);
      }
      end(time, report);
    }
  }

  /**
   * Takes over alarms that turned out to be this episode's doing. An incident already raised for
   * them becomes this one, so that one fault stays one row.
   */
  void absorb(Episode other, Report report) {
    if (other.isRaised() && !isRaised()) {
      fault.number = other.fault.number;
      fault.raised = other.fault.raised;
    } else if (other.isRaised()) {
      other.fault.sensor = Sensor.UNKNOWN;
      other.publish(other.fault.lastAlarm, report);
    }
    other.fault = new Fault();
  }

  /** Forgets alarms that have not been raised, and ends those that have. */
  void dismiss(double time, Report report) {
    end(isAlarming() ? time : fault.healthySince, report);
  }

  /** The segment is over: a fault that had not cleared stays open. */
  void finish(Report report) {
    end(fault.healthySince, report);
  }

  void publish(double end, Report report) {
    if (fault.isRaised()) {
      report.rows().incident(fault.toRow(report.segment(), end));
    }
  }

  private void raise(double time) {
    fault.number = numbers.next++;
    fault.raised = time;
  }

  private void end(double time, Report report) {
    publish(time, report);
    fault = new Fault();
  }

  @Override
  public void persist(Fields fields) {
    fault.persist(fields);
  }
}
