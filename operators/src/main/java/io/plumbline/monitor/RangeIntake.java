package io.plumbline.monitor;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.geo.Geodetic;
import io.plumbline.raim.Assessment;
import io.plumbline.raim.Raim;
import io.plumbline.raim.Tests;
import io.plumbline.raim.Tests.Reading;
import io.plumbline.raim.Tests.Standing;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.schema.Epoch;
import io.plumbline.settings.JobSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.stream.Collectors;

/** Leads pseudoranges and their aids to RAIM, and turns its assessments into rows. */
final class RangeIntake implements Persistent {
  /** What RAIM must know of the other intakes. */
  interface Surroundings {
    /** Whether the other filter has a track, and so writes the epochs. */
    boolean hasTrack();

    /** Whether a sensor that may aid RAIM is under alarm, or silent. */
    boolean aidsTroubled(double time);
  }

  /** Too few satellites for this long are worth a finding. */
  private static final double FEW_S = 5;

  private final Segment segment;
  private final Surroundings surroundings;
  private final boolean everyReading;
  private final double alertLimitM;
  private final Dropouts stream;
  private final RangeIncidents incidents;
  private Raim raim;
  private double assessedTime;
  private double enoughTime = Double.NaN;
  private boolean toldOfFew;
  private boolean judged;
  private boolean placed;

  RangeIntake(Segment segment, Surroundings surroundings) {
    this.segment = segment;

    this.surroundings = surroundings;
    everyReading = segment.settings.get(JobSettings.DETAIL) == JobSettings.Detail.FULL;
    alertLimitM = segment.settings.get(MonitorSettings.ALERT_LIMIT);
    stream = new Dropouts(Sensor.GNSS, "", segment.numbers);
    incidents = new RangeIncidents(segment.numbers);
    raim = new Raim(segment.settings);
  }

  /** Takes any sample, or a step of scan odometry, that holds at the report's time. */
  void aid(Sample sample, Report report) {
    if (sample instanceof OdometrySample step) {
      raim.odometry(report.time(), step);
    } else if (sample instanceof SpeedSample speed && !segment.diagnosis.wheelFaulty()) {
      raim.wheels(report.time(), speed.speedMps());
    } else if (sample instanceof ImuSample imu && segment.diagnosis.imuUsable()) {
      raim.imu(report.time(), imu);
    }
  }

  void take(Pseudoranges epoch, Report report) {
    watchSilence(report);
    stream.heard(report);
    Assessment assessment = assess(epoch.ranges(), true, report);
    if (assessment.redundant() || Double.isNaN(enoughTime)) {
      enoughTime = report.time();
    } else if (report.time() - enoughTime >= FEW_S && !toldOfFew) {
      toldOfFew = true;
      report.finding(
          "too-few-satellites",
          "pseudoranges",
          epoch.ranges().size(),
          "Too few satellites (%d) for the ranges to test each other: that takes 5 in good geometry, and a position 4. Check the antenna's view, and which constellations are recorded."
              .formatted(epoch.ranges().size()));
    }
  }

  /** While no ranges come, the track goes on with the odometry, once a second. */
  void coast(Report report) {
    double time = report.time();
    watchSilence(report);
    if (time - assessedTime >= 1 && !stream.isFresh(time)) {
      assess(List.of(), stream.isOverdue(time), report);
    }
  }

  /** Where there are fixes, their own silence speaks for the receiver. */
  private void watchSilence(Report report) {
    if (!surroundings.hasTrack()) {
      stream.watch(report);
    }
  }

  private Assessment assess(List<Pseudoranges.Range> ranges, boolean isEpoch, Report report) {
    assessedTime = report.time();
    if (!raim.isSound()) {
      raim = new Raim(segment.settings);
      report.breakdown("pseudoranges", "RAIM's estimate");
    }
    Assessment assessment = raim.assess(report.time(), ranges);
    Geodetic position = assessment.position();
    placed |= position != null;
    if (isEpoch && !surroundings.hasTrack()) {
      segment.epochs.write(epoch(assessment, report), position, report);
    }
    if (!ranges.isEmpty()) {
      judged |= assessment.tests().unitVariance().judged();
      writeChecks(assessment, report);
      Geodetic place = position == null ? report.place() : position;
      incidents.weigh(
          assessment,
          surroundings.hasTrack() || surroundings.aidsTroubled(report.time()),
          report.at(place));
    }
    return assessment;
  }

  private Epoch epoch(Assessment assessment, Report report) {
    Tests tests = assessment.tests();
    boolean disputed = !Double.isNaN(assessment.disputedM());
    double hplM = assessment.bounds().horizontalM();
    Trust trust;
    if (!placed) {
      trust = Trust.INITIALISING;
    } else if (!Double.isFinite(hplM) || disputed) {
      trust = Trust.UNVERIFIED;
    } else {
      boolean troubled =
          hplM > alertLimitM
              || !tests.faults().isEmpty()
              || tests.unitVariance().alarm()
              || stream.isSilent(report.time())
              || surroundings.aidsTroubled(report.time());
      trust = troubled ? Trust.DEGRADED : Trust.TRUSTED;
    }
    Epoch epoch = new Epoch();
    epoch.setState(trust.label());
    epoch.setSpeed(Report.known(assessment.speedMps()));
    epoch.setHeading(Report.known(assessment.headingRad()));
    epoch.setHpl(Report.known(hplM));
    epoch.setVpl(Report.known(assessment.bounds().verticalM()));
    epoch.setDetectableFault(Report.known(assessment.detectableM()));
    if (tests.unitVariance().judged() && tests.readings().stream().anyMatch(Reading::isRange)) {
      epoch.setGnssFault(tests.faults().stream().anyMatch(Reading::isRange));
    }
    return epoch;
  }

  private void writeChecks(Assessment assessment, Report report) {
    Tests tests = assessment.tests();
    report.check(tests.unitVariance(), false);
    for (Reading reading : tests.readings()) {
      boolean excluded = reading.standing() == Standing.EXCLUDED;
      if (excluded || everyReading) {
        report.check(reading.w(), excluded);
      }
      if (everyReading) {
        report.check(measure(Detector.RAIM_MDB, reading, reading.detectableM()), excluded);
        report.check(
            measure(Detector.RAIM_SEPARABILITY, reading, reading.separability()), excluded);
      }
    }
    List<Outcome> doubtful =
        tests.readings().stream()
            .filter(reading -> reading.standing() == Standing.DOUBTFUL)
            .map(Reading::w)
            .toList();
    if (!doubtful.isEmpty()) {
      boolean ranges = doubtful.stream().allMatch(each -> each.sensor() == Sensor.SATELLITE);
      report.check(
          new Outcome(
              Detector.RAIM_AMBIGUOUS,
              ranges ? Sensor.SATELLITE : Sensor.UNKNOWN,
              doubtful.stream().map(Outcome::subject).collect(Collectors.joining(",")),
              tests.rivalOdds(),
              Tests.AMBIGUOUS_ODDS),
          false);
    }
    if (!Double.isNaN(assessment.disputedM())) {
      report.check(RangeIncidents.dispute(assessment), false);
    }
  }

  /** A figure of merit, which has no threshold. */
  private static Outcome measure(Detector detector, Reading reading, double value) {
    return new Outcome(detector, reading.w().sensor(), reading.w().subject(), value, Double.NaN);
  }

  void finish(Report report) {
    stream.finish(report);
    incidents.finish(report);
  }

  /** Why the tests never judged; empty if they did. */
  String whyNot() {
    return judged ? "" : "too few satellites";
  }

  @Override
  public void persist(Fields fields) {
    fields.part("raim", raim);
    fields.part("stream", stream);
    fields.part("incidents", incidents);
    assessedTime = fields.number("assessed-time", assessedTime);
    enoughTime = fields.number("enough-time", enoughTime);
    toldOfFew = fields.flag("told-of-few", toldOfFew);
    judged = fields.flag("judged", judged);
    placed = fields.flag("placed", placed);
  }
}
