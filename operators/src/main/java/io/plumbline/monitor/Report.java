package io.plumbline.monitor;

import io.plumbline.detect.Outcome;
import io.plumbline.detect.Verdict;
import io.plumbline.geo.Geodetic;
import io.plumbline.schema.Check;
import io.plumbline.schema.Finding;
import org.jspecify.annotations.Nullable;

/** Where rows go, and the segment, time and place that they are about. */
record Report(Rows rows, int segment, double time, Geodetic place) {

  void checks(Verdict verdict) {
    for (Outcome outcome : verdict.outcomes()) {
      check(outcome, verdict.excluded());
    }
  }

  void check(Outcome outcome, boolean excluded) {
    rows.check(
        new Check(
            segment,
            time,
            outcome.detector().label(),
            outcome.sensor().label(),
            outcome.subject(),
            known(outcome.statistic()),
            known(outcome.threshold()),
            outcome.alarm(),
            excluded));
  }

  void finding(String kind, String subject, double value, String message) {
    rows.finding(new Finding(segment, time, kind, subject, known(value), message));
  }

  /** The tables hold null for what is unknown or unbounded. */
  static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
