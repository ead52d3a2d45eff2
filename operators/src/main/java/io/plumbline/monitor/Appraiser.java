package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.integrity.ProtectionLevels;
import io.plumbline.navigation.Navigator;
import io.plumbline.navigation.States;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/** Says when the track is due an epoch, and how far it can be trusted then. */
final class Appraiser implements Persistent {
  /** An IMU that has not begun by now is not coming. */
  private static final double WAIT_FOR_IMU_S = 30;

  /** Dead reckoning that is less certain than this vouches for nothing. */
  private static final double LOST_SD_M = 10;

  private final Segment segment;
  private final Intakes intakes;
  private final double alertLimitM;
  private double startTime = Double.NaN;
  private boolean everAligned;

  Appraiser(Segment segment, Intakes intakes) {
    this.segment = segment;
    this.intakes = intakes;
    alertLimitM = segment.settings.get(MonitorSettings.ALERT_LIMIT);
  }

  /** The segment's first sample holds at this time. */
  void start(double time) {
    startTime = time;
  }

  /** All samples up to the report's time are in. With no fix, the track gets an epoch a second. */
  void coast(Report report) {
    double time = report.time();
    double lastTime = segment.epochs.lastTime();
    LineIntake lines = intakes.lines();
    boolean due =
        (lines == null || segment.silences.isFresh(Sensor.GNSS, time))
            ? time - lastTime >= 1 && segment.silences.isOverdue(Sensor.GNSS, time)
            : lines.wantsEpoch(time, lastTime);
    if (due && segment.navigator().isStarted()) {
      segment.advance(report);
      writeEpoch(FixIntake.Result.NO_FIX, report);
    }
  }

  void writeEpoch(FixIntake.Result fix, Report report) {
    segment.restartIfUnsound(report);
    Estimator estimator = segment.estimator();
    double time = report.time();
    Views.release(false, estimator, report);
    everAligned |= estimator.isInertial();
    LineIntake lines = intakes.lines();
    ProtectionLevels.Bounds bounds =
        lines == null ? estimator.bounds(time) : lines.bounds(estimator.bounds(time), time);
    if (estimator.navigator.isStarted()) {
      boolean gnssSilent = segment.silences.isSilent(Sensor.GNSS, time);
      Trust trust = trust(time, fix.unchecked(), bounds.horizontalM(), gnssSilent);
      segment.epochs.write(estimator, trust, fix, bounds, report);
    } else {
      segment.epochs.write(estimator, Trust.INITIALISING, FixIntake.Result.NO_FIX, bounds, report);
    }
  }

  /** No map is learned from a track under alarm. Silent fixes are left to the smoother. */
  boolean isFitToMap(double time) {
    return segment.estimator().isInertial() && trust(time, false, 0, false) == Trust.TRUSTED;
  }

  private Trust trust(double time, boolean unchecked, double hplM, boolean gnssSilent) {
    Navigator navigator = segment.navigator();
    Silences silences = segment.silences;
    boolean lost = gnssSilent && navigator.filter().horizontalSd(States.POSITION) > LOST_SD_M;
    if (lost || segment.estimator().fixes.isUnverified() || segment.diagnosis.imuInDoubt()) {
      return Trust.UNVERIFIED;
    }
    if (navigator.hasWitness() && !unchecked) {
      boolean troubled =
          hplM > alertLimitM
              || segment.diagnosis.anyAlarm()
              || intakes.anyAlarm()
              || gnssSilent
              || silences.isSilent(Sensor.SPEED, time)
              || silences.isSilent(Sensor.LIDAR, time);
      Trust trust = troubled ? Trust.DEGRADED : Trust.TRUSTED;
      LineIntake lines = intakes.lines();
      return lines == null ? trust : lines.temper(trust, time);
    }
    boolean imuExpected =
        silences.hasBeenHeard(Sensor.IMU)
            ? !silences.isSilent(Sensor.IMU, time)
            : time - startTime < WAIT_FOR_IMU_S;
    return imuExpected && !everAligned ? Trust.INITIALISING : Trust.UNVERIFIED;
  }

  @Override
  public void persist(Fields fields) {
    startTime = fields.number("start-time", startTime);
    everAligned = fields.flag("ever-aligned", everAligned);
  }
}
