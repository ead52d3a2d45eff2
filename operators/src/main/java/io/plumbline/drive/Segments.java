package io.plumbline.drive;

import io.plumbline.landmark.LandmarkMap;
import io.plumbline.lines.PlaneMap;
import io.plumbline.monitor.Rows;
import io.plumbline.monitor.SegmentMonitor;
import io.plumbline.sample.PlaneSet;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Finding;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.lang.System.Logger.Level;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A drive's monitors, one after another. One that throws is reported, and harms nothing else. */
final class Segments implements Persistent {
  private static final int MAX_FAILURES = 3;

  private final Supplier<Settings> settings;
  private @Nullable SegmentMonitor monitor;

  /** Between two monitors, the plane map that the second is to have. */
  private @Nullable PlaneMap planes;

  private int number;
  private int failures;

  /** {@code settings} is asked at the start of each segment. */
  Segments(Supplier<Settings> settings, int firstNumber) {
    this.settings = settings;
    this.number = firstNumber;
  }

  /** The present segment's number. */
  int number() {
    return number;
  }

  /** Returns false if the monitor failed, so that the segment cannot go on. */
  boolean accept(Sample sample, LandmarkMap map, Rows rows) {
    if (haveGivenUp()) {
      return true;
    }
    try {
      monitor().accept(sample, map, rows);
      return true;
    } catch (RuntimeException e) {
      fail(e, sample.time(), rows);
      return false;
    }
  }

  void finish(double time, LandmarkMap map, Rows rows) {
    try {
      if (monitor != null) {
        monitor.finish(map, rows);
      }
    } catch (RuntimeException e) {
      fail(e, time, rows);
    }
    drop();
  }

  private void drop() {
    PlaneSet kept = monitor == null ? null : monitor.planes();
    if (kept != null) {
      planes = new PlaneMap();
      planes.add(kept);
    }
    monitor = null;
  }

  boolean haveGivenUp() {
    return failures >= MAX_FAILURES;
  }

  void startNext() {
    number++;
  }

  private SegmentMonitor monitor() {
    if (monitor == null) {
      monitor = new SegmentMonitor(settings.get(), number);
      if (planes != null) {
        monitor.inherit(planes.planes());
        planes = null;
      }
    }
    return monitor;
  }

  void fail(RuntimeException cause, double time, Rows rows) {
    System.getLogger(Segments.class.getName()).log(Level.ERROR, "The monitor failed", cause);
    drop();
    String sequel =
        ++failures < MAX_FAILURES
            ? "It started afresh."
            : "The rest of the drive is not monitored.";
    String message =
        "The monitor failed (%s), which is a bug in Plumbline. %s".formatted(cause, sequel);
    rows.finding(new Finding(number, time, DriveMonitor.FAILURE, "", null, message));
  }

  @Override
  public void persist(Fields fields) {
    number = fields.integer("number", number);
    failures = fields.integer("failures", failures);
    planes = fields.optional("planes", planes, PlaneMap::new);
    if (fields.flag("running", monitor != null)) {
      fields.part("monitor", monitor());
    }
  }
}
