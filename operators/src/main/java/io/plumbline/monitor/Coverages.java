package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Verdict;
import io.plumbline.schema.Coverage;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/** Says which detectors ran on a segment, and why the others did not. */
final class Coverages implements Persistent {
  private boolean fixesJudged;
  private boolean driftJudged;
  private boolean wheelJudged;
  private boolean landmarksJudged;
  private boolean kinematicsJudged;
  private boolean scans;
  private boolean map;
  private boolean clouds;
  private boolean unmatched;
  private boolean matched;
  private boolean pathJudged;

  void noteScan(boolean withMap, boolean withCloud, boolean matching) {
    clouds |= withCloud;
    unmatched = !matching;
    scans = true;
    map = withMap;
  }

  void noteMatch(boolean accepted) {
    matched |= accepted;
  }

  void noteKinematics(boolean judged) {
    kinematicsJudged |= judged;
  }

  /** A drive with no scans or no map gets no landmark checks, not even ones that cannot judge. */
  boolean applies(Outcome outcome) {
    return outcome.detector() != Detector.LANDMARK || (scans && map);
  }

  void note(Verdict verdict) {
    for (Outcome outcome : verdict.outcomes()) {
      if (outcome.judged()) {
        boolean snapshot = outcome.detector() == Detector.INNOVATION;
        fixesJudged |= snapshot && outcome.sensor() == Sensor.GNSS;
        wheelJudged |= snapshot && outcome.sensor() == Sensor.SPEED;
        landmarksJudged |= outcome.detector() == Detector.LANDMARK;
        pathJudged |= outcome.detector() == Detector.NDT;
        driftJudged |= outcome.detector() == Detector.INNOVATION_CUMULATIVE;
      }
    }
  }

  void write(Silences streams, boolean ranges, Report report) {
    boolean fixes = streams.hasBeenHeard(Sensor.GNSS);
    String noFixes = fixes ? "" : "no fixes";
    String noImu = streams.hasBeenHeard(Sensor.IMU) ? "" : "no IMU data";
    String noSpeed = streams.hasBeenHeard(Sensor.SPEED) ? "" : "no wheel speed";
    String noTrack =
        fixesJudged ? "" : fixes ? "too few fixes that agree, or too far apart" : noFixes;
    write(Detector.INNOVATION, Sensor.GNSS, noTrack, report);
    write(Detector.INNOVATION_WINDOWED, Sensor.GNSS, noTrack, report);
    write(
        Detector.INNOVATION_CUMULATIVE,
        Sensor.GNSS,
        driftJudged ? "" : first(noTrack, noImu, "too little motion to find the heading"),
        report);
    write(
        Detector.INNOVATION,
        Sensor.SPEED,
        wheelJudged
            ? ""
            : first(noSpeed, noTrack, noImu, "the vehicle never moved with a known heading"),
        report);
    String noLandmarks =
        first(
            scans ? "" : "no LiDAR",
            map ? "" : "no map",
            noTrack,
            noImu,
            "no pattern of poles matched the map");
    write(Detector.LANDMARK, Sensor.GNSS, landmarksJudged ? "" : noLandmarks, report);
    write(
        Detector.KSFD,
        Sensor.IMU,
        kinematicsJudged ? "" : first(noImu, "no other sensor ran beside the IMU for 20 s"),
        report);
    String noMatches =
        first(
            scans ? "" : "no LiDAR",
            clouds ? "" : "no point clouds",
            unmatched ? "lidar.matching is none" : "",
            matched ? "" : "no scan matched the ones before it");
    write(Detector.NDT, Sensor.LIDAR, noMatches, report);
    if (matched) {
      write(
          Detector.NDT,
          Sensor.GNSS,
          pathJudged ? "" : first(noTrack, "the scans traced no path along the fixes"),
          report);
    }
    write(Detector.STUCK, Sensor.GNSS, noTrack, report);
    write(Detector.STUCK, Sensor.IMU, noImu, report);
    write(Detector.SILENCE, Sensor.GNSS, ranges ? "" : noFixes, report);
    write(Detector.SILENCE, Sensor.IMU, noImu, report);
    write(Detector.SILENCE, Sensor.SPEED, noSpeed, report);
  }

  static void writeKinematics(Sensor witness, boolean judged, Report report) {
    String hint = witness == Sensor.RADAR ? "; in the air, a target needs its z" : "";
    write(
        Detector.KSFD,
        witness,
        judged ? "" : "it gave nothing usable beside the IMU for 20 s" + hint,
        report);
  }

  static void writeLines(String reason, Report report) {
    write(Detector.GMM, Sensor.LIDAR, reason, report);
    write(Detector.GMM_SEQUENTIAL, Sensor.LIDAR, reason, report);
  }

  static void writeRaim(String reason, Report report) {
    write(Detector.RAIM, Sensor.SATELLITE, reason, report);
  }

  private static void write(Detector detector, Sensor sensor, String reason, Report report) {
    report
        .rows()
        .coverage(
            new Coverage(
                report.segment(), detector.label(), sensor.label(), reason.isEmpty(), reason));
  }

  private static String first(String... reasons) {
    return Arrays.stream(reasons).filter(reason -> !reason.isEmpty()).findFirst().orElse("");
  }

  @Override
  public void persist(Fields fields) {
    fixesJudged = fields.flag("fixes", fixesJudged);
    driftJudged = fields.flag("drift", driftJudged);
    landmarksJudged = fields.flag("landmarks", landmarksJudged);
    kinematicsJudged = fields.flag("kinematics", kinematicsJudged);
    scans = fields.flag("scans", scans);
    map = fields.flag("map", map);
    clouds = fields.flag("clouds", clouds);
    unmatched = fields.flag("unmatched", unmatched);
    matched = fields.flag("matched", matched);
    pathJudged = fields.flag("path", pathJudged);
    wheelJudged = fields.flag("wheel", wheelJudged);
  }
}
