package io.plumbline.monitor;

import io.plumbline.detect.FrozenFix;
import io.plumbline.detect.Judgement;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Verdict;
import io.plumbline.sample.Fix;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/** Leads a fix through its judges, and passes their verdicts on to the diagnosis. */
final class FixIntake implements Persistent {
  /**
   * What an epoch says about its fix.
   *
   * @param fault null if it was not judged
   * @param unchecked whether the track took the fix without being able to test it
   */
  record Result(@Nullable Boolean fault, double detectableM, boolean unchecked) {
    static final Result NO_FIX = new Result(null, Double.NaN, false);
  }

  private final Diagnosis diagnosis;
  private final Coverages coverages;
  private final FrozenFix frozen = new FrozenFix();
  private double speedMps = Double.NaN;

  FixIntake(Diagnosis diagnosis, Coverages coverages) {
    this.diagnosis = diagnosis;
    this.coverages = coverages;
  }

  /** The speed that the last fix reported, or NaN if it gave none that can be believed. */
  double speedMps() {
    return speedMps;
  }

  Result take(Fix fix, double imuTime, Estimator estimator, Report report) {
    if (!estimator.acquire(fix)) {
      return Result.NO_FIX;
    }
    estimator.navigator.advanceTo(imuTime);
    speedMps = Double.NaN;
    Verdict stale = frozen.judge(fix, estimator.navigator);
    if (stale != null) {
      report.checks(stale);
      if (!stale.fault()) {
        return Result.NO_FIX;
      }
      estimator.fixes.forgetFault();
      diagnosis.position(stale, false, report);
      return new Result(true, Double.NaN, false);
    }

    Judgement judgement = estimator.judge(fix);
    Verdict verdict = judgement.verdict();
    for (Outcome outcome : verdict.outcomes()) {
      if (coverages.applies(outcome)) {
        report.check(outcome, verdict.excluded());
      }
    }
    coverages.note(verdict);
    for (Outcome aside : judgement.asides()) {
      report.check(aside, aside.alarm() && aside.sensor() != Sensor.GNSS);
    }
    reportRecovery(judgement, report);
    boolean drifting = estimator.fixes.isDrifting();
    // A drift that was there before the attitude was is no evidence against that attitude.
    boolean sinceAlignment =
        estimator.isInertial() && verdict.onset() > estimator.navigator.alignedTime() - 1;
    diagnosis.position(verdict, drifting && sinceAlignment, report);

    if (fix.hasVelocity()) {
      Verdict velocity =
          estimator.velocities.judge(
              fix,
              drifting || (verdict.fault() && estimator.landmarks.hold(fix.time())),
              verdict.fault() || estimator.fixes.isWary());
      speedMps = velocity.fault() ? Double.NaN : fix.velocityEnuMps().horizontalNorm();
      report.checks(velocity);
      diagnosis.velocity(velocity, report);
    }
    // After a reset, agreement with the track says nothing: the track came from these fixes.
    boolean judged = verdict.fault() || (verdict.judged() && !estimator.fixes.isUnverified());
    return new Result(
        judged ? verdict.fault() : null,
        judgement.unseen().jumpM(),
        !verdict.judged() && judgement.recovery() == Judgement.Recovery.NONE);
  }

  private void reportRecovery(Judgement judgement, Report report) {
    double distanceM = judgement.verdict().size();
    switch (judgement.recovery()) {
      case RESET -> {
        diagnosis.reset(report);
        report.finding(
            "filter-reset",
            "gnss",
            distanceM,
            "The track was moved %s m onto fixes that had long disagreed with it; the position is unverified until something independent agrees."
                .formatted(Summaries.number(distanceM)));
      }
      case VERIFIED ->
          report.finding(
              "verified",
              "gnss",
              distanceM,
              "The fixes jumped %s m back to the track that the last reset had abandoned, so they are trusted again, and were wrong in between."
                  .formatted(Summaries.number(distanceM)));
      case RETURNED -> diagnosis.returned(judgement.verdict(), report);
      case NONE -> {}
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("frozen", frozen);
    speedMps = fields.number("speed", speedMps);
  }
}
