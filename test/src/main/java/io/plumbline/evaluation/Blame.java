package io.plumbline.evaluation;

import io.plumbline.sample.Sample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Incident;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Injector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.StreamSupport;

/** What the monitor, fed directly, makes of a drive's samples: its incidents, and KSFD's alarms. */
public final class Blame extends Monitored {
  private final Map<Integer, Double> namedTimes = new HashMap<>();

  private Blame() {}

  public static Blame of(Iterable<Sample> samples, Settings settings, List<Fault> faults) {
    Blame blame = new Blame();
    Injector injector = new Injector(faults, 1);
    blame.monitor(
        settings,
        () ->
            StreamSupport.stream(samples.spliterator(), false)
                .map(injector::apply)
                .filter(Objects::nonNull)
                .iterator());
    return blame;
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
    return checks;
  }

  /** From a time to KSFD's first alarm after it; infinite if there was none. */
  double alarmS(double from) {
    return checks.stream()
        .filter(c -> c.getAlarm() && c.getTime() >= from)
        .mapToDouble(c -> c.getTime() - from)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** From a time to when an incident came to name this sensor; infinite if none does. */
  double namedS(String sensor, double from) {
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
      super.check(check);
    }
  }

  @Override
  public void epoch(Epoch epoch) {}
}
