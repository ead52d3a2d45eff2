package io.plumbline.evaluation;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/** What one monitor wrote about some samples, without the job around it. */
public class Monitored {
  public final List<Epoch> epochs = new ArrayList<>();
  public final List<Check> checks = new ArrayList<>();
  public final List<Finding> findings = new ArrayList<>();
  public final Map<Integer, Incident> incidents = new TreeMap<>();

  /** With {@code more} settings over the drive's own. */
  public Monitored(Settings settings, Iterable<Sample> samples, Map<String, String> more) {
    Map<String, String> values = new HashMap<>(settings.values());
    values.putAll(more);
    Rows rows =
        new Rows() {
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
          public void coverage(Coverage coverage) {}
        };
    SegmentMonitor monitor = new SegmentMonitor(new Settings(values), 0);
    samples.forEach(sample -> monitor.accept(sample, rows));
    monitor.finish(rows);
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
