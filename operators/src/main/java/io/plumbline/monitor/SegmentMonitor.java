package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.integrity.ProtectionLevels;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Monitors one segment of one drive: a stretch with no clock jump. Its rows depend on nothing but
 * the settings and the sequence of samples.
 */
public final class SegmentMonitor implements Persistent {
  /** An IMU that has not begun by now is not coming. */
  private static final double WAIT_FOR_IMU_S = 30;

  /** Dead reckoning that is less certain than this vouches for nothing. */
  private static final double LOST_SD_M = 10;

  private final Settings settings;
  private final int segment;
  private final double alertLimitM;
  private final Retimer retimer = new Retimer();
  private final Episode.Numbers numbers = new Episode.Numbers();
  private final Dropouts gnssStream = new Dropouts(Sensor.GNSS, numbers);
  private final Dropouts imuStream = new Dropouts(Sensor.IMU, numbers);
  private final Dropouts speedStream = new Dropouts(Sensor.SPEED, numbers);
  private final Dropouts lidarStream = new Dropouts(Sensor.LIDAR, numbers);
  private final Dropouts magStream = new Dropouts(Sensor.MAG, numbers);
  private final Dropouts attitudeStream = new Dropouts(Sensor.ATTITUDE, numbers);
  private final Dropouts radarStream = new Dropouts(Sensor.RADAR, numbers);
  private final List<Dropouts> streams =
      List.of(
          gnssStream, imuStream, speedStream, lidarStream, magStream, attitudeStream, radarStream);
  private final Diagnosis diagnosis = new Diagnosis(numbers);
  private final Coverages coverages = new Coverages();
  private final ImuIntake imuIntake = new ImuIntake(diagnosis);
  private final SpeedIntake speedIntake = new SpeedIntake(diagnosis, coverages);
  private final FixIntake fixIntake = new FixIntake(diagnosis, coverages);
  private final ScanIntake scanIntake;
  private final KinematicsIntake kinematics;
  private final SetupFindings findings = new SetupFindings();
  private final Epochs epochs = new Epochs();
  private final RaimIntake raim;
  private Estimator estimator;
  private @Nullable LineIntake lines;

  /** On the fixes' clock. */
  private double now = Double.NEGATIVE_INFINITY;

  private double startTime = Double.NaN;
  private boolean everAligned;

  /** Whether the vehicle sends its own odometry, which RAIM then takes in place of the scans'. */
  private boolean ownOdometry;

  public SegmentMonitor(Settings settings, int segment) {
    this.settings = settings;
    this.segment = segment;
    scanIntake = new ScanIntake(settings, diagnosis, coverages, numbers);
    kinematics = new KinematicsIntake(settings, diagnosis, coverages, numbers);
    alertLimitM = settings.get(MonitorSettings.ALERT_LIMIT);
    estimator = new Estimator(settings);
    var around = new RaimIntake.Surroundings(this::writesEpochs, this::aidsTroubled);
    raim = new RaimIntake(settings, diagnosis, numbers, epochs, around);
  }

  /**
   * Takes the next sample. Time never decreases, and increases within each stream; at equal times
   * the order is IMU, wheel speed, scan, fix. Its rows may come up to a second of samples later.
   */
  public void accept(Sample sample, LandmarkMap map, Rows rows) {
    retimer.add(sample);
    release(false, map, rows);
    // On its own stamps: a failing IMU would lead the learned clock offset astray.
    kinematics.take(sample, estimator, report(rows));
  }

  /** The same, with no map. */
  public void accept(Sample sample, Rows rows) {
    accept(sample, LandmarkMap.NONE, rows);
  }

  /** Ends a segment that had no map. */
  public void finish(Rows rows) {
    finish(LandmarkMap.NONE, rows);
  }

  /** Ends the segment. A fault that has not cleared stays open. */
  public void finish(LandmarkMap map, Rows rows) {
    release(true, map, rows);
    Views.release(true, estimator, segment, rows);
    Report report = report(rows);
    diagnosis.finish(report);
    kinematics.finish(report);
    raim.finish(report);
    if (lines != null) {
      lines.finish(report);
    }
    Coverages.writeLines(lines == null ? "no 2D LiDAR" : lines.whyNot(), report);
    streams.forEach(stream -> stream.finish(report));
    scanIntake.finish(estimator, report);
    findings.finish(estimator, diagnosis, report);
    coverages.write(
        gnssStream.hasBeenHeard(),
        raim.isActive(),
        imuStream.hasBeenHeard(),
        speedStream.hasBeenHeard(),
        report);
  }

  private void release(boolean draining, LandmarkMap map, Rows rows) {
    for (Sample next = retimer.next(draining); next != null; next = retimer.next(draining)) {
      double time = retimer.timeOf(next);
      if (time > now) {
        coastIfNoFix(rows);
        if (raim.isActive()) {
          raim.coast(report(rows));
        }
        now = time;
        startTime = Double.isNaN(startTime) ? time : startTime;
      }
      Report report = report(rows);
      for (Dropouts stream : streams) {
        stream.watch(report);
      }
      if (lines != null) {
        lines.watch(estimator, report);
      }
      dispatch(next, map, report);
      raim.take(next, report);
    }
  }

  private void dispatch(Sample sample, LandmarkMap map, Report report) {
    if (sample instanceof ImuSample imu) {
      imuStream.heard(report);
      boolean gnssFresh = gnssStream.isFresh(now);
      boolean speedFresh = speedStream.isFresh(now);
      diagnosis.silent(!gnssFresh, !speedFresh);
      imuIntake.take(
          imu,
          speedFresh ? speedIntake.speedMps() : Double.NaN,
          gnssFresh ? fixIntake.speedMps() : Double.NaN,
          estimator,
          report);
    } else if (sample instanceof SpeedSample speed) {
      speedStream.heard(report);
      speedIntake.take(speed, imuTime(), estimator, report);
    } else if (sample instanceof PoleScan scan) {
      // A vehicle that reports only the poles it finds is rightly silent where there are none.
      if (scan.points() > 0 || scan.poles().isEmpty() || lidarStream.hasBeenHeard()) {
        lidarStream.heard(report);
      }
      OdometrySample motion =
          scanIntake.take(scan, map, imuTime(), raim.isActive(), estimator, report);
      if (motion != null && !ownOdometry) {
        raim.take(motion, report);
      }
      offerView(scan, report);
    } else if (sample instanceof OdometrySample) {
      ownOdometry = true;
      lidarStream.heard(report);
    } else if (sample instanceof PlanarSample planar) {
      lines().take(planar, imuTime(), imuStream.periodS(), estimator, report);
      retimer.follow(estimator.navigator.filter().state().get(States.FIX_CLOCK));
    } else if (sample instanceof MagSample) {
      magStream.heard(report);
    } else if (sample instanceof AttitudeSample) {
      attitudeStream.heard(report);
    } else if (sample instanceof RadarSample radar) {
      // A radar that numbers its targets is rightly silent between them.
      if (Double.isNaN(radar.echoes().get(0).target()) || radarStream.hasBeenHeard()) {
        radarStream.heard(report);
      }
    } else if (sample instanceof Fix fix && fix.hasPosition()) {
      gnssStream.heard(report);
      if (lines != null) {
        lines.beforeFix(fix, estimator);
      }
      writeEpoch(fixIntake.take(fix, imuTime(), estimator, report), report);
      findings.review(fix, estimator, diagnosis, report);
      retimer.follow(estimator.navigator.filter().state().get(States.FIX_CLOCK));
    }
  }

  /** No map is learned from a track under alarm. Silent fixes are left to the smoother. */
  private void offerView(PoleScan scan, Report report) {
    if (!Double.isNaN(report.rows().viewLagS())
        && estimator.isInertial()
        && trust(false, 0, false) == Trust.TRUSTED) {
      Views.offer(scan, gnssStream.isSilent(now), estimator);
      Views.release(false, estimator, segment, report.rows());
    }
  }

  /** All samples up to now are in. If no fix was among them, the track gets an epoch a second. */
  private void coastIfNoFix(Rows rows) {
    boolean due =
        (lines == null || gnssStream.isFresh(now))
            ? now - epochs.lastTime() >= 1 && gnssStream.isOverdue(now)
            : lines.wantsEpoch(now, epochs.lastTime());
    if (due && estimator.navigator.isStarted()) {
      estimator.navigator.advanceTo(imuTime());
      writeEpoch(FixIntake.Result.NO_FIX, report(rows));
    }
  }

  private void writeEpoch(FixIntake.Result fix, Report report) {
    if (!estimator.navigator.isSound()) {
      estimator = new Estimator(settings);
      diagnosis.noAttitude();
      report.finding(
          "filter-reset",
          "",
          Double.NaN,
          "The estimate broke down numerically and was started again; look for absurd readings just before this time.");
    }
    Views.release(false, estimator, segment, report.rows());
    everAligned |= estimator.isInertial();
    boolean started = estimator.navigator.isStarted();
    ProtectionLevels.Bounds bounds = estimator.bounds(now);
    bounds = lines == null ? bounds : lines.bounds(bounds, estimator, now);
    epochs.write(
        estimator,
        started
            ? trust(fix.unchecked(), bounds.horizontalM(), gnssStream.isSilent(now))
            : Trust.INITIALISING,
        started ? fix : FixIntake.Result.NO_FIX,
        bounds,
        report);
  }

  private Trust trust(boolean unchecked, double hplM, boolean gnssSilent) {
    Navigator navigator = estimator.navigator;
    boolean lost = gnssSilent && navigator.filter().horizontalSd(States.POSITION) > LOST_SD_M;
    if (lost || estimator.fixes.isUnverified() || diagnosis.imuInDoubt()) {
      return Trust.UNVERIFIED;
    }
    if (navigator.hasWitness() && !unchecked) {
      boolean troubled =
          hplM > alertLimitM
              || diagnosis.anyAlarm()
              || scanIntake.anyAlarm()
              || kinematics.anyAlarm()
              || gnssSilent
              || speedStream.isSilent(now)
              || lidarStream.isSilent(now);
      Trust trust = troubled ? Trust.DEGRADED : Trust.TRUSTED;
      return lines == null ? trust : lines.temper(trust, now);
    }
    boolean imuExpected =
        imuStream.hasBeenHeard() ? !imuStream.isSilent(now) : now - startTime < WAIT_FOR_IMU_S;
    return imuExpected && !everAligned ? Trust.INITIALISING : Trust.UNVERIFIED;
  }

  private boolean writesEpochs() {
    return gnssStream.hasBeenHeard() || (lines != null && estimator.navigator.isStarted());
  }

  private boolean aidsTroubled() {
    return kinematics.anyAlarm()
        || diagnosis.imuExcluded()
        || diagnosis.imuFrozen()
        || streams.stream().anyMatch(stream -> stream.isSilent(now));
  }

  private LineIntake lines() {
    if (lines == null) {
      lines = new LineIntake(settings, diagnosis, numbers);
    }
    return lines;
  }

  /** The plane map that it was sent, which holds in later segments too; null if there is none. */
  public @Nullable PlaneSet planes() {
    return lines == null ? null : lines.planes();
  }

  /** Takes the plane map of the segment before. */
  public void inherit(PlaneSet planes) {
    lines().inherit(planes);
  }

  private double imuTime() {
    return now + retimer.imuLateS();
  }

  private Report report(Rows rows) {
    return new Report(rows, segment, now, epochs.lastPlace());
  }

  @Override
  public void persist(Fields fields) {
    fields.part("retimer", retimer);
    fields.part("numbers", numbers);
    fields.part("gnss-stream", gnssStream);
    fields.part("imu-stream", imuStream);
    fields.part("speed-stream", speedStream);
    fields.part("lidar-stream", lidarStream);
    fields.part("mag-stream", magStream);
    fields.part("attitude-stream", attitudeStream);
    fields.part("radar-stream", radarStream);
    fields.part("kinematics", kinematics);
    fields.part("raim", raim);
    fields.part("scan-intake", scanIntake);
    lines = fields.optional("lines", lines, this::lines);
    fields.part("diagnosis", diagnosis);
    fields.part("coverages", coverages);
    fields.part("imu-intake", imuIntake);
    fields.part("speed-intake", speedIntake);
    fields.part("fix-intake", fixIntake);
    fields.part("findings", findings);
    fields.part("epochs", epochs);
    fields.part("estimator", estimator);
    now = fields.number("now", now);
    startTime = fields.number("start-time", startTime);
    everAligned = fields.flag("ever-aligned", everAligned);
    ownOdometry = fields.flag("own-odometry", ownOdometry);
  }
}
