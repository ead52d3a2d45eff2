package io.plumbline.monitor;

import io.plumbline.detect.FixJudge;
import io.plumbline.detect.FrozenFix;
import io.plumbline.detect.FrozenImu;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Verdict;
import io.plumbline.navigation.Acquisition;
import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Monitors one segment of one drive: a stretch with no clock jump. Its rows depend on nothing but
 * the settings and the sequence of samples.
 */
public final class SegmentMonitor implements Persistent {
  /** Faster wheel speed adds nothing. */
  private static final double WHEEL_EVERY_S = 0.095;

  /** A reported speed says whether the vehicle stands still for this long. */
  private static final double FRESH_S = 1.5;

  /** An IMU that has not begun by now is not coming. */
  private static final double WAIT_FOR_IMU_S = 30;

  /** Dead reckoning that is less certain than this vouches for nothing. */
  private static final double LOST_SD_M = 10;

  private final Settings settings;
  private final int segment;
  private final Episode.Numbers numbers = new Episode.Numbers();
  private final Dropouts gnssStream = new Dropouts(Sensor.GNSS, numbers);
  private final Dropouts imuStream = new Dropouts(Sensor.IMU, numbers);
  private final Dropouts speedStream = new Dropouts(Sensor.SPEED, numbers);
  private final FrozenFix frozenFix = new FrozenFix();
  private final FrozenImu frozenImu = new FrozenImu();
  private final Diagnosis diagnosis = new Diagnosis(numbers);
  private final SetupFindings findings = new SetupFindings();
  private final Coverages coverages = new Coverages();
  private final Epochs epochs = new Epochs();
  private Estimator estimator;

  private double startTime = Double.NaN;
  private double now = Double.NaN;
  private double wheelMps = Double.NaN;
  private double wheelTestTime = Double.NEGATIVE_INFINITY;
  private double gnssMps = Double.NaN;
  private double imuCheckTime = Double.NEGATIVE_INFINITY;
  private double blockTime;
  private double reviewTime;
  private boolean statesAccuracy;
  private boolean everAligned;

  public SegmentMonitor(Settings settings, int segment) {
    this.settings = settings;
    this.segment = segment;
    estimator = new Estimator(settings);
  }

  /**
   * Takes the next sample. Time never decreases, and increases within each stream; at equal times
   * the order is IMU, wheel speed, fix.
   */
  public void accept(Sample sample, Rows rows) {
    Report report = new Report(segment, rows);
    advance(sample.time(), report);
    if (sample instanceof ImuSample imu) {
      onImu(imu, report);
    } else if (sample instanceof SpeedSample speed) {
      onSpeed(speed, report);
    } else if (sample instanceof Fix fix && fix.hasPosition()) {
      onFix(fix, report);
    }
  }

  /** Ends the segment. A fault that has not cleared stays open. */
  public void finish(Rows rows) {
    Report report = new Report(segment, rows);
    diagnosis.finish(report);
    gnssStream.finish(report);
    imuStream.finish(report);
    speedStream.finish(report);
    if (estimator.isInertial() && !diagnosis.imuInDoubt()) {
      findings.reviewInstallation(now, estimator.navigator.filter(), report);
    }
    coverages.write(
        gnssStream.silence().hasBeenHeard(),
        imuStream.silence().hasBeenHeard(),
        speedStream.silence().hasBeenHeard(),
        report);
  }

  /** All samples up to now are in, so what did not arrive can be reported. */
  private void advance(double time, Report report) {
    if (Double.isNaN(startTime)) {
      startTime = time;
    }
    double sinceEpoch = now - epochs.lastTime();
    boolean fixOverdue =
        sinceEpoch >= 1
            && now - gnssStream.silence().lastTime() > 1.5 * gnssStream.silence().periodS();
    if (time > now && fixOverdue && estimator.navigator.isStarted()) {
      estimator.navigator.advanceTo(now);
      if (isSound(report)) {
        epochs.write(now, estimator.navigator, trust(), null, Double.NaN, report);
      }
    }
    now = time;
    gnssStream.watch(time, epochs.lastPlace(), report);
    imuStream.watch(time, epochs.lastPlace(), report);
    speedStream.watch(time, epochs.lastPlace(), report);
  }

  private void onImu(ImuSample sample, Report report) {
    imuStream.heard(now, report);
    Navigator navigator = estimator.navigator;
    Verdict stale = frozenImu.judge(sample, navigator.speedMps() > 1);
    if (stale != null) {
      if (stale.fault() && now - imuCheckTime >= 1) {
        imuCheckTime = now;
        report.checks(now, stale);
        diagnosis.frozenImu(now, stale, epochs.lastPlace(), report);
        discardAttitude(stale.onset());
      }
      return;
    }
    diagnosis.liveImu(now, report);
    boolean wheelHeard = now - speedStream.silence().lastTime() < FRESH_S;
    boolean gnssHeard = now - gnssStream.silence().lastTime() < FRESH_S;
    double wheel = wheelHeard && !diagnosis.wheelFaulty() ? wheelMps : Double.NaN;
    if (!navigator.addImu(sample, wheel, gnssHeard ? gnssMps : Double.NaN)) {
      return;
    }
    double dt = Math.min(now - blockTime, 0.5);
    blockTime = now;
    if (!estimator.isInertial()) {
      diagnosis.noAttitude();
      return;
    }
    diagnosis.silent(!gnssHeard, !wheelHeard);
    if (diagnosis.attitudeFails(
        now,
        dt,
        navigator.isMoving(),
        navigator.constraintChiSquared(),
        epochs.lastPlace(),
        report)) {
      discardAttitude(now - Diagnosis.LOOK_BACK_S);
      findings.reviewAlignment(now, diagnosis.failuresFromTheStart(), report);
    }
  }

  private void discardAttitude(double since) {
    if (estimator.isInertial()) {
      estimator.fixes.acquit(since);
      estimator.navigator.realign();
    }
    diagnosis.noAttitude();
  }

  private void onSpeed(SpeedSample sample, Report report) {
    speedStream.heard(now, report);
    wheelMps = sample.speedMps();
    if (!estimator.navigator.isStarted() || now - wheelTestTime < WHEEL_EVERY_S) {
      return;
    }
    wheelTestTime = now;
    estimator.navigator.advanceTo(now);
    Verdict verdict = estimator.wheels.judge(sample, diagnosis.positionsFaulty());
    record(verdict, report);
    diagnosis.wheel(now, verdict, epochs.lastPlace(), report);
  }

  private void onFix(Fix fix, Report report) {
    gnssStream.heard(now, report);
    if (!estimator.navigator.isStarted() && !acquire(fix)) {
      epochs.write(now, estimator.navigator, Trust.INITIALISING, null, Double.NaN, report);
      return;
    }
    estimator.navigator.advanceTo(now);
    gnssMps = Double.NaN;
    Verdict stale = frozenFix.judge(fix, estimator.navigator);
    if (stale != null) {
      report.checks(now, stale);
      if (stale.fault()) {
        estimator.fixes.forgetFault();
        diagnosis.position(now, stale, false, epochs.lastPlace(), report);
      }
      if (isSound(report)) {
        epochs.write(
            now, estimator.navigator, trust(), stale.fault() ? true : null, Double.NaN, report);
      }
      return;
    }

    FixJudge.Judgement judgement = estimator.fixes.judge(fix);
    Verdict verdict = judgement.verdict();
    Verdict velocity =
        fix.hasVelocity()
            ? estimator.velocities.judge(fix, estimator.fixes.isDrifting(), verdict.fault())
            : null;
    if (!isSound(report)) {
      epochs.write(now, estimator.navigator, Trust.INITIALISING, null, Double.NaN, report);
      return;
    }
    record(verdict, report);
    reportRecovery(judgement, report);
    diagnosis.position(now, verdict, estimator.fixes.isDrifting(), epochs.lastPlace(), report);
    if (velocity != null) {
      gnssMps = velocity.fault() ? Double.NaN : fix.velocityEnuMps().horizontalNorm();
      record(velocity, report);
      diagnosis.velocity(now, velocity, epochs.lastPlace(), report);
    }
    everAligned |= estimator.isInertial();
    Trust trust = trust();
    if (!verdict.judged() && trust == Trust.TRUSTED) {
      trust = everAligned ? Trust.UNVERIFIED : Trust.INITIALISING;
    }
    // After a reset, agreement with the track says nothing: the track came from these fixes.
    boolean judged = verdict.fault() || (verdict.judged() && !estimator.fixes.isUnverified());
    epochs.write(
        now,
        estimator.navigator,
        trust,
        judged ? verdict.fault() : null,
        judgement.detectableM(),
        report);
    statesAccuracy = fix.sdEnuM().x() > 0;
    review(report);
  }

  private boolean acquire(Fix fix) {
    Acquisition.Start start = estimator.acquisition.add(fix);
    if (start != null) {
      estimator.navigator.start(now, start);
      estimator.fixes.seed(fix, start.scatterM());
    }
    return start != null;
  }

  private Trust trust() {
    Navigator navigator = estimator.navigator;
    if (estimator.fixes.isUnverified()
        || diagnosis.imuInDoubt()
        || (navigator.filter().horizontalSd(States.POSITION) > LOST_SD_M
            && gnssStream.silence().isSilent(now))) {
      return Trust.UNVERIFIED;
    }
    boolean troubled =
        diagnosis.anyAlarm()
            || gnssStream.silence().isSilent(now)
            || speedStream.silence().isSilent(now);
    if (estimator.isInertial() || navigator.atRest()) {
      return troubled ? Trust.DEGRADED : Trust.TRUSTED;
    }
    boolean imuExpected =
        imuStream.silence().hasBeenHeard()
            ? !imuStream.silence().isSilent(now)
            : now - startTime < WAIT_FOR_IMU_S;
    return imuExpected && !everAligned ? Trust.INITIALISING : Trust.UNVERIFIED;
  }

  private void record(Verdict verdict, Report report) {
    report.checks(now, verdict);
    coverages.note(verdict);
  }

  private void reportRecovery(FixJudge.Judgement judgement, Report report) {
    double distanceM = judgement.verdict().size();
    String distance = Summaries.number(distanceM) + " m";
    switch (judgement.recovery()) {
      case RESET -> {
        diagnosis.reset(now, report);
        report.finding(
            now,
            "filter-reset",
            "gnss",
            distanceM,
            "The track was moved "
                + distance
                + " onto fixes that had long disagreed with it; the position is unverified until something independent agrees.");
      }
      case VERIFIED ->
          report.finding(
              now,
              "verified",
              "gnss",
              distanceM,
              "The fixes jumped "
                  + distance
                  + " back to the track that the last reset had abandoned, so they are trusted again, and were wrong in between.");
      case NONE -> {}
    }
  }

  private void review(Report report) {
    if (now - reviewTime < 10 || diagnosis.anyAlarm()) {
      return;
    }
    reviewTime = now;
    if (estimator.isInertial()
        && !diagnosis.imuInDoubt()
        && now - estimator.navigator.alignedTime() > SetupFindings.SETTLED_S) {
      findings.reviewInstallation(now, estimator.navigator.filter(), report);
    }
    if (statesAccuracy && estimator.fixes.noise().healthySeconds() > SetupFindings.SETTLED_S / 4) {
      findings.reviewNoise(now, estimator.fixes.noise(), report);
    }
  }

  /** Starts this vehicle's estimate again if its numbers have stopped being numbers. */
  private boolean isSound(Report report) {
    if (estimator.navigator.isSound()) {
      return true;
    }
    estimator = new Estimator(settings);
    diagnosis.noAttitude();
    report.finding(
        now,
        "filter-reset",
        "",
        Double.NaN,
        "The estimate broke down numerically and was started again; look for absurd readings just before this time.");
    return false;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("numbers", numbers);
    fields.part("gnss-stream", gnssStream);
    fields.part("imu-stream", imuStream);
    fields.part("speed-stream", speedStream);
    fields.part("frozen-fix", frozenFix);
    fields.part("frozen-imu", frozenImu);
    fields.part("diagnosis", diagnosis);
    fields.part("findings", findings);
    fields.part("coverages", coverages);
    fields.part("epochs", epochs);
    fields.part("estimator", estimator);
    startTime = fields.number("start-time", startTime);
    now = fields.number("now", now);
    wheelMps = fields.number("wheel", wheelMps);
    wheelTestTime = fields.number("wheel-test-time", wheelTestTime);
    gnssMps = fields.number("gnss-speed", gnssMps);
    imuCheckTime = fields.number("imu-check-time", imuCheckTime);
    blockTime = fields.number("block-time", blockTime);
    reviewTime = fields.number("review-time", reviewTime);
    statesAccuracy = fields.flag("states-accuracy", statesAccuracy);
    everAligned = fields.flag("ever-aligned", everAligned);
  }
}
