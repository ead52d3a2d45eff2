package io.plumbline.monitor;

import io.plumbline.detect.Sensor;
import io.plumbline.ksfd.Opinion;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.sample.Fix;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.Sample;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * Monitors one segment of one drive: a stretch with no clock jump. Its rows depend on nothing but
 * the settings and the sequence of samples.
 */
public final class SegmentMonitor implements Persistent {
  private final int number;
  private final Segment segment;
  private final Intakes intakes;
  private final Appraiser appraiser;
  private final SetupFindings findings;

  /** On the fixes' clock. */
  private double now = Double.NEGATIVE_INFINITY;

  public SegmentMonitor(Settings settings, int number) {
    this.number = number;
    segment = new Segment(settings);
    intakes = new Intakes(segment);
    appraiser = new Appraiser(segment, intakes);
    findings = new SetupFindings(segment);
  }

  /**
   * Takes the next sample. Time never decreases, and increases within each stream; at equal times
   * the order is IMU, wheel speed, scan, fix. Its rows may come up to a second of samples later.
   */
  public void accept(Sample sample, LandmarkMap map, Rows rows) {
    if (segment.retimer.holds(sample)) {
      release(false, map, rows);
    } else {
      take(sample, map, rows);
    }
    // On its own stamps: a failing IMU would lead the learned clock offset astray.
    Opinion opinion = intakes.kinematics().take(sample);
    if (opinion != null) {
      intakes.kinematics().weigh(opinion, report(rows));
    }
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
    Report report = report(rows);
    Views.release(true, segment.estimator(), report);
    segment.diagnosis.finish(report);
    segment.silences.finish(report);
    intakes.finish(report);
    findings.finish(report);
  }

  /** The plane map that it was sent, which holds in later segments too; null if there is none. */
  public @Nullable PlaneSet planes() {
    LineIntake lines = intakes.lines();
    return lines == null ? null : lines.planes();
  }

  /** Takes the plane map of the segment before. */
  public void inherit(PlaneSet planes) {
    intakes.inherit(planes);
  }

  private void release(boolean draining, LandmarkMap map, Rows rows) {
    Retimer retimer = segment.retimer;
    for (Sample next = retimer.next(draining); next != null; next = retimer.next(draining)) {
      take(next, map, rows);
    }
  }

  private void take(Sample sample, LandmarkMap map, Rows rows) {
    moveTo(segment.retimer.timeOf(sample), rows);
    Report report = report(rows);
    intakes.watch(report);
    if (!(sample instanceof Fix fix)) {
      intakes.take(sample, map, report);
      if (sample instanceof PoleScan scan) {
        offerView(scan, report);
      }
    } else if (fix.hasPosition()) {
      appraiser.writeEpoch(intakes.take(fix, report), report);
      findings.review(fix, report);
      segment.followClock();
    }
  }

  private void moveTo(double time, Rows rows) {
    if (time > now) {
      if (now == Double.NEGATIVE_INFINITY) {
        appraiser.start(time);
      }
      appraiser.coast(report(rows));
      intakes.coast(report(rows));
      now = time;
    }
  }

  private void offerView(PoleScan scan, Report report) {
    if (!Double.isNaN(report.rows().viewLagS()) && appraiser.isFitToMap(now)) {
      Views.offer(scan, segment.silences.isSilent(Sensor.GNSS, now), segment.estimator());
      Views.release(false, segment.estimator(), report);
    }
  }

  private Report report(Rows rows) {
    return new Report(rows, number, now, segment.epochs.lastPlace());
  }

  @Override
  public void persist(Fields fields) {
    fields.part("segment", segment);
    fields.part("intakes", intakes);
    fields.part("appraiser", appraiser);
    fields.part("findings", findings);
    now = fields.number("now", now);
  }
}
