package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.geo.Vec3;
import io.plumbline.odometry.Follower;
import io.plumbline.odometry.ScannerHealth;
import io.plumbline.odometry.Step;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.ThinCloud;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.stream.Stream;

/** The incidents of the 3D scanner itself: blocked, frozen, knocked, or at odds with the rest. */
final class ScannerFaults implements Persistent {
  private final Segment segment;
  private final ScannerHealth health;
  private final Episode blocked;
  private final Episode frozen;
  private final Episode knocked;
  private final Episode astray;
  private Vec3 knockedRad = Vec3.ZERO;

  ScannerFaults(Segment segment) {
    this.segment = segment;
    health =
        new ScannerHealth(
            segment.settings.get(MonitorSettings.KIND) == MonitorSettings.VehicleKind.GROUND);
    blocked = new Episode(segment.numbers, new Episode.Patience(2, 3, 5));
    frozen = new Episode(segment.numbers, new Episode.Patience(1, 3, 5));
    knocked = new Episode(segment.numbers, new Episode.Patience(0, 1, 0));
    astray = new Episode(segment.numbers, new Episode.Patience(15, 15, 5));
  }

  boolean anyAlarm() {
    return knocked.isRaised() || blocked.isOngoing() || frozen.isOngoing() || astray.isOngoing();
  }

  /** Checks a scan by itself, and says whether it shows the present. */
  boolean isLive(PoleScan scan, boolean standing, Report report) {
    Verdict cover = health.blocked(scan, report.time());
    for (Outcome outcome : cover.outcomes()) {
      if (outcome.alarm() || (outcome.subject().isEmpty() && outcome.statistic() > 0)) {
        report.check(outcome, outcome.alarm());
      }
    }
    blocked.follow(cover, report);
    ThinCloud cloud = scan.cloud();
    Verdict repeat = cloud == null ? null : health.frozen(cloud, report.time());
    if (repeat == null) {
      return true;
    }
    // A source with no noise repeats itself rightly while the vehicle stands.
    if (!repeat.fault()) {
      frozen.healthy(report);
    } else if (!standing) {
      report.checks(repeat);
      frozen.alarm(repeat, report);
    }
    return !repeat.fault();
  }

  /** The scanner has been turned by a further angle, which may also have put it straight again. */
  void knock(Detector detector, Vec3 turnRad, Report report) {
    knockedRad = knockedRad.plus(turnRad);
    Outcome outcome =
        new Outcome(
            detector,
            Sensor.LIDAR,
            detector == Detector.NDT ? "mounting" : "",
            knockedRad.norm(),
            Follower.LEAST_KNOCK_RAD);
    Verdict verdict =
        new Verdict(
            List.of(outcome),
            outcome.alarm(),
            false,
            Symptom.KNOCKED,
            outcome.statistic(),
            report.time());
    report.checks(verdict);
    knocked.follow(verdict, report);
    if (verdict.fault()) {
      segment.diagnosis.notThePositions(report);
    } else {
      knockedRad = Vec3.ZERO;
    }
  }

  /**
   * Traffic misleads the matches for a while. It is the scanner only if nothing else is in doubt.
   */
  void matched(Step step, boolean othersSound, Report report) {
    Outcome choice = step.outcomes().get(0);
    if (choice.alarm() && othersSound) {
      astray.alarm(Verdict.fault(choice, true, Symptom.MISMATCH, 0, report.time()), report);
    } else if (choice.judged()) {
      astray.healthy(report);
    }
  }

  void finish(Report report) {
    Stream.of(knocked, blocked, frozen, astray).forEach(episode -> episode.finish(report));
  }

  @Override
  public void persist(Fields fields) {
    fields.part("health", health);
    fields.part("blocked", blocked);
    fields.part("frozen", frozen);
    fields.part("knocked", knocked);
    fields.part("astray", astray);
    knockedRad = fields.vector("knocked-angle", knockedRad);
  }
}
