package io.plumbline.monitor;

import io.plumbline.detect.FrozenImu;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Verdict;
import io.plumbline.sample.ImuSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Leads IMU samples to the and drops its attitude when the IMU cannot be believed. */
final class ImuIntake implements Persistent {
  private final Segment segment;
  private final FixIntake fixes;
  private final SpeedIntake speed;
  private final FrozenImu frozen = new FrozenImu();
  private double checkedTime = Double.NEGATIVE_INFINITY;
  private double blockTime;

  ImuIntake(Segment segment, FixIntake fixes, SpeedIntake speed) {
    this.segment = segment;
    this.fixes = fixes;
    this.speed = speed;
  }

  void take(ImuSample sample, Report report) {
    segment.silences.heard(Sensor.IMU, report);
    boolean gnssFresh = segment.silences.isFresh(Sensor.GNSS, report.time());
    boolean speedFresh = segment.silences.isFresh(Sensor.SPEED, report.time());
    segment.diagnosis.silent(!gnssFresh, !speedFresh);
    Verdict stale = frozen.judge(sample, segment.navigator().speedMps() > 1);
    if (stale != null) {
      takeStale(stale, report);
      return;
    }
    segment.diagnosis.liveImu(report);
    double wheelMps = speedFresh ? speed.speedMps() : Double.NaN;
    double gnssMps = gnssFresh ? fixes.speedMps() : Double.NaN;
    if (!segment.diagnosis.imuExcluded() && segment.navigator().addImu(sample, wheelMps, gnssMps)) {
      weighBlock(report);
    }
  }

  private void takeStale(Verdict stale, Report report) {
    if (stale.fault() && report.time() - checkedTime >= 1) {
      checkedTime = report.time();
      report.checks(stale);
      segment.diagnosis.frozenImu(stale, report);
      segment.estimator().discardAttitude(stale.onset());
      segment.diagnosis.noAttitude();
    }
  }

  /** The filter has taken a step. */
  private void weighBlock(Report report) {
    Estimator estimator = segment.estimator();
    double dt = Math.min(report.time() - blockTime, 0.5);
    blockTime = report.time();
    if (estimator.isInertial()
        && segment.diagnosis.attitudeFails(dt, estimator.navigator, report)) {
      estimator.discardAttitude(report.time() - Diagnosis.LOOK_BACK_S);
    }
    if (!estimator.isInertial()) {
      segment.diagnosis.noAttitude();
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("frozen", frozen);
    checkedTime = fields.number("checked-time", checkedTime);
    blockTime = fields.number("block-time", blockTime);
  }
}
