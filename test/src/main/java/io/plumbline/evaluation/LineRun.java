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
import io.plumbline.score.KnownFault;
import io.plumbline.score.LineScore;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.Fault;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.Truth;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/** What one monitor wrote about a simulated drive with 2D scanners, without the job around it. */
public final class LineRun implements Rows {
  public final SimulatedDrive drive;
  public final List<Epoch> epochs = new ArrayList<>();
  public final List<Check> checks = new ArrayList<>();
  public final Map<Integer, Incident> incidents = new TreeMap<>();

  /** With {@code more} settings over the drive's own. */
  public LineRun(SimulatedDrive drive, Iterable<Sample> samples, Map<String, String> more) {
    this.drive = drive;
    Map<String, String> values = new HashMap<>(drive.settings().values());
    values.putAll(more);
    SegmentMonitor monitor = new SegmentMonitor(new Settings(values), 0);
    samples.forEach(sample -> monitor.accept(sample, this));
    monitor.finish(this);
  }

  /** As the command score has it. */
  public Map<String, LineScore> score() {
    return score(Check::getAlarm);
  }

  Map<String, LineScore> score(Predicate<Check> alarm) {
    return LineScore.of(
        checks.stream()
            .filter(c -> c.getSensor().equals("lidar") && c.getDetector().startsWith("gmm"))
            .map(
                c ->
                    new LineScore.Test(
                        c.getTime(),
                        c.getDetector(),
                        c.getSubject(),
                        c.getStatistic() != null,
                        alarm.test(c)))
            .toList(),
        drive.faults().stream()
            .map(
                f ->
                    new KnownFault(
                        f.start(), f.end(), f.target().label(), f.subject(), f.kind().label(), ""))
            .toList());
  }

  /** Whether each fault has an incident on its scanner, and there is no other. */
  public boolean blamesRightly() {
    BiPredicate<Fault, Incident> fits =
        (fault, incident) ->
            incident.getSubject().equals(fault.subject())
                && incident.getStartTime() >= fault.start()
                && incident.getStartTime() < fault.end();
    return drive.faults().stream()
            .allMatch(f -> incidents.values().stream().anyMatch(i -> fits.test(f, i)))
        && incidents.values().stream()
            .allMatch(i -> drive.faults().stream().anyMatch(f -> fits.test(f, i)));
  }

  /** Each epoch's error, in east, north and up. */
  public List<Vec3> errorsM() {
    DoubleFunction<Truth> truth = drive.truth();
    return epochs.stream()
        .map(
            e ->
                truth
                    .apply(e.getTime())
                    .position()
                    .enuTo(new Geodetic(e.getLat(), e.getLon(), e.getHeight())))
        .toList();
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
  public void finding(Finding finding) {}

  @Override
  public void coverage(Coverage coverage) {}
}
