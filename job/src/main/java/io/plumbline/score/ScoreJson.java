package io.plumbline.score;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A scorecard for scripts. Keys are only ever added; unknown or unbounded is null. */
public final class ScoreJson {
  private static final int VERSION = 1;

  private ScoreJson() {}

  public static String of(Scorecard card) {
    ObjectNode root = JsonNodeFactory.instance.objectNode().put("version", VERSION);
    root.putObject("rules")
        .put("bad_m", card.rules().badM())
        .put("good_m", card.rules().goodM())
        .put("warm_up_s", card.rules().warmUpS())
        .put("grace_s", card.rules().graceS());
    ObjectNode total = root.putObject("total");
    put(total, card.total());
    put(total, card.lines());
    ArrayNode drives = root.putArray("drives");
    for (Scorecard.Drive drive : card.drives()) {
      ObjectNode node =
          drives.addObject().put("vehicle", drive.vehicle()).put("drive", drive.drive());
      put(node, drive.score());
      put(node, drive.lines());
      ArrayNode faults = node.putArray("faults");
      drive.score().faults().forEach(fault -> put(faults.addObject(), fault));
    }
    return root.toPrettyString();
  }

  private static void put(ObjectNode node, Score score) {
    node.put("thinned", score.thinned());
    put(node.putObject("faults_detected"), score.detected());
    put(node.putObject("right_sensor"), score.rightSensor());
    put(node.putObject("time_to_detect_s"), score.detectS());
    put(node.putObject("time_to_clear_s"), score.clearS());
    node.put("never_cleared", score.neverCleared())
        .put("incidents", score.incidents())
        .put("false_incidents", score.falseIncidents())
        .put("healthy_hours", score.healthyHours())
        .put("false_incidents_per_hour", finite(score.falseIncidentsPerHour()));
    FixScore fixes = score.fixes();
    put(node.putObject("faulty_fixes_flagged"), fixes.faulty());
    put(node.putObject("clean_fixes_flagged"), fixes.clean());
    put(node.putObject("bad_fixes_flagged"), fixes.bad());
    put(node.putObject("good_fixes_flagged"), fixes.good());
    put(node.putObject("fixes_not_judged"), fixes.unjudged());
    put(node.putObject("raw_error_m"), fixes.rawErrorM());
    put(node.putObject("error_m"), fixes.errorM());
    put(node.putObject("gap_error_m"), fixes.gapErrorM());
    put(node.putObject("fault_error_m"), fixes.faultErrorM());
    ObjectNode detectors = node.putObject("detectors");
    score.detectors().forEach((name, detector) -> put(detectors.putObject(name), detector));
    put(node.putObject("hpl"), score.bounds().horizontal());
    put(node.putObject("vpl"), score.bounds().vertical());
    put(node.putObject("hpl_in_faults"), score.bounds().horizontalInFaults());
  }

  private static void put(ObjectNode node, DetectorScore score) {
    put(node.putObject("missed"), score.missed());
    put(node.putObject("false_alarms"), score.falseAlarms());
    put(node.putObject("not_judged"), score.unjudged());
    put(node.putObject("faults_noticed"), score.noticed());
    put(node.putObject("onset_s"), score.onsetS());
    put(node.putObject("clearing_s"), score.clearingS());
    node.put("never_cleared", score.neverCleared());
  }

  private static void put(ObjectNode node, Map<String, LineScore> lines) {
    ObjectNode detectors = node.putObject("line_detectors");
    lines.forEach(
        (name, score) -> {
          ObjectNode own = detectors.putObject(name).put("never_stable", score.neverStable());
          put(own.putObject("step_flagged"), score.stepsFlagged());
          put(own.putObject("false_alarms"), score.falseAlarms());
          put(own.putObject("stable_s"), score.stableS());
          put(own.putObject("right_scanner"), score.rightScanner());
          put(own.putObject("clearing_s"), score.clearingS());
        });
  }

  private static void put(ObjectNode node, Bound bound) {
    put(node.putObject("given"), bound.given());
    put(node.putObject("exceeded"), bound.exceeded());
    node.put("median_m", finite(bound.medianM()));
  }

  private static void put(ObjectNode node, FaultScore score) {
    node.put("start", score.fault().start())
        .put("end", score.fault().end())
        .put("sensor", score.fault().sensor())
        .put("subject", score.fault().subject())
        .put("kind", score.fault().kind())
        .put("detected", score.detected())
        .put("right_sensor", score.rightSensor())
        .put("time_to_detect_s", finite(score.detectS()))
        .put("time_to_clear_s", finite(score.clearS()))
        .put("never_cleared", Double.isInfinite(score.clearS()))
        .put("time_to_clear_flag_s", finite(score.flagClearS()))
        .put("worst_error_m", finite(score.worstErrorM()));
    score.reportedAs().forEach(node.putArray("reported_as")::add);
    put(node.putObject("fixes_flagged"), score.fixesFlagged());
  }

  private static void put(ObjectNode node, Share share) {
    node.put("count", share.count()).put("of", share.total()).put("rate", finite(share.rate()));
  }

  private static void put(ObjectNode node, Spread spread) {
    node.put("count", spread.count())
        .put("mean", finite(spread.mean()))
        .put("rms", finite(spread.rms()))
        .put("max", finite(spread.max()));
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
