package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.detect.Verdict;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/** One 2D scanner's incidents: of its lines, and of its silence. */
final class ScannerWatch implements Persistent {
  /** A scanner that has passed no more scans than this has never been seen to be right. */
  private static final int PROOF_SCANS = 10;

  private final String name;
  private final Episode episode;
  private final Dropouts stream;
  private int passedScans;
  private boolean mountingDoubted;

  ScannerWatch(String name, Episode.Numbers numbers) {
    this.name = name;
    episode = new Episode(numbers, new Episode.Patience(0.5, 3, 2));
    stream = new Dropouts(Sensor.LIDAR, name, numbers);
  }

  boolean isTroubled(double time) {
    return episode.isAlarming() || stream.isSilent(time);
  }

  void watch(Report report) {
    stream.watch(report);
  }

  void heard(boolean reportsEverySweep, Report report) {
    stream.heard(reportsEverySweep, report);
  }

  void take(Verdict verdict, Report report) {
    report.checks(verdict);
    if (verdict.fault()) {
      episode.about(name, report);
      episode.alarm(verdict, report);
      if (episode.isRaised() && passedScans < PROOF_SCANS && !mountingDoubted) {
        mountingDoubted = true;
        String section = name.isEmpty() ? "lidar" : "scanners." + name;
        report.finding(
            "scanner-mounting",
            name,
            Double.NaN,
            "This scanner's lines were off the map from their start; check %s.lever-arm and %s.rotation, and that lines.range-noise and lines.bearing-noise are not too small."
                .formatted(section, section));
      }
    } else if (verdict.judged()) {
      passedScans = Math.min(PROOF_SCANS, passedScans + 1);
      episode.healthy(report);
    }
  }

  /**
   * Its alarms since a time were the track's doing, and so of the {@code blamed} episode, if any.
   */
  void acquit(double since, @Nullable Episode blamed, Report report) {
    if (episode.beganAfter(since) && blamed != null) {
      blamed.absorb(episode, report);
    } else if (episode.beganAfter(since)) {
      episode.withdraw(report);
    }
  }

  void finish(Report report) {
    episode.finish(report);
    stream.finish(report);
  }

  @Override
  public void persist(Fields fields) {
    fields.part("episode", episode);
    fields.part("stream", stream);
    passedScans = fields.integer("passed", passedScans);
    mountingDoubted = fields.flag("mounting-doubted", mountingDoubted);
  }
}
