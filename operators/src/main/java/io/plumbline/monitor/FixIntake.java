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

  private final Segment segment;
  private final FrozenFix frozen = new FrozenFix();
  private double speedMps = Double.NaN;

  FixIntake(Segment segment) {
    this.segment = segment;
  }

  /** The speed that the last fix reported, or NaN if it gave none that can be believed. */
  double speedMps() {
    return speedMps;
  }

  Result take(Fix fix, Report report) {
    segment.silences.heard(Sensor.GNSS, report);
    Estimator estimator = segment.estimator();
    if (!estimator.acquire(fix)) {
      return Result.NO_FIX;
    }
    segment.advance(report);
    speedMps = Double.NaN;
    Verdict stale = frozen.judge(fix, segment.navigator());
    if (stale != null) {
      report.checks(stale);
      if (!stale.fault()) {
        return Result.NO_FIX;
      }
      estimator.fixes.forgetFault();
      segment.diagnosis.position(stale, false, report);
      return new Result(true, Double.NaN, false);
    }

    Judgement judgement = estimator.judge(fix);
    Verdict verdict = judgement.verdict();
    for (Outcome outcome : verdict.outcomes()) {
      if (segment.coverages.applies(outcome)) {
        report.check(outcome, verdict.excluded());
      }
    }
    segment.coverages.note(verdict);
    for (Outcome aside : judgement.asides()) {
      report.check(aside, aside.alarm() && aside.sensor() != Sensor.GNSS);
    }
    reportRecovery(judgement, report);

    // A drift that was there before the attitude was is no evidence against that attitude.
    boolean sinceAlignment =
        estimator.isInertial() && verdict.onset() > segment.navigator().alignedTime() - 1;
    segment.diagnosis.position(verdict, estimator.fixes.isDrifting() && sinceAlignment, report);

    if (fix.hasVelocity()) {
      takeVelocity(fix, verdict.fault(), report);
    }
    // After a reset, agreement with the track says nothing: the track came from these fixes.
    boolean judged = verdict.fault() || (verdict.judged() && !estimator.fixes.isUnverified());
    return new Result(
        judged ? verdict.fault() : null,
        judgement.unseen().jumpM(),
        !verdict.judged() && judgement.recovery() == Judgement.Recovery.NONE);
  }

  private void takeVelocity(Fix fix, boolean misplaced, Report report) {
    Estimator estimator = segment.estimator();
    Verdict verdict =
        estimator.velocities.judge(
            fix,
            estimator.fixes.isDrifting() || (misplaced && estimator.landmarks.hold(fix.time())),
            misplaced || estimator.fixes.isWary());
    speedMps = verdict.fault() ? Double.NaN : fix.velocityEnuMps().horizontalNorm();
    report.checks(verdict);
    segment.diagnosis.velocity(verdict, report);
  }

  private void reportRecovery(Judgement judgement, Report report) {
    double distanceM = judgement.verdict().size();
    switch (judgement.recovery()) {
      case RESET -> {
        segment.diagnosis.reset(report);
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
      case RETURNED -> segment.diagnosis.returned(judgement.verdict(), report);
      case NONE -> {}
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("frozen", frozen);
    speedMps = fields.number("speed", speedMps);
  }
}
