package io.plumbline.dashboard.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** However few points are drawn, what went wrong still shows where it happened. */
class ThinningTest {
  private static final Span WINDOW = new Span(1_750_000_000, 1_750_001_000);

  @Property(tries = 60, seed = "1")
  void everyAlarmHasOneDrawnWithinASlice(
      @ForAll long seed,
      @ForAll @IntRange(min = 10, max = 600) int slices,
      @ForAll @IntRange(min = 1, max = 40) int subjects) {
    List<Plot.Point> tests = tests(new Random(seed), subjects);
    Plots plots = new Plots(WINDOW, slices);
    Lane lane = new Lane(WINDOW, slices);
    for (Plot.Point test : tests) {
      plots.add("raim", "satellite", test);
      lane.add(test.alarm() ? "alarm" : "passed", test.time(), test.time());
    }

    List<Plot.Data> drawn = plots.data();
    List<Plot.Point> alarms = tests.stream().filter(Plot.Point::alarm).toList();
    assertThat(drawn).allMatch(plot -> plot.points().size() <= slices);
    assertThat(drawn.stream().mapToLong(Plot.Data::alarms).sum()).isEqualTo(alarms.size());
    for (Plot.Point alarm : alarms) {
      assertThat(drawn.stream().flatMap(plot -> plot.points().stream()))
          .anyMatch(kept -> kept.alarm() && isNear(kept.time(), alarm.time(), slices));
      assertThat(lane.spans("alarm")).anyMatch(span -> span.contains(alarm.time()));
    }
  }

  @Property(tries = 60, seed = "2")
  void aTrackKeepsItsOneBadEpoch(
      @ForAll @IntRange(max = 1000) int badS, @ForAll @IntRange(min = 1, max = 600) int slices) {
    Track track = new Track(WINDOW, slices);
    for (int s = 0; s <= 1000; s++) {
      track.add(
          new Epoch(0, WINDOW.from() + s, 48.0, 11.0, 2.0, s == badS ? "degraded" : "trusted"));
    }

    assertThat(track.lines().get(0))
        .filteredOn(point -> point.state().equals("degraded"))
        .extracting(Track.Point::time)
        .containsExactly(WINDOW.from() + badS);
  }

  /** Alarms are rare, and their statistic may be low or missing. */
  private static List<Plot.Point> tests(Random dice, int subjects) {
    List<Plot.Point> tests = new ArrayList<>();
    for (double time = WINDOW.from(); time <= WINDOW.to(); time += 0.5) {
      Double statistic = dice.nextInt(5) == 0 ? null : 20 * dice.nextDouble();
      boolean alarm = time == WINDOW.to() || dice.nextInt(100) == 0;
      tests.add(new Plot.Point(time, statistic, 16.0, alarm, "G" + dice.nextInt(subjects)));
    }
    return tests;
  }

  private static boolean isNear(double a, double b, int slices) {
    return Math.abs(a - b) <= WINDOW.seconds() / slices;
  }
}
