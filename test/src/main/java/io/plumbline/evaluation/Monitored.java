package io.plumbline.evaluation;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.monitor.Rows;
import io.plumbline.monitor.SegmentMonitor;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/** What one monitor wrote about some samples, without the job around it. */
public class Monitored implements Rows {
  public final List<Epoch> epochs = new ArrayList<>();
  public final List<Check> checks = new ArrayList<>();
  public final List<Finding> findings = new ArrayList<>();
  public final Map<Integer, Incident> incidents = new TreeMap<>();
  public final List<Coverage> coverage = new ArrayList<>();

  /** That of the sample which the monitor was given last. */
  protected double now;

  /** A subclass can look at the rows as they come, or leave out those that it has no use for. */
  protected Monitored() {}

  public static Monitored of(Settings settings, Iterable<Sample> samples) {
    Monitored rows = new Monitored();
    rows.monitor(settings, samples);
    return rows;
  }

  protected final void monitor(Settings settings, Iterable<Sample> samples) {
    monitor(settings, samples, LandmarkMap.NONE, 0);
  }

  /** Saves the monitor and restores it into a new one every so many samples, or never for 0. */
  protected final void monitor(
      Settings settings, Iterable<Sample> samples, LandmarkMap map, int restoreEvery) {
    SegmentMonitor monitor = new SegmentMonitor(settings, 0);
    int count = 0;
    for (Sample sample : samples) {
      now = sample.time();
      monitor.accept(sample, map, this);
      if (++count == restoreEvery) {
        count = 0;
        SegmentMonitor restored = new SegmentMonitor(settings, 0);
        Fields.restore(restored, Fields.save(monitor));
        monitor = restored;
      }
    }
    monitor.finish(map, this);
  }

  @Override
  public void epoch(Epoch epoch) {
    epochs.add(epoch);
  }

  @Override
  public void check(Check check) {
    checks.add(check);
  }

  @Override
  public void incident(Incident incident) {
    incidents.put(incident.getNumber(), incident);
  }

  @Override
  public void finding(Finding finding) {
    findings.add(finding);
  }

  @Override
  public void coverage(Coverage row) {
    coverage.add(row);
  }

  /** From the truth to an epoch, in east, north and up. */
  public static Vec3 errorM(Epoch epoch, DoubleFunction<Truth> truth) {
    return truth
        .apply(epoch.getTime())
        .position()
        .enuTo(new Geodetic(epoch.getLat(), epoch.getLon(), epoch.getHeight()));
  }

  public List<Check> checks(String detector, String sensor, String subject) {
    return checks.stream()
        .filter(
            c ->
                c.getDetector().equals(detector)
                    && c.getSensor().equals(sensor)
                    && c.getSubject().equals(subject))
        .toList();
  }
}
