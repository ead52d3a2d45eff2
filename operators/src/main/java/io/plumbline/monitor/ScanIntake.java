package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.LandmarkJudge;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.match.Matcher;
import io.plumbline.match.Visits;
import io.plumbline.navigation.Navigator;
import io.plumbline.odometry.ScanJudge;
import io.plumbline.odometry.Step;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.ThinCloud;
import io.plumbline.settings.LidarSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Leads each scan to its match with those before it, and then to the landmarks. */
final class ScanIntake implements Persistent {
  /** A landmark nearer than this to its place is within the gate, and is never reported. */
  private static final double MOVED_M = 0.5;

  private final Segment segment;
  private final LidarSettings.Matching matching;
  private final ScannerFaults faults;
  private final RollCall rollCall = new RollCall();

  ScanIntake(Segment segment) {
    this.segment = segment;
    matching = segment.settings.get(LidarSettings.MATCHING);
    faults = new ScannerFaults(segment);
  }

  boolean anyAlarm() {
    return faults.anyAlarm();
  }

  /**
   * Returns the vehicle's motion since the last scan, if this one gave it.
   *
   * @param ranging whether the drive has pseudoranges
   */
  @Nullable OdometrySample take(PoleScan scan, LandmarkMap map, boolean ranging, Report report) {
    segment.silences.heard(Sensor.LIDAR, scan.points() > 0 || scan.poles().isEmpty(), report);
    Navigator navigator = segment.navigator();
    ThinCloud cloud = scan.cloud();
    segment.coverages.noteScan(
        map != LandmarkMap.NONE, cloud != null, matching != LidarSettings.Matching.NONE);
    if (navigator.isStarted()) {
      segment.advance(report);
    }
    if (!faults.isLive(scan, navigator.isStarted() && !navigator.isMoving(), report)) {
      return null;
    }
    OdometrySample motion =
        cloud == null || matching == LidarSettings.Matching.NONE
            ? null
            : match(scan.time(), cloud, ranging, report);
    if (navigator.isStarted() && map != LandmarkMap.NONE) {
      locate(scan, map, report);
    }
    return motion;
  }

  private void locate(PoleScan scan, LandmarkMap map, Report report) {
    LandmarkJudge landmarks = segment.estimator().landmarks;
    Matcher.Result result = landmarks.judge(scan, map);
    reportMoved(result.moved(), report);
    rollCall.call(
        scan.time(),
        segment.navigator().filter().state(),
        landmarks.vouch(scan.time()),
        map,
        report);
    rollCall.answer(result);
    if (!Double.isNaN(result.knockRad())) {
      rollCall.discard();
      faults.knock(Detector.LANDMARK, Vec3.UNIT_Z.times(result.knockRad()), report);
    }
    if (landmarks.vouch(scan.time())) {
      segment.diagnosis.headingConfirmed();
      segment.estimator().levels.landmarks(landmarks.mapSdM());
      segment.verifyByMap("landmarks", report);
    }
  }

  void finish(Report report) {
    reportMoved(segment.estimator().landmarks.finish(), report);
    rollCall.finish(report);
    faults.finish(report);
  }

  private @Nullable OdometrySample match(
      double time, ThinCloud cloud, boolean ranging, Report report) {
    LidarSettings.Matching method =
        matching == LidarSettings.Matching.AUTO && ranging ? LidarSettings.Matching.ICP : matching;
    ScanJudge.Result result =
        segment.estimator().scans().judge(time, cloud, method, segment.diagnosis.positionsFaulty());
    Step step = result.step();
    for (Outcome outcome : step.outcomes()) {
      report.check(
          outcome,
          !step.accepted()
              || outcome.alarm()
              || !(outcome.judged() || outcome.subject().isEmpty()));
    }
    segment.coverages.noteMatch(step.accepted());
    faults.matched(
        step,
        segment.estimator().isInertial()
            && !segment.diagnosis.anyAlarm()
            && !segment.diagnosis.imuInDoubt(),
        report);
    if (step.knockRad().norm() > 0) {
      rollCall.discard();
      faults.knock(Detector.NDT, step.knockRad(), report);
    }
    if (result.mountingRad() != 0) {
      double degrees = Math.toDegrees(result.mountingRad());
      report.finding(
          "lidar-rotation",
          "lidar",
          degrees,
          String.format(
              Locale.ROOT,
              "The scans travel %.0f degrees off the vehicle's nose. That is allowed for; add it to the yaw of lidar.rotation.",
              degrees));
    }
    if (result.confirmsHeading()) {
      segment.diagnosis.headingConfirmed();
    }
    return segment.estimator().scans().odometry(time, step);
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

  @Override
  public void persist(Fields fields) {
    fields.part("faults", faults);
    fields.part("roll-call", rollCall);
  }
}
