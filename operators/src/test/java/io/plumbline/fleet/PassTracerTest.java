package io.plumbline.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Incident;
import io.plumbline.schema.Pass;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * A vehicle drives east at 10 m/s from the middle of a cell, so it is in cell n from 10n - 6 s to
 * 10n + 6 s. It is saved and restored at each step.
 */
class PassTracerTest {
  private static final Geodetic START = Cells.centre(Cells.at(0, 0));
  private static final long FIRST_CELL = Cells.at(0, 0);

  private final List<Pass> out = new ArrayList<>();
  private PassTracer tracer = new PassTracer();
  private int time;

  private void driveUntil(int end, Boolean fault, double hplM) {
    for (; time < end; time++) {
      Geodetic at = START.moved(new Vec3(10.0 * time, 0, 0));
      tracer.epoch(
          new Epoch(
              0,
              (double) time,
              at.latDeg(),
              at.lonDeg(),
              0.0,
              null,
              null,
              hplM,
              null,
              fault,
              "",
              null),
          out);
      PassTracer restored = new PassTracer();
      Fields.restore(restored, Fields.save(tracer));
      tracer = restored;
    }
  }

  private void report(int number, String sensor, String kind, double start, Double end) {
    tracer.incident(
        new Incident(0, number, start, end, sensor, "", kind, "", null, null, "", start + 1), out);
  }

  /** The cells, counted from the start, in which such passes still stand. */
  private List<Long> cells(String outcome) {
    Map<List<Object>, Pass> standing = new HashMap<>();
    out.forEach(pass -> standing.put(List.of(pass.getCell(), Passes.Key.of(pass)), pass));
    return standing.values().stream()
        .filter(pass -> pass.getOutcome().equals(outcome))
        .map(pass -> pass.getCell() - FIRST_CELL)
        .distinct()
        .sorted()
        .toList();
  }

  @Test
  void onlyAWarmTrackWithJudgedFixesAndAKnownPlaceVouchesForACell() {
    driveUntil(40, false, 2);
    driveUntil(70, null, 2);
    driveUntil(100, false, 500);

    assertThat(cells("healthy")).containsExactly(3L, 4L);
  }

  @Test
  void aFaultOnABorderCountsOnBothSides() {
    driveUntil(58, false, 2);
    report(0, "gnss", "dropout", 54.5, 55.5);

    assertThat(cells("faulty")).containsExactly(5L, 6L);
    assertThat(out.get(out.size() - 1).getTime()).isEqualTo(54.5);
  }

  @Test
  void aDriftIsDatedBackAndFollowedUntilItEnds() {
    driveUntil(100, false, 2);
    report(0, "gnss", "drift", 80, null);
    driveUntil(130, true, 2);
    report(0, "gnss", "drift", 80, 120.0);
    driveUntil(150, false, 2);

    assertThat(cells("faulty")).containsExactly(8L, 9L, 10L, 11L, 12L);
    assertThat(cells("nearby")).containsExactly(6L, 7L);
  }

  @Test
  void aFaultThatTurnsOutToBeTheImusNoLongerCountsAgainstThePlace() {
    driveUntil(62, false, 2);
    report(0, "gnss", "jump", 60, null);
    driveUntil(80, true, 2);
    assertThat(cells("faulty")).containsExactly(6L, 7L, 8L);

    report(0, "imu", "stuck", 60, null);

    assertThat(cells("faulty")).isEmpty();
    assertThat(cells("nearby")).isEmpty();
  }

  @Test
  void anIncidentWithNoGoodFixSinceTheLastOneAsksWhereThatBegan() {
    driveUntil(40, false, 2);
    driveUntil(100, null, 2);
    report(0, "gnss", "dropout", 40, 60.0);
    report(1, "imu", "mismatch", 100, null);
    driveUntil(120, false, 2);
    report(1, "imu", "mismatch", 100, 110.0);

    assertThat(cells("nearby")).startsWith(4L).endsWith(10L);
  }

  @Test
  void anEndlessFaultDoesNotGrowTheState() {
    report(0, "gnss", "dropout", 0, null);
    driveUntil(3000, null, 2);
    int numbers = stays(tracer).length;
    driveUntil(4000, null, 2);

    assertThat(stays(tracer)).hasSize(numbers);
    assertThat(cells("faulty")).hasSizeGreaterThan(390);
  }

  private static double[] stays(PassTracer tracer) {
    double[][] stays = new double[1][];
    Fields.restore(fields -> stays[0] = fields.numbers("stays"), Fields.save(tracer));
    return stays[0];
  }
}
