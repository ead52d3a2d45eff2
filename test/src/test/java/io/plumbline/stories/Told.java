package io.plumbline.stories;

import static io.plumbline.stories.Story.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.evaluation.Monitored;
import io.plumbline.landmark.LandmarkMap;
import io.plumbline.sample.Sample;
import io.plumbline.schema.Check;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Finding;
import io.plumbline.schema.Incident;
import io.plumbline.settings.Settings;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.motion.Truth;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;

/** What the monitor said about a story. It also holds the monitor to its promises on order. */
final class Told extends Monitored {
  private final Set<String> checkedNow = new HashSet<>();
  private final SimulatedDrive drive;

  private Told(SimulatedDrive drive) {
    this.drive = drive;
  }

  static Told of(
      SimulatedDrive drive,
      Iterable<Sample> samples,
      Settings settings,
      LandmarkMap map,
      int restoreEvery) {
    Told told = new Told(drive);
    told.monitor(settings, samples, map, restoreEvery);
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
      worst = Math.max(worst, errorM(e, truth).horizontalNorm());
    }
    return worst;
  }

  /** The share of a time's epochs whose error is within the horizontal protection level. */
  double boundedShare(double from, double to) {
    DoubleFunction<Truth> truth = drive.truth();
    return between(from, to).stream()
        .mapToInt(e -> errorM(e, truth).horizontalNorm() <= e.getHpl() ? 1 : 0)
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
    super.epoch(epoch);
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
    super.check(check);
  }
}
