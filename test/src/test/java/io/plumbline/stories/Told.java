package io.plumbline.stories;

import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Geodetic;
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
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleFunction;

/** What the monitor said about a story. It also holds the monitor to its promises on order. */
final class Told implements Rows {
  final List<Epoch> epochs = new ArrayList<>();
  final List<Check> checks = new ArrayList<>();
  final Map<Integer, Incident> incidents = new TreeMap<>();
  final List<Finding> findings = new ArrayList<>();
  final List<Coverage> coverage = new ArrayList<>();
  private final Set<String> checkedNow = new HashSet<>();
  private final SimulatedDrive drive;

  private Told(SimulatedDrive drive) {
    this.drive = drive;
  }

  /** Saves the monitor and restores it into a new one every so many samples, or never for 0. */
  static Told of(
      SimulatedDrive drive,
      Iterable<Sample> samples,
      Settings settings,
      LandmarkMap map,
      int restoreEvery) {
    Told told = new Told(drive);
    SegmentMonitor monitor = new SegmentMonitor(settings, 0);
    int count = 0;
    for (Sample sample : samples) {
      monitor.accept(sample, map, told);
      if (++count == restoreEvery) {
        count = 0;
        SegmentMonitor restored = new SegmentMonitor(settings, 0);
        Fields.restore(restored, Fields.save(monitor));
        monitor = restored;
      }
    }
    monitor.finish(map, told);
    return told;
  }

  List<Epoch> between(double from, double to) {
    List<Epoch> found =
        epochs.stream()
            .filter(e -> e.getTime() >= START + from && e.getTime() < START + to)
            .toList();
    assertThat(found).isNotEmpty();
    return found;
  }

  List<String> states(double from, double to) {
    return between(from, to).stream().map(Epoch::getState).distinct().toList();
  }

  double flaggedShare(double from, double to) {
    return between(from, to).stream()
        .mapToInt(e -> Boolean.TRUE.equals(e.getGnssFault()) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  double worstErrorM(double from, double to) {
    DoubleFunction<Truth> truth = drive.truth();
    double worst = 0;
    for (Epoch e : between(from, to)) {
      Geodetic ours = new Geodetic(e.getLat(), e.getLon(), e.getHeight());
      worst = Math.max(worst, truth.apply(e.getTime()).position().enuTo(ours).horizontalNorm());
    }
    return worst;
  }

  /** The share of a time's epochs whose error is within the horizontal protection level. */
  double boundedShare(double from, double to) {
    DoubleFunction<Truth> truth = drive.truth();
    return between(from, to).stream()
        .mapToInt(
            e ->
                truth
                            .apply(e.getTime())
                            .position()
                            .enuTo(new Geodetic(e.getLat(), e.getLon(), e.getHeight()))
                            .horizontalNorm()
                        <= e.getHpl()
                    ? 1
                    : 0)
        .average()
        .orElseThrow();
  }

  /** The tests of the fixes against the landmarks. */
  List<Check> landmarkChecks(double from, double to) {
    return checks.stream()
        .filter(c -> c.getDetector().equals("landmark") && c.getSensor().equals("gnss"))
        .filter(c -> c.getTime() >= START + from && c.getTime() < START + to)
        .toList();
  }

  /** Each incident as its sensor and kind. */
  List<String> blamed() {
    return incidents.values().stream().map(i -> i.getSensor() + " " + i.getKind()).toList();
  }

  Incident only(String sensorAndKind) {
    assertThat(blamed()).containsExactly(sensorAndKind);
    return incidents.get(0);
  }

  void assertSameAs(Told other) {
    assertThat(epochs).isEqualTo(other.epochs);
    assertThat(checks).isEqualTo(other.checks);
    assertThat(incidents).isEqualTo(other.incidents);
    assertThat(findings).isEqualTo(other.findings);
    assertThat(coverage).isEqualTo(other.coverage);
  }

  List<Finding> found(String kind) {
    return findings.stream().filter(finding -> finding.getKind().equals(kind)).toList();
  }

  @Override
  public void epoch(Epoch epoch) {
    if (!epochs.isEmpty() && epoch.getTime() <= epochs.get(epochs.size() - 1).getTime()) {
      throw new AssertionError("Out of order: " + epoch);
    }
    epochs.add(epoch);
  }

  @Override
  public void check(Check check) {
    double last = checks.isEmpty() ? 0 : checks.get(checks.size() - 1).getTime();
    if (check.getTime() > last) {
      checkedNow.clear();
    }
    if (check.getTime() < last
        || !checkedNow.add(check.getDetector() + check.getSensor() + check.getSubject())) {
      throw new AssertionError("Out of order, or twice: " + check);
    }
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
}
