package io.plumbline.evaluation;

import io.plumbline.monitor.Rows;
import io.plumbline.monitor.SegmentMonitor;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Coverage;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Injector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What the monitor, fed directly, makes of a drive's samples: its incidents, and KSFD's alarms. */
public final class Blame implements Rows {
  private final Map<Integer, Incident> incidents = new TreeMap<>();
  private final Map<Integer, Double> namedTimes = new HashMap<>();
  private final List<Check> verdicts = new ArrayList<>();
  private double now;

  private Blame() {}

  public static Blame of(Iterable<Sample> samples, Settings settings, List<Fault> faults) {
    Blame blame = new Blame();
    Injector injector = new Injector(faults, 1);
    SegmentMonitor monitor = new SegmentMonitor(settings, 0);
    for (Sample healthy : samples) {
      Sample sample = injector.apply(healthy);
      if (sample != null) {
        blame.now = sample.time();
        monitor.accept(sample, blame);
      }
    }
    monitor.finish(blame);
    return blame;
  }

  /** The same settings with one changed. */
  public static Settings with(Settings settings, String key, String value) {
    Map<String, String> values = new HashMap<>(settings.values());
    values.put(key, value);
    return new Settings(values);
  }

  public List<Incident> incidents() {
    return List.copyOf(incidents.values());
  }

  /** Each incident's sensor, as it stands at the end. */
  public List<String> sensors() {
    return incidents.values().stream().map(Incident::getSensor).toList();
  }

  /** KSFD's summary checks. */
  public List<Check> verdicts() {
    return verdicts;
  }

  /** From a time to KSFD's first alarm after it; infinite if there was none. */
  public double alarmS(double from) {
    return verdicts.stream()
        .filter(c -> c.getAlarm() && c.getTime() >= from)
        .mapToDouble(c -> c.getTime() - from)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** From a time to when an incident came to name this sensor; infinite if none does. */
  public double namedS(String sensor, double from) {
    return incidents.values().stream()
        .filter(incident -> incident.getSensor().equals(sensor))
        .mapToDouble(incident -> namedTimes.getOrDefault(incident.getNumber(), Double.NaN) - from)
        .filter(seconds -> seconds >= 0)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public void incident(Incident incident) {
    Incident before = incidents.put(incident.getNumber(), incident);
    if (before == null || !before.getSensor().equals(incident.getSensor())) {
      namedTimes.put(incident.getNumber(), now);
    }
  }

  @Override
  public void check(Check check) {
    if (check.getDetector().equals("ksfd") && check.getSubject().isEmpty()) {
      verdicts.add(check);
    }
  }

  @Override
  public void epoch(Epoch epoch) {}

  @Override
  public void finding(Finding finding) {}

  @Override
  public void coverage(Coverage coverage) {}
}
