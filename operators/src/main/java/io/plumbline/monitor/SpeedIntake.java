package io.plumbline.monitor;

import io.plumbline.detect.Verdict;
import io.plumbline.sample.SpeedSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Leads wheel speed to its judge, ten times a second at most. */
final class SpeedIntake implements Persistent {
  private static final double EVERY_S = 0.095;

  private final Diagnosis diagnosis;
  private final Coverages coverages;
  private double speedMps = Double.NaN;
  private double testedTime = Double.NEGATIVE_INFINITY;

  SpeedIntake(Diagnosis diagnosis, Coverages coverages) {
    this.diagnosis = diagnosis;
    this.coverages = coverages;
  }

  /** The last reading, or NaN if it is under alarm. */
  double speedMps() {
    return diagnosis.wheelFaulty() ? Double.NaN : speedMps;
  }

  void take(SpeedSample sample, double imuTime, Estimator estimator, Report report) {
    speedMps = sample.speedMps();
    if (estimator.navigator.isStarted() && sample.time() - testedTime >= EVERY_S) {
      testedTime = sample.time();
      estimator.navigator.advanceTo(imuTime);
      Verdict verdict = estimator.wheels.judge(sample, diagnosis.positionsFaulty());
      report.checks(verdict);
      coverages.note(verdict);
      diagnosis.wheel(verdict, report);
    }
  }

  @Override
  public void persist(Fields fields) {
    speedMps = fields.number("speed", speedMps);
    testedTime = fields.number("tested-time", testedTime);
  }
}
