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

  private final Segment segment;
  private final Ksfd ksfd;

  private final Dispute dispute = new Dispute();

  /** Of a sensor that the estimator does not use, or of one that has no name yet. */
  private final Episode episode;

  private double checkedTime = Double.NEGATIVE_INFINITY;

  KinematicsIntake(Segment segment) {
    this.segment = segment;
    ksfd = new Ksfd(segment.settings);

    episode = new Episode(segment.numbers, new Episode.Patience(0, 1, LATCH_S));
  }

  boolean anyAlarm() {
    return episode.isAlarming();
  }

  /** Returns an opinion about twice a second, which is then to be weighed. */
  @Nullable Opinion take(Sample sample) {
    boolean empty =
        sample instanceof Fix fix
            ? !fix.hasPosition()
            : sample instanceof ImuSample && segment.diagnosis.imuFrozen();
    return empty ? null : ksfd.add(sample);
  }

  void weigh(Opinion opinion, Report report) {
    if (report.time() <= checkedTime) {
      return;
    }
    checkedTime = report.time();
    report.check(opinion.summary(), segment.diagnosis.imuExcluded());
    for (Outcome metric : opinion.metrics()) {
      report.check(metric, false);
    }
    segment.coverages.noteKinematics(opinion.summary().judged());
    // Until the IMU has once been borne out, its axes or units may simply be declared wrong.
    boolean unproven = !segment.diagnosis.everConfirmed() && !opinion.proven();
    segment.diagnosis.hold(dispute.holds(report.time(), opinion.imuDisputed() && !unproven));
    Sensor sensor = unproven ? null : blamed(opinion);
    if (sensor != null && sensor.isInertial()) {
      segment.diagnosis.brokenImu(verdict(opinion, sensor), episode, report);
      segment.estimator().discardAttitude(opinion.onset() - Diagnosis.ONSET_DOUBT_S);
      return;
    }
    Report ended = report.at(Math.min(report.time(), opinion.lastLoud()));
    segment.diagnosis.soundImu(ended, segment.navigator().isStarted(), report);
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
  private @Nullable Sensor blamed(Opinion opinion) {
    List<Sensor> candidates = opinion.candidates();
    // A pole may be a passer-by, and the fixes and the scanner have better witnesses than these.
    if (candidates.isEmpty()
        || candidates.contains(Sensor.GNSS)
        || candidates.contains(Sensor.LIDAR)) {
      return null;
    }
    if (opinion.named()) {
      return candidates.get(0) == Sensor.SPEED && segment.navigator().isStarted()
          ? null
          : candidates.get(0);
    }
    if (episode.isRaised() && candidates.contains(episode.sensor())) {
      return episode.sensor();
    }
    boolean wheels = candidates.contains(Sensor.SPEED);
    if (candidates.size() == 1
        || (wheels && (segment.diagnosis.wheelRaised() || opinion.loudS() < WHEEL_DISPUTE_S))) {
      return null;
    }
    boolean reported =
        segment.diagnosis.imuRaised() && candidates.stream().anyMatch(Sensor::isInertial);
    return reported || opinion.openS() < UNNAMED_S ? null : Sensor.UNKNOWN;
  }

  private static Verdict verdict(Opinion opinion, Sensor sensor) {
    double share = opinion.summary().statistic();
    return Verdict.fault(
        new Outcome(Detector.KSFD, sensor, "", share, 1),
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
