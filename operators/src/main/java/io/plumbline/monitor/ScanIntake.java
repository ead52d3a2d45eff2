package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.match.Matcher;
import io.plumbline.match.Visits;
import io.plumbline.sample.PoleScan;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/** Leads scans to the landmarks, and reports what is wrong with the scanner or the map. */
final class ScanIntake implements Persistent {
  /** Open sky alone can leave well over half of a scan's points without a return. */
  private static final double MOST_INVALID_SHARE = 0.9;

  private static final double STRAIGHT_RAD = Math.toRadians(1.5);

  /** A landmark nearer than this to its place is within the gate, and is never reported. */
  private static final double MOVED_M = 0.5;

  private final Diagnosis diagnosis;
  private final Coverages coverages;
  private final Episode knocked;
  private final Episode blind;
  private final RollCall rollCall = new RollCall();
  private double knockedRad;

  ScanIntake(Diagnosis diagnosis, Coverages coverages, Episode.Numbers numbers) {
    this.diagnosis = diagnosis;
    this.coverages = coverages;
    knocked = new Episode(numbers, new Episode.Patience(0, 1, 0));
    blind = new Episode(numbers, new Episode.Patience(2, 3, 5));
  }

  boolean anyAlarm() {
    return knocked.isRaised() || (blind.isRaised() && blind.isAlarming());
  }

  void take(PoleScan scan, LandmarkMap map, double imuTime, Estimator estimator, Report report) {
    coverages.noteScan(map != LandmarkMap.NONE);
    countPoints(scan, report);
    if (!estimator.navigator.isStarted()) {
      return;
    }
    estimator.navigator.advanceTo(imuTime);
    if (map == LandmarkMap.NONE) {
      return;
    }
    Matcher.Result result = estimator.landmarks.judge(scan, map);
    reportMoved(result.moved(), report);
    rollCall.call(
        scan.time(),
        estimator.navigator.filter().state(),
        estimator.landmarks.vouch(scan.time()),
        map,
        report);
    rollCall.answer(result);
    if (!Double.isNaN(result.knockRad())) {
      rollCall.discard();
      reportKnock(result.knockRad(), report);
    }
    if (estimator.landmarks.vouch(scan.time())) {
      diagnosis.headingConfirmed();
      estimator.levels.landmarks(estimator.landmarks.mapSdM());
      if (estimator.fixes.verifyByLandmarks()) {
        report.finding(
            "verified",
            "lidar",
            Double.NaN,
            "Mapped landmarks hold the track again, so it no longer rests on the last reset.");
      }
    }
  }

  void finish(Estimator estimator, Report report) {
    reportMoved(estimator.landmarks.finish(), report);
    rollCall.finish(report);
    knocked.finish(report);
    blind.finish(report);
  }

  private void countPoints(PoleScan scan, Report report) {
    double share = scan.points() == 0 ? 0 : (double) scan.invalidPoints() / scan.points();
    Verdict verdict =
        verdict(
            new Outcome(Detector.INVALID_POINTS, Sensor.LIDAR, "", share, MOST_INVALID_SHARE),
            Symptom.BLIND,
            report);
    if (share > 0) {
      report.checks(verdict);
    }
    if (verdict.fault()) {
      blind.alarm(verdict, report);
    } else {
      blind.healthy(report);
    }
  }

  private void reportKnock(double turnRad, Report report) {
    knockedRad += turnRad;
    Verdict verdict =
        verdict(
            new Outcome(Detector.LANDMARK, Sensor.LIDAR, "", Math.abs(knockedRad), STRAIGHT_RAD),
            Symptom.KNOCKED,
            report);
    report.checks(verdict);
    if (verdict.fault()) {
      knocked.alarm(verdict, report);
      diagnosis.notThePositions(report);
    } else {
      knockedRad = 0;
      knocked.healthy(report);
    }
  }

  private void reportMoved(List<Visits.Moved> moved, Report report) {
    for (Visits.Moved landmark : moved) {
      if (landmark.byM() > MOVED_M) {
        rollCall.moved(landmark.id(), landmark.byM());
        report.check(
            new Outcome(Detector.LANDMARK, Sensor.LIDAR, landmark.id(), landmark.byM(), MOVED_M),
            true);
        report.finding(
            "landmark-moved",
            landmark.id(),
            landmark.byM(),
            "Landmark %s stands %s m from its place in the map while others are at theirs; it was not used, so update the map."
                .formatted(landmark.id(), Summaries.number(landmark.byM())));
      }
    }
  }

  private static Verdict verdict(Outcome outcome, Symptom symptom, Report report) {
    return new Verdict(
        List.of(outcome), outcome.alarm(), false, symptom, outcome.statistic(), report.time());
  }

  @Override
  public void persist(Fields fields) {
    fields.part("knocked", knocked);
    fields.part("blind", blind);
    fields.part("roll-call", rollCall);
    knockedRad = fields.number("knocked-angle", knockedRad);
  }
}
