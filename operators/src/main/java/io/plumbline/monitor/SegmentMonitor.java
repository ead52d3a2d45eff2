package io.plumbline.monitor;

import io.plumbline.sample.Fix;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Epoch;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;

/**
 * Monitors one segment of one drive: a stretch with no clock jump. Its rows depend on nothing but
 * the settings and the sequence of samples.
 */
public final class SegmentMonitor implements Persistent {
  private final int segment;

  public SegmentMonitor(Settings settings, int segment) {
    this.segment = segment;
  }

  /**
   * Takes the next sample. Time never decreases, and increases within each stream; at equal times
   * the order is IMU, wheel speed, fix.
   */
  public void accept(Sample sample, Rows rows) {
    if (sample instanceof Fix fix && fix.hasPosition()) {
      Epoch epoch = new Epoch();
      epoch.setSegment(segment);
      epoch.setTime(fix.time());
      epoch.setLat(fix.position().latDeg());
      epoch.setLon(fix.position().lonDeg());
      epoch.setHeight(fix.position().heightM());
      epoch.setState("unverified");
      rows.epoch(epoch);
    }
  }

  /** Ends the segment. A fault that has not cleared stays open. */
  public void finish(Rows rows) {}

  @Override
  public void persist(Fields fields) {}
}
