package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.detect.Verdict;
import io.plumbline.sample.SpeedSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Leads wheel speed to its judge, ten times a second at most. */
final class SpeedIntake implements Persistent {
  private static final double EVERY_S = 0.095;

  private final Segment segment;
  private double speedMps = Double.NaN;
  private double testedTime = Double.NEGATIVE_INFINITY;

  SpeedIntake(Segment segment) {
    this.segment = segment;
  }

  /** The last reading, or NaN if it is under alarm. */
  double speedMps() {
    return segment.diagnosis.wheelFaulty() ? Double.NaN : speedMps;
  }

  void take(SpeedSample sample, Report report) {
    segment.silences.heard(Sensor.SPEED, report);
    speedMps = sample.speedMps();
    if (segment.navigator().isStarted() && sample.time() - testedTime >= EVERY_S) {
      testedTime = sample.time();
      segment.advance(report);
      Verdict verdict =
          segment.estimator().wheels.judge(sample, segment.diagnosis.positionsFaulty());
      report.checks(verdict);
      segment.coverages.note(verdict);
      segment.diagnosis.wheel(verdict, report);
    }
  }

  @Override
  public void persist(Fields fields) {
    speedMps = fields.number("speed", speedMps);
    testedTime = fields.number("tested-time", testedTime);
  }
}
