package io.plumbline.fit;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Symptom;
import io.plumbline.lines.LineVerdicts;
import io.plumbline.mixture.MixtureFit;
import io.plumbline.monitor.Rows;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers the lines' residuals, but for those of a scanner that is in alarm, or is about to be. */
final class HealthyResiduals implements Rows {
  /** A slow fault is older than its alarm. */
  private static final double MARGIN_S = 3;

  /** Anything larger is a line on the wrong plane, and no noise. */
  private static final double MOST_M = 1;

  private static final double MOST_RAD = 0.1;

  private record Waiting(double time, LineVerdicts.Leftover residual) {}

  final MixtureFit ranges = new MixtureFit(1e-3);
  final MixtureFit bearings = new MixtureFit(2e-5);
  private final Deque<Waiting> waiting = new ArrayDeque<>();
  private final Map<String, Double> lastAlarms = new HashMap<>();
  private final Map<List<Integer>, Boolean> ofBearings = new HashMap<>();
  private int segments;
  private long rangesLeftOut;
  private String whyNone = "";

  int bearingIncidents() {
    return Collections.frequency(ofBearings.values(), true);
  }

  int rangeIncidents() {
    return ofBearings.size() - bearingIncidents();
  }

  long linesLeftOut() {
    return rangesLeftOut;
  }

  /** Why the last drive that had no residuals had none. */
  String whyNone() {
    return whyNone;
  }

  @Override
  public void lineResiduals(double time, List<LineVerdicts.Leftover> residuals) {
    release(time - MARGIN_S);
    residuals.forEach(residual -> waiting.add(new Waiting(time, residual)));
  }

  void endSegment() {
    release(Double.POSITIVE_INFINITY);
    lastAlarms.clear();
    segments++;
  }

  private void release(double before) {
    while (!waiting.isEmpty() && waiting.getFirst().time() < before) {
      Waiting next = waiting.remove();
      LineVerdicts.Leftover r = next.residual();
      if (lastAlarms.getOrDefault(r.scanner(), Double.NEGATIVE_INFINITY) > next.time() - MARGIN_S
          || Math.abs(r.value()) > (r.isRange() ? MOST_M : MOST_RAD)) {
        rangesLeftOut += r.isRange() ? 1 : 0;
      } else {
        (r.isRange() ? ranges : bearings).add(r.value(), r.knownVariance());
      }
    }
  }

  @Override
  public void check(Check check) {
    if (check.getAlarm() && check.getDetector().equals(Detector.GMM_SEQUENTIAL.label())) {
      lastAlarms.put(check.getSubject(), check.getTime());
    }
  }

  @Override
  public void coverage(Coverage coverage) {
    if (coverage.getDetector().equals(Detector.GMM.label()) && !coverage.getReason().isEmpty()) {
      whyNone = coverage.getReason();
    }
  }

  @Override
  public void epoch(Epoch epoch) {}

  @Override
  public void incident(Incident incident) {
    if (incident.getDetectors().contains(Detector.GMM_SEQUENTIAL.label())) {
      ofBearings.put(
          List.of(segments, incident.getNumber()),
          incident.getKind().equals(Symptom.KNOCKED.label()));
    }
  }

  @Override
  public void finding(Finding finding) {}
}
