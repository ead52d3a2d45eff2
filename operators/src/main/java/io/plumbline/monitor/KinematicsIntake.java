package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.ksfd.Ksfd;
import io.plumbline.ksfd.Opinion;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.Sample;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Leads every sample to KSFD, and turns its opinions into checks and incidents. */
final class KinematicsIntake implements Persistent {
  /** A constant error of a heading or a target leaves no residual, so quiet proves little. */
  private static final double LATCH_S = 60;

  /** An alarm has this long to find its sensor before it is reported without one. */
  private static final double UNNAMED_S = 6;

  /** Wheels slip and lock for moments, so a dispute with them must last. */
  private static final double WHEEL_DISPUTE_S = 4;

  private final Diagnosis diagnosis;
  private final Coverages coverages;
  private final Ksfd ksfd;
  private final boolean everyMetric;
  private final Dispute dispute = new Dispute();

  /** Of a sensor that the estimator does not use, or of one that has no name yet. */
  private final Episode episode;

  private double checkedTime = Double.NEGATIVE_INFINITY;

  KinematicsIntake(
      Settings settings, Diagnosis diagnosis, Coverages coverages, Episode.Numbers numbers) {
    this.diagnosis = diagnosis;
    this.coverages = coverages;
    ksfd = new Ksfd(settings);
    everyMetric = settings.get(JobSettings.DETAIL) == JobSettings.Detail.FULL;
    episode = new Episode(numbers, new Episode.Patience(0, 1, LATCH_S));
  }

  boolean anyAlarm() {
    return episode.isAlarming();
  }

  void take(Sample sample, Estimator estimator, Report report) {
    boolean empty =
        sample instanceof Fix fix
            ? !fix.hasPosition()
            : sample instanceof ImuSample && diagnosis.imuFrozen();
    Opinion opinion = empty ? null : ksfd.add(sample);
    if (opinion == null || report.time() <= checkedTime) {
      return;
    }
    checkedTime = report.time();
    report.check(opinion.summary(), diagnosis.imuExcluded());
    for (Outcome metric : opinion.metrics()) {
      if (everyMetric || metric.alarm()) {
        report.check(metric, false);
      }
    }
    coverages.noteKinematics(opinion.summary().judged());
    // Until the IMU has once been borne out, its axes or units may simply be declared wrong.
    boolean unproven = !diagnosis.everConfirmed() && !opinion.proven();
    diagnosis.hold(dispute.holds(report.time(), opinion.imuDisputed() && !unproven));
    Sensor sensor = unproven ? null : blamed(opinion, estimator);
    if (sensor != null && sensor.isInertial()) {
      diagnosis.brokenImu(verdict(opinion, sensor), episode, report);
      estimator.discardAttitude(opinion.onset() - Diagnosis.ONSET_DOUBT_S);
      return;
    }
    Report ended =
        new Report(
            report.rows(),
            report.segment(),
            Math.min(report.time(), opinion.lastLoud()),
            report.place());
    diagnosis.soundImu(ended, estimator.navigator.isStarted(), report);
    if (sensor == null) {
      episode.healthy(episode.isAlarming() ? ended : report);
      return;
    }
    if (episode.isRaised() && episode.sensor() != sensor && !episode.lists(sensor)) {
      episode.close(report);
    }
    episode.suspect(opinion.candidates());
    episode.alarm(verdict(opinion, sensor), report);
  }

  /** Null if there is nothing to report, or another detector is the one to report it. */
  private @Nullable Sensor blamed(Opinion opinion, Estimator estimator) {
    List<Sensor> candidates = opinion.candidates();
    // A pole may be a passer-by, and the fixes and the scanner have better witnesses than these.
    if (candidates.isEmpty()
        || candidates.contains(Sensor.GNSS)
        || candidates.contains(Sensor.LIDAR)) {
      return null;
    }
    if (opinion.named()) {
      return candidates.get(0) == Sensor.SPEED && estimator.navigator.isStarted()
          ? null
          : candidates.get(0);
    }
    if (episode.isRaised() && candidates.contains(episode.sensor())) {
      return episode.sensor();
    }
    boolean wheels = candidates.contains(Sensor.SPEED);
    if (candidates.size() == 1
        || (wheels && (diagnosis.wheelRaised() || opinion.loudS() < WHEEL_DISPUTE_S))) {
      return null;
    }
    boolean reported = diagnosis.imuRaised() && candidates.stream().anyMatch(Sensor::isInertial);
    return reported || opinion.openS() < UNNAMED_S ? null : Sensor.UNKNOWN;
  }

  private static Verdict verdict(Opinion opinion, Sensor sensor) {
    double share = opinion.summary().statistic();
    return new Verdict(
        List.of(new Outcome(Detector.KSFD, sensor, "", share, 1)),
        true,
        sensor.isInertial(),
        opinion.noisy() ? Symptom.NOISE : Symptom.MISMATCH,
        0,
        opinion.onset());
  }

  void finish(Report report) {
    episode.finish(report);
    for (Sensor witness : ksfd.witnesses()) {
      Coverages.writeKinematics(witness, ksfd.hasJudged(witness), report);
    }
  }

  @Override
  public void persist(Fields fields) {
    fields.part("ksfd", ksfd);
    fields.part("dispute", dispute);
    fields.part("episode", episode);
    checkedTime = fields.number("checked-time", checkedTime);
  }
}
