package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.sample.AttitudeSample;
import io.plumbline.sample.Fix;
import io.plumbline.sample.ImuSample;
import io.plumbline.sample.MagSample;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.PlanarSample;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.RadarSample;
import io.plumbline.sample.Sample;
import io.plumbline.sample.SpeedSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * Hands each sample to its intake. Those of scans, lines and pseudoranges come into being with
 * their first sample, so that other vehicles carry none.
 */
final class Intakes implements Persistent, RangeIntake.Surroundings {
  private final Segment segment;
  private final FixIntake fixes;
  private final SpeedIntake speed;
  private final ImuIntake imu;
  private final KinematicsIntake kinematics;
  private @Nullable ScanIntake scans;
  private @Nullable LineIntake lines;
  private @Nullable RangeIntake ranges;

  /** Whether the vehicle sends its own odometry, which RAIM then takes in place of the scans'. */
  private boolean ownOdometry;

  Intakes(Segment segment) {
    this.segment = segment;
    fixes = new FixIntake(segment);
    speed = new SpeedIntake(segment);
    imu = new ImuIntake(segment, fixes, speed);
    kinematics = new KinematicsIntake(segment);
  }

  /** It takes every sample, and on its own stamp. */
  KinematicsIntake kinematics() {
    return kinematics;
  }

  /** Null unless there are 2D scanners or planes. */
  @Nullable LineIntake lines() {
    return lines;
  }

  /** A sample has come, so time may have moved on. */
  void watch(Report report) {
    segment.silences.watch(report);
    if (lines != null) {
      lines.watch(report);
    }
  }

  /** All samples up to the report's time are in. */
  void coast(Report report) {
    if (ranges != null) {
      ranges.coast(report);
    }
  }

  /** Takes a fix that has a position. */
  FixIntake.Result take(Fix fix, Report report) {
    if (lines != null) {
      lines.beforeFix(fix);
    }
    return fixes.take(fix, report);
  }

  /** Takes any sample but a fix. */
  void take(Sample sample, LandmarkMap map, Report report) {
    if (sample instanceof ImuSample reading) {
      imu.take(reading, report);
    } else if (sample instanceof SpeedSample reading) {
      speed.take(reading, report);
    } else {
      takeOther(sample, map, report);
    }
    if (ranges != null) {
      ranges.aid(sample, report);
    }
  }

  private void takeOther(Sample sample, LandmarkMap map, Report report) {
    if (sample instanceof PoleScan scan) {
      OdometrySample motion = needScans().take(scan, map, ranges != null, report);
      if (ranges != null && motion != null && !ownOdometry) {
        ranges.aid(motion, report);
      }
    } else if (sample instanceof PlanarSample planar) {
      needLines().take(planar, report);
    } else if (sample instanceof Pseudoranges epoch) {
      needRanges().take(epoch, report);
    } else if (sample instanceof OdometrySample) {
      ownOdometry = true;
      segment.silences.heard(Sensor.LIDAR, report);
    } else if (sample instanceof MagSample) {
      segment.silences.heard(Sensor.MAG, report);
    } else if (sample instanceof AttitudeSample) {
      segment.silences.heard(Sensor.ATTITUDE, report);
    } else if (sample instanceof RadarSample radar) {
      // A radar that numbers its targets is rightly silent between them.
      segment.silences.heard(Sensor.RADAR, Double.isNaN(radar.echoes().get(0).target()), report);
    }
  }

  void inherit(PlaneSet planes) {
    needLines().inherit(planes);
  }

  boolean anyAlarm() {
    return kinematics.anyAlarm() || (scans != null && scans.anyAlarm());
  }

  @Override
  public boolean hasTrack() {
    return segment.silences.hasBeenHeard(Sensor.GNSS)
        || (lines != null && segment.navigator().isStarted());
  }

  @Override
  public boolean aidsTroubled(double time) {
    return kinematics.anyAlarm()
        || !segment.diagnosis.imuUsable()
        || segment.silences.anySilent(time);
  }

  void finish(Report report) {
    kinematics.finish(report);
    if (ranges != null) {
      ranges.finish(report);
    }
    if (lines != null) {
      lines.finish(report);
    }
    if (scans != null) {
      scans.finish(report);
    }
    Coverages.writeRaim(ranges == null ? "no pseudoranges" : ranges.whyNot(), report);
    Coverages.writeLines(lines == null ? "no 2D LiDAR" : lines.whyNot(), report);
    segment.coverages.write(segment.silences, ranges != null, report);
  }

  private ScanIntake needScans() {
    if (scans == null) {
      scans = new ScanIntake(segment);
    }
    return scans;
  }

  private LineIntake needLines() {
    if (lines == null) {
      lines = new LineIntake(segment);
    }
    return lines;
  }

  private RangeIntake needRanges() {
    if (ranges == null) {
      ranges = new RangeIntake(segment, this);
    }
    return ranges;
  }

  @Override
  public void persist(Fields fields) {
    fields.part("fixes", fixes);
    fields.part("speed", speed);
    fields.part("imu", imu);
    fields.part("kinematics", kinematics);
    scans = fields.optional("scans", scans, this::needScans);
    lines = fields.optional("lines", lines, this::needLines);
    ranges = fields.optional("ranges", ranges, this::needRanges);
    ownOdometry = fields.flag("own-odometry", ownOdometry);
  }
}
