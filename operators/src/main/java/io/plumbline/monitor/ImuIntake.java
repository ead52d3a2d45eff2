package io.plumbline.monitor;

import io.plumbline.detect.FrozenImu;
import io.plumbline.detect.Verdict;
import io.plumbline.sample.ImuSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Leads IMU samples to the estimator, and drops its attitude when the IMU cannot be believed. */
final class ImuIntake implements Persistent {
  private final Diagnosis diagnosis;
  private final FrozenImu frozen = new FrozenImu();
  private double checkedTime = Double.NEGATIVE_INFINITY;
  private double blockTime;

  ImuIntake(Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
  }

  /** {@code wheelMps} and {@code gnssMps} are what those sensors have just reported, or NaN. */
  void take(ImuSample sample, double wheelMps, double gnssMps, Estimator estimator, Report report) {
    Verdict stale = frozen.judge(sample, estimator.navigator.speedMps() > 1);
    if (stale != null) {
      if (stale.fault() && report.time() - checkedTime >= 1) {
        checkedTime = report.time();
        report.checks(stale);
        diagnosis.frozenImu(stale, report);
        estimator.discardAttitude(stale.onset());
        diagnosis.noAttitude();
      }
      return;
    }
    diagnosis.liveImu(report);
    if (diagnosis.imuExcluded() || !estimator.navigator.addImu(sample, wheelMps, gnssMps)) {
      return;
    }
    double dt = Math.min(report.time() - blockTime, 0.5);
    blockTime = report.time();
    if (estimator.isInertial() && diagnosis.attitudeFails(dt, estimator.navigator, report)) {
      estimator.discardAttitude(report.time() - Diagnosis.LOOK_BACK_S);
    }
    if (!estimator.isInertial()) {
      diagnosis.noAttitude();
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("frozen", frozen);
    checkedTime = fields.number("checked-time", checkedTime);
    blockTime = fields.number("block-time", blockTime);
  }
}
