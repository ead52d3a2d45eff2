package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.geo.Geodetic;
import io.plumbline.monitor.Episode.Patience;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/**
 * Weighs the verdicts and names the sensor. Every innovation compares one witness with the IMU, so
 * one witness that objects is itself at fault, and two that object together point at the IMU. A new
 * attitude is on probation: until motion has confirmed it, one objection is enough to discard it,
 * and no sensor is blamed.
 */
final class Diagnosis implements Persistent {
  /** Alarms this recent are put down to an IMU that is then found at fault. */
  static final double LOOK_BACK_S = 10;

  private static final double PROBATION_S = 10;
  private static final double CONSTRAINT_GATE = 12;
  private static final double JOINT_S = 0.6;
  private static final double ALONE_S = 3;

  /** For how long a witness has objected; a moment's agreement does not wipe it out. */
  private static final class Objection implements Persistent {
    private double seconds;
    private boolean active;

    void age(double dt) {
      seconds = active ? Math.min(seconds + dt, ALONE_S + 1) : Math.max(0, seconds - 2 * dt);
    }

    @Override
    public void persist(Fields fields) {
      seconds = fields.number("seconds", seconds);
      active = fields.flag("active", active);
    }
  }

  private final Episode position;
  private final Episode velocity;
  private final Episode wheel;
  private final Episode imu;
  private final Objection byDrift = new Objection();
  private final Objection byVelocity = new Objection();
  private final Objection byWheel = new Objection();
  private final Objection byConstraint = new Objection();
  private double confirmedSeconds;
  private boolean everConfirmed;
  private int failedAlignments;

  Diagnosis(Episode.Numbers numbers) {
    position = new Episode(numbers, new Patience(1, 2, 5));
    velocity = new Episode(numbers, new Patience(4, 4, 5));
    wheel = new Episode(numbers, new Patience(4, 10, 10));
    imu = new Episode(numbers, new Patience(0, 1, 2));
  }

  boolean anyAlarm() {
    return position.isAlarming()
        || (velocity.isRaised() && velocity.isAlarming())
        || (wheel.isRaised() && wheel.isAlarming());
  }

  boolean positionsFaulty() {
    return position.isAlarming();
  }

  boolean wheelFaulty() {
    return wheel.isAlarming();
  }

  /** Whether the IMU has failed, or failed to align, and has not yet proved itself again. */
  boolean imuInDoubt() {
    return imu.isAlarming() || failedAlignments > 0;
  }

  /** How many attitudes in a row were discarded before any was ever confirmed. */
  int failuresFromTheStart() {
    return everConfirmed ? 0 : failedAlignments;
  }

  void position(double time, Verdict verdict, boolean drifting, Geodetic here, Report report) {
    byDrift.active = drifting;
    boolean ourOwn = drifting && confirmedSeconds < PROBATION_S;
    if (verdict.fault() && !ourOwn) {
      position.alarm(time, verdict, here, report);
    } else if (verdict.judged() && !verdict.fault()) {
      position.healthy(time, report);
    }
  }

  /** The track was reset to the fixes, which ends the incident without settling it. */
  void reset(double time, Report report) {
    position.conclude(time, Fault.Ending.RESET, report);
  }

  void velocity(double time, Verdict verdict, Geodetic here, Report report) {
    byVelocity.active = verdict.fault();
    // While the positions are wrong too, it is one fault.
    if (verdict.fault() && !position.isAlarming() && confirmedSeconds >= PROBATION_S) {
      velocity.alarm(time, verdict, here, report);
    } else {
      velocity.healthy(time, report);
    }
  }

  void wheel(double time, Verdict verdict, Geodetic here, Report report) {
    byWheel.active = verdict.fault() && verdict.symptom() != Symptom.STUCK;
    if (verdict.fault()) {
      wheel.alarm(time, verdict, here, report);
    } else if (verdict.judged()) {
      wheel.healthy(time, report);
    }
  }

  /** A silent witness objects to nothing. */
  void silent(boolean gnss, boolean speed) {
    byDrift.active &= !gnss;
    byVelocity.active &= !gnss;
    byWheel.active &= !speed;
  }

  /** The IMU, or an axis, is stuck; what the other sensors seemed to do meanwhile was its doing. */
  void frozenImu(double time, Verdict verdict, Geodetic here, Report report) {
    if (!imu.isAlarming()) {
      takeBlame(verdict.onset(), report);
    }
    imu.alarm(time, verdict, here, report);
    frozen = true;
  }

  private boolean frozen;

  void liveImu(double time, Report report) {
    if (frozen) {
      frozen = false;
      imu.conclude(time, Fault.Ending.ORDINARY, report);
    }
  }

  /**
   * Weighs the last {@code dt} of inertial navigation, and says whether to discard the attitude.
   */
  boolean attitudeFails(
      double time,
      double dt,
      boolean moving,
      double constraintChiSquared,
      Geodetic here,
      Report report) {
    byConstraint.active = constraintChiSquared > CONSTRAINT_GATE;
    for (Objection objection : List.of(byDrift, byVelocity, byWheel, byConstraint)) {
      objection.age(dt);
    }
    double byGnss = Math.max(byDrift.seconds, byVelocity.seconds);
    int witnesses = 0;
    for (double seconds : new double[] {byGnss, byWheel.seconds, byConstraint.seconds}) {
      witnesses += seconds > JOINT_S ? 1 : 0;
    }
    boolean onProbation = confirmedSeconds < PROBATION_S;
    boolean fails =
        witnesses >= 2
            || byConstraint.seconds > ALONE_S
            || (onProbation && Math.max(byDrift.seconds, byConstraint.seconds) > JOINT_S);
    if (!fails) {
      confirmedSeconds += moving && !byDrift.active ? dt : 0;
      if (confirmedSeconds >= PROBATION_S) {
        everConfirmed = true;
        failedAlignments = 0;
        imu.healthy(time, report);
      }
      return false;
    }
    if (onProbation && !imu.isRaised()) {
      failedAlignments++;
      wheel.dismiss(time, report);
      if (position.beganAfter(time - LOOK_BACK_S)) {
        position.dismiss(time, report);
      }
    } else {
      Outcome outcome = new Outcome(Detector.INNOVATION, Sensor.IMU, "", Math.max(witnesses, 1), 0);
      Verdict verdict =
          new Verdict(List.of(outcome), true, true, Symptom.MISMATCH, 0, time - JOINT_S);
      report.checks(time, verdict);
      takeBlame(time - LOOK_BACK_S, report);
      imu.alarm(time, verdict, here, report);
      imu.publish(Double.NaN, report);
    }
    return true;
  }

  /** There is no attitude at present; the next one starts on probation. */
  void noAttitude() {
    confirmedSeconds = 0;
    for (Objection objection : List.of(byDrift, byVelocity, byWheel, byConstraint)) {
      objection.seconds = 0;
      objection.active = false;
    }
  }

  void finish(Report report) {
    for (Episode episode : List.of(position, velocity, wheel, imu)) {
      episode.finish(report);
    }
  }

  private void takeBlame(double since, Report report) {
    for (Episode episode : List.of(position, velocity, wheel)) {
      if (episode.beganAfter(since)) {
        imu.absorb(episode, report);
      }
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("position", position);
    fields.part("velocity", velocity);
    fields.part("wheel", wheel);
    fields.part("imu", imu);
    fields.part("by-drift", byDrift);
    fields.part("by-velocity", byVelocity);
    fields.part("by-wheel", byWheel);
    fields.part("by-constraint", byConstraint);
    confirmedSeconds = fields.number("confirmed-seconds", confirmedSeconds);
    everConfirmed = fields.flag("ever-confirmed", everConfirmed);
    failedAlignments = fields.integer("failed-alignments", failedAlignments);
    frozen = fields.flag("frozen", frozen);
  }
}
