package io.plumbline.monitor;

import io.plumbline.detect.Outcome;
import io.plumbline.detect.Verdict;
import io.plumbline.schema.Check;
import io.plumbline.schema.Finding;
import org.jspecify.annotations.Nullable;

/** Where a segment's rows go. */
record Report(int segment, Rows rows) {

  void checks(double time, Verdict verdict) {
    for (Outcome outcome : verdict.outcomes()) {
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
              verdict.excluded()));
    }
  }

  void finding(double time, String kind, String subject, double value, String message) {
    rows.finding(new Finding(segment, time, kind, subject, known(value), message));
  }

  /** The tables hold null for what is unknown or unbounded. */
  static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
