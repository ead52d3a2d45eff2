package io.plumbline.monitor;

import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Silence;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Reports one stream's silences. The streams of a recording never stop at the same instant, so a
 * silence is raised when the stream returns or a few seconds past its limit, whichever is first.
 */
final class Dropouts implements Persistent {
  private static final double GRACE_S = 3;

  /** What a stream last said holds for this long. */
  private static final double FRESH_S = 1.5;

  private final Silence silence;
  private final Episode episode;
  private double checkedTime = Double.NEGATIVE_INFINITY;

  Dropouts(Sensor sensor, String subject, Episode.Numbers numbers) {
    silence = new Silence(sensor, subject);
    episode = new Episode(numbers, new Episode.Patience(GRACE_S, 1, 0));
  }

  boolean hasBeenHeard() {
    return silence.hasBeenHeard();
  }

  double periodS() {
    return silence.periodS();
  }

  boolean isFresh(double time) {
    return time - silence.lastTime() < FRESH_S;
  }

  /** Whether a sample has been missed, though not yet enough of them to be a fault. */
  boolean isOverdue(double time) {
    return time - silence.lastTime() > 1.5 * silence.periodS();
  }

  boolean isSilent(double time) {
    return silence.isSilent(time);
  }

  /** Time has moved on, on the word of any stream. */
  void watch(Report report) {
    if (silence.isSilent(report.time()) && report.time() - checkedTime >= 1) {
      alarm(report);
    }
  }

  private void alarm(Report report) {
    checkedTime = report.time();
    Outcome outcome = silence.test(report.time());
    Verdict verdict =
        Verdict.fault(outcome, false, Symptom.DROPOUT, outcome.statistic(), silence.lastTime());
    report.checks(verdict);
    episode.about(outcome.subject(), report);
    episode.alarm(verdict, report);
  }

  void heard(Report report) {
    episode.conclude(AlarmRun.Ending.ORDINARY, report);
    silence.heard(report.time());
  }

  /**
   * A sender that reports only what it finds is rightly silent where there is nothing. So a stream
   * is watched from its first {@code regular} sample on: one that would have come in any case.
   */
  void heard(boolean regular, Report report) {
    if (regular || hasBeenHeard()) {
      heard(report);
    }
  }

  void finish(Report report) {
    episode.finish(report);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("silence", silence);
    fields.part("episode", episode);
    checkedTime = fields.number("checked-time", checkedTime);
  }
}
