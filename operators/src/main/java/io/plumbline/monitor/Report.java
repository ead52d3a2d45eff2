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

  /** An estimate's numbers have gone bad, and it has been replaced. */
  void breakdown(String subject, String estimate) {
    finding(
        "filter-reset",
        subject,
        Double.NaN,
        estimate
            + " broke down numerically and was started again; look for absurd readings just before this time.");
  }

  Report at(double otherTime) {
    return new Report(rows, segment, otherTime, place);
  }

  Report at(Geodetic otherPlace) {
    return new Report(rows, segment, time, otherPlace);
  }

  /** The tables hold null for what is unknown or unbounded. */
  static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
