package io.plumbline.monitor;

import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Silence;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.geo.Geodetic;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;

/**
 * Reports one stream's silences. The streams of a recording never stop at the same instant, so a
 * silence is raised when the stream returns or a few seconds past its limit, whichever is first.
 */
final class Dropouts implements Persistent {
  private static final double GRACE_S = 3;

  private final Silence silence;
  private final Episode episode;
  private double checkedTime = Double.NEGATIVE_INFINITY;

  Dropouts(Sensor sensor, Episode.Numbers numbers) {
    silence = new Silence(sensor);
    episode = new Episode(numbers, new Episode.Patience(GRACE_S, 1, 0));
  }

  Silence silence() {
    return silence;
  }

  /** Time has reached {@code time}, on the word of any stream. */
  void watch(double time, Geodetic here, Report report) {
    if (time - checkedTime >= 1 && silence.isSilent(time)) {
      checkedTime = time;
      Outcome outcome = silence.test(time);
      Verdict verdict =
          new Verdict(
              List.of(outcome),
              true,
              false,
              Symptom.DROPOUT,
              outcome.statistic(),
              silence.lastTime());
      report.checks(time, verdict);
      episode.alarm(time, verdict, here, report);
    }
  }

  void heard(double time, Report report) {
    episode.conclude(time, Fault.Ending.ORDINARY, report);
    silence.heard(time);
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
