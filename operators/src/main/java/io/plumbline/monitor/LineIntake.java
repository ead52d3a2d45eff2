package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.integrity.ProtectionLevels;
import io.plumbline.lines.LineJudge;
import io.plumbline.lines.LineVerdicts;
import io.plumbline.lines.PlaneMap;
import io.plumbline.packet.PlanarRows;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Fix;
import io.plumbline.sample.LineScan;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.StartPose;
import io.plumbline.settings.GmmSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Leads 2D scanners' lines to their judge, starts the track from a given pose, and says how far the
 * planes vouch for it. Only a drive that has such samples has one.
 */
final class LineIntake implements Persistent {
  /** The planes hold the track for this long after a line, and vouch for it for a little longer. */
  private static final double HOLD_S = 1;

  private static final double VOUCH_S = 5;

  /** Scanners that do not turn in step would otherwise give an epoch each. */
  private static final double EPOCH_S = 0.09;

  /**
   * Beyond this the lines leave a direction to one scanner alone, which cannot overrule the fixes.
   */
  private static final double FIRM_M = 1;

  private static final double LOOK_BACK_S = 3;

  /** A track that fixes began has settled once such a manoeuvre has shown the clocks' offset. */
  private static final double MANOEUVRE_MPS2 = 1.5;

  private final Segment segment;
  private final LineJudge judge;
  private final PlaneLevel level = new PlaneLevel();
  private final PlaneMap map = new PlaneMap();
  private final Map<String, ScannerWatch> watches = new TreeMap<>();
  private final List<String> names = new ArrayList<>(List.of(""));

  /** Of a track that leaves the planes though the scanners agree. */
  private final Episode astray;

  private @Nullable StartPose pendingStart;
  private double startTime = Double.NEGATIVE_INFINITY;

  /** Whether the track began from a given pose, and has had no fix since. */
  private boolean alone;

  private double scanTime = Double.NaN;
  private double manoeuvreTime = Double.POSITIVE_INFINITY;
  private boolean everInertial;
  private boolean everJudged;
  private boolean strangerReported;

  LineIntake(Segment segment) {
    this.segment = segment;
    judge = new LineJudge(segment.settings);
    names.addAll(GmmSettings.scanners(segment.settings));
    astray = new Episode(segment.numbers, new Episode.Patience(0, 1, 10));
  }

  void inherit(PlaneSet planes) {
    map.add(planes);
  }

  PlaneSet planes() {
    return map.planes();
  }

  void take(PlanarSample sample, Report report) {
    if (sample instanceof PlaneSet planes) {
      map.add(planes);
    } else if (sample instanceof StartPose pose) {
      // A track that something holds is better than any pose that can be given.
      boolean held = segment.estimator().isInertial() && (!alone || isHeld(report.time()));
      pendingStart = held ? null : pose;
    }
    if (pendingStart != null
        && !segment.diagnosis.imuExcluded()
        && segment.navigator().start(segment.imuTime(report), pendingStart)) {
      pendingStart = null;
      startTime = report.time();
      alone = true;
      judge.startAfresh();
    }
    if (sample instanceof LineScan scan) {
      hear(scan, report);
      scanTime = report.time();
      segment.advance(report);
      everInertial |= segment.estimator().isInertial();
      if (segment.estimator().isInertial() && !map.isEmpty()) {
        if (isHeld(scanTime) && segment.navigator().accelerationMps2() > MANOEUVRE_MPS2) {
          manoeuvreTime = Math.min(manoeuvreTime, scanTime);
        }
        double imuPeriodS = segment.silences.periodS(Sensor.IMU);
        weigh(judge.judge(scan, map, segment.navigator(), imuPeriodS), report);
      }
    }
    segment.followClock();
  }

  private void hear(LineScan scan, Report report) {
    Map<String, Boolean> heard = new TreeMap<>();
    for (LineScan.Line line : scan.lines()) {
      String name = judge.name(line.scanner());
      if (name != null) {
        heard.merge(name, !line.isSeen() || !Double.isNaN(line.sdRangeM()), Boolean::logicalOr);
      } else if (!strangerReported && !map.isEmpty()) {
        strangerReported = true;
        report.finding(
            "scanner-unknown",
            "",
            (double) line.scanner(),
            "A scanner that sends lines has no mounting, so they are not used; set scanners.NAME.lever-arm and scanners.NAME.rotation for it. Those with a mounting are: %s."
                .formatted(
                    names.size() == 1
                        ? "none"
                        : String.join(", ", names.subList(1, names.size()))));
      }
    }
    heard.forEach((name, everySweep) -> watch(name).heard(everySweep, report));
  }

  private void weigh(LineVerdicts verdicts, Report report) {
    double time = report.time();
    if (verdicts.trackWasWrong()) {
      blameTheTrack(report);
    } else if (verdicts.used()) {
      astray.healthy(report);
    }
    for (Outcome outcome : verdicts.joint()) {
      report.check(outcome, false);
      everJudged |= outcome.judged();
    }
    for (Verdict verdict : verdicts.scanners()) {
      watch(verdict.main().subject()).take(verdict, report);
    }
    report.rows().lineResiduals(time, verdicts.leftovers());
    if (verdicts.used()) {
      level.anchor(verdicts.mapSdM());
    }
    if (isHeld(time)) {
      segment.diagnosis.headingConfirmed();
      if (isFirm(time)) {
        segment.verifyByMap("planes", report);
      }
    }
  }

  /**
   * Nobody is to blame while it settles. After that the IMU misled it, or the fixes if it has any.
   */
  private void blameTheTrack(Report report) {
    boolean starting =
        report.time() - (Double.isFinite(startTime) ? startTime : manoeuvreTime) < LOOK_BACK_S;
    watches
        .values()
        .forEach(
            watch -> watch.acquit(report.time() - LOOK_BACK_S, starting ? null : astray, report));
    if (starting) {
      return;
    }
    Outcome outcome =
        new Outcome(Detector.GMM_SEQUENTIAL, alone ? Sensor.IMU : Sensor.UNKNOWN, "", 1, 0);
    Verdict verdict = Verdict.fault(outcome, false, Symptom.MISMATCH, 0, report.time());
    report.checks(verdict);
    astray.suspect(alone ? List.of() : List.of(Sensor.IMU, Sensor.GNSS));
    astray.alarm(verdict, report);
  }

  /** Time has moved on, on the word of any stream. */
  void watch(Report report) {
    if (!map.isEmpty()) {
      segment.navigator().filter().guardClock();
    }
    watches.values().forEach(watch -> watch.watch(report));
  }

  void beforeFix(Fix fix) {
    if (alone) {
      segment.estimator().fixes.seed(fix, 0);
      alone = false;
    }
    segment.estimator().fixes.onPlanes(isFirm(fix.time()));
  }

  /** Whether a track with no fix is due an epoch. */
  boolean wantsEpoch(double now, double lastEpochTime) {
    return !(now - lastEpochTime < (now == scanTime ? EPOCH_S : 1));
  }

  /** The bounds of a track that rests on the planes, or else {@code others}. */
  ProtectionLevels.Bounds bounds(ProtectionLevels.Bounds others, double time) {
    if (!level.isAnchored() || !segment.estimator().isInertial() || !(alone || isHeld(time))) {
      return others;
    }
    ProtectionLevels.Bounds own =
        level.bounds(time, isHeld(time) ? judge.unseenM(time) : null, segment.estimator());
    return alone || !(others.horizontalM() < own.horizontalM()) ? own : others;
  }

  /** What is left of the trust that the other sensors give an epoch. */
  Trust temper(Trust trust, double time) {

    if (alone && !(time - judge.vouchedTime() < VOUCH_S)) {
      return time - startTime < VOUCH_S ? Trust.INITIALISING : Trust.UNVERIFIED;
    }
    boolean troubled =
        astray.isRaised()
            || (alone && !isHeld(time))
            || watches.values().stream().anyMatch(watch -> watch.isTroubled(time));
    return troubled ? Trust.DEGRADED : trust;
  }

  private boolean isHeld(double time) {
    return time - judge.vouchedTime() < HOLD_S;
  }

  private boolean isFirm(double time) {
    return isHeld(time) && judge.isFirm(time, FIRM_M);
  }

  private ScannerWatch watch(String name) {
    return watches.computeIfAbsent(name, unused -> new ScannerWatch(name, segment.numbers));
  }

  void finish(Report report) {
    watches.values().forEach(watch -> watch.finish(report));
    astray.finish(report);
  }

  /** Why the tests never judged; empty if they did. */
  String whyNot() {
    if (everJudged) {
      return "";
    }
    if (Double.isNaN(scanTime) || map.isEmpty()) {
      return Double.isNaN(scanTime) ? "no 2D LiDAR" : "no plane map";
    }
    return everInertial ? "no line matched a plane" : "no IMU data with a start pose or fixes";
  }

  @Override
  public void persist(Fields fields) {
    fields.part("judge", judge);
    fields.part("map", map);
    fields.part("level", level);
    fields.part("astray", astray);
    for (String name : names) {
      fields.optional("scanner " + name, watches.get(name), () -> watch(name));
    }
    double pendingTime =
        fields.number("pending-time", pendingStart == null ? Double.NaN : pendingStart.time());
    if (!Double.isNaN(pendingTime)) {
      pendingStart =
          (StartPose) PlanarRows.carry(fields, StreamKind.START, pendingTime, pendingStart);
    }
    startTime = fields.number("start-time", startTime);
    alone = fields.flag("alone", alone);
    scanTime = fields.number("scan-time", scanTime);
    manoeuvreTime = fields.number("manoeuvre-time", manoeuvreTime);
    everInertial = fields.flag("ever-inertial", everInertial);
    everJudged = fields.flag("ever-judged", everJudged);
    strangerReported = fields.flag("stranger-reported", strangerReported);
  }
}
