package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.monitor.Episode.Patience;
import io.plumbline.navigation.Navigator;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.stream.Stream;

/**
 * Weighs the verdicts and names the sensor. A new attitude is on probation: until motion has
 * confirmed it, one objection is enough to discard it, and no sensor is blamed.
 */
final class Diagnosis implements Persistent {
  /** Alarms this recent are put down to an IMU that is then found at fault. */
  static final double LOOK_BACK_S = 10;

  /** By how much KSFD's smoothing can misplace an onset. */
  static final double ONSET_DOUBT_S = 2;

  private static final double PROBATION_S = 10;

  /** A wrong heading shows soonest under acceleration, so that time counts for more. */
  private static final double CONFIRMATION_PER_MPS2 = 2;

  private static final double CONSTRAINT_GATE = 12;

  private final Episode position;
  private final Episode velocity;
  private final Episode wheel;
  private final Episode imu;
  private Objections objections = new Objections();
  private double confirmedSeconds;
  private boolean everConfirmed;
  private int failedAlignments;
  private boolean imuFrozen;

  /** Whether KSFD has an axis at fault now, and whether the IMU's incident is of its making. */
  private boolean imuBroken;

  private boolean imuNamed;

  Diagnosis(Episode.Numbers numbers) {
    position = new Episode(numbers, new Patience(1, 2, 5));
    velocity = new Episode(numbers, new Patience(4, 4, 5));
    wheel = new Episode(numbers, new Patience(4, 10, 10));
    imu = new Episode(numbers, new Patience(0, 1, 30));
  }

  boolean anyAlarm() {
    return position.isAlarming() || velocity.isOngoing() || wheel.isOngoing();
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

  boolean wheelRaised() {
    return wheel.isRaised();
  }

  boolean imuFrozen() {
    return imuFrozen;
  }

  boolean imuRaised() {
    return imu.isRaised();
  }

  /** Whether the estimator must do without the IMU. */
  boolean imuExcluded() {
    return imuBroken;
  }

  boolean imuUsable() {
    return !imuBroken && !imuFrozen;
  }

  boolean everConfirmed() {
    return everConfirmed;
  }

  /** How many attitudes in a row were discarded before any was ever confirmed. */
  int failuresFromTheStart() {
    return everConfirmed ? 0 : failedAlignments;
  }

  /** {@code drifting} is true of a drift that began under the present attitude. */
  void position(Verdict verdict, boolean drifting, Report report) {
    objections.drift.objects = drifting;
    if (verdict.fault() && !(drifting && onProbation())) {
      position.alarm(verdict, report);
    } else if (verdict.judged() && !verdict.fault()) {
      position.healthy(report);
    }
  }

  /** The track was reset to the fixes, which ends the incident without settling it. */
  void reset(Report report) {
    position.conclude(AlarmRun.Ending.RESET, report);
  }

  /** The fixes have snapped back from a drift, which may only now have come to light. */
  void returned(Verdict verdict, Report report) {
    if (!position.isAlarming()) {
      Outcome hindsight = new Outcome(Detector.INNOVATION_CUMULATIVE, Sensor.GNSS, "", 1, 0);
      position.alarm(
          Verdict.fault(hindsight, false, Symptom.DRIFT, verdict.size(), verdict.onset()), report);
    }
    position.conclude(AlarmRun.Ending.ORDINARY, report);
  }

  void velocity(Verdict verdict, Report report) {
    objections.velocity.objects = verdict.fault();
    // While the positions are wrong too, it is one fault.
    if (verdict.fault() && !position.isAlarming() && !onProbation()) {
      velocity.alarm(verdict, report);
    } else {
      velocity.healthy(report);
    }
  }

  void wheel(Verdict verdict, Report report) {
    objections.wheel.objects = verdict.fault() && verdict.symptom() != Symptom.STUCK;
    if (verdict.judged()) {
      wheel.follow(verdict, report);
    }
  }

  /** A silent witness objects to nothing. */
  void silent(boolean gnss, boolean speed) {
    objections.drift.objects &= !gnss;
    objections.velocity.objects &= !gnss;
    objections.wheel.objects &= !speed;
  }

  /** The IMU, or an axis, is stuck; what the other sensors seemed to do meanwhile was its doing. */
  void frozenImu(Verdict verdict, Report report) {
    if (!imuFrozen) {
      takeBlame(verdict.onset(), report);
    }
    imuFrozen = true;
    imu.alarm(verdict, report);
  }

  void liveImu(Report report) {
    if (imuFrozen) {
      imuFrozen = false;
      imuBroken = false;
      imu.conclude(AlarmRun.Ending.ORDINARY, report);
    }
  }

  /** While the IMU is in dispute, the incidents that it could have caused wait. */
  void hold(boolean disputed) {
    for (Episode episode : List.of(position, velocity, wheel)) {
      episode.hold(disputed && !imuBroken);
    }
  }

  /** KSFD has named an axis. {@code unnamed} is what it had reported until it could. */
  void brokenImu(Verdict verdict, Episode unnamed, Report report) {
    if (!imuBroken) {
      if (unnamed.lists(verdict.main().sensor())) {
        imu.absorb(unnamed, report);
      }
      takeBlame(verdict.onset() - ONSET_DOUBT_S, report);
    }
    imuBroken = true;
    imuNamed = true;
    noAttitude();
    if (!imuFrozen) {
      imu.alarm(verdict, report);
    }
  }

  /**
   * KSFD names no axis. {@code ended} is dated when its residuals last were too large. If there is
   * a track, the incident is kept for a new attitude to close.
   */
  void soundImu(Report ended, boolean tracking, Report report) {
    if (imuNamed && !imuFrozen && (imuBroken || !(tracking || imu.isAlarming()))) {
      imu.healthy(imuBroken ? ended : report);
    }
    imuNamed &= imu.isRaised();
    imuBroken = false;
  }

  /**
   * Weighs the last {@code dt} of inertial navigation, and says whether to discard the attitude.
   */
  boolean attitudeFails(double dt, Navigator navigator, Report report) {
    objections.constraint.objects = navigator.constraintChiSquared() > CONSTRAINT_GATE;
    objections.age(dt);
    boolean fails = objections.count() > 1 || (onProbation() && objections.doubtHeading());
    if (!fails) {
      if (navigator.isMoving() && !objections.drift.objects) {
        // Cruising proves nothing about a heading that may be back to front.
        double steady = navigator.isHeadingPresumed() ? -0.25 : 1;
        confirmedSeconds +=
            dt * Math.max(0.1, steady + CONFIRMATION_PER_MPS2 * navigator.accelerationMps2());
      }
      if (confirmedSeconds >= PROBATION_S) {
        everConfirmed = true;
        failedAlignments = 0;
        imu.healthy(report);
      }
    } else if (onProbation() && !imu.isRaised()) {
      failedAlignments++;
      for (Episode episode : recentAlarms(report.time() - LOOK_BACK_S)) {
        episode.withdraw(report);
      }
    } else {
      // The statistic is the number of witnesses; an IMU that has just failed is allowed none.
      Outcome outcome =
          new Outcome(
              Detector.INNOVATION, Sensor.IMU, "", objections.count(), imu.isRaised() ? 0 : 1);
      Verdict verdict = Verdict.fault(outcome, true, Symptom.MISMATCH, 0, report.time());
      report.checks(verdict);
      takeBlame(report.time() - LOOK_BACK_S, report);
      imu.alarm(verdict, report);
    }
    return fails;
  }

  /** Landmarks have been found where the heading says they are. */
  void headingConfirmed() {
    confirmedSeconds = Math.max(confirmedSeconds, PROBATION_S);
  }

  /** The scanner has been knocked, which explains what the landmarks said just before. */
  void notThePositions(Report report) {
    if (position.beganAfter(report.time() - LOOK_BACK_S / 2)) {
      position.withdraw(report);
    }
  }

  /** There is no attitude at present; the next one starts on probation. */
  void noAttitude() {
    confirmedSeconds = 0;
    objections = new Objections();
  }

  void finish(Report report) {
    for (Episode episode : List.of(position, velocity, wheel, imu)) {
      episode.finish(report);
    }
  }

  private boolean onProbation() {
    return confirmedSeconds < PROBATION_S || imu.isRaised();
  }

  private void takeBlame(double since, Report report) {
    for (Episode episode : recentAlarms(since)) {
      imu.absorb(episode, report);
    }
  }

  private List<Episode> recentAlarms(double since) {
    return Stream.of(position, velocity, wheel)
        .filter(e -> e.beganAfter(since) || e.isDrifting())
        .toList();
  }

  @Override
  public void persist(Fields fields) {
    fields.part("position", position);
    fields.part("velocity", velocity);
    fields.part("wheel", wheel);
    fields.part("imu", imu);
    fields.part("objections", objections);
    confirmedSeconds = fields.number("confirmed-seconds", confirmedSeconds);
    everConfirmed = fields.flag("ever-confirmed", everConfirmed);
    failedAlignments = fields.integer("failed-alignments", failedAlignments);
    imuFrozen = fields.flag("imu-frozen", imuFrozen);
    imuBroken = fields.flag("imu-broken", imuBroken);
    imuNamed = fields.flag("imu-named", imuNamed);
  }
}
