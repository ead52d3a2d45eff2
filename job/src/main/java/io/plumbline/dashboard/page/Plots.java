package io.plumbline.dashboard.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plot for each detector, sensor and subject in a window. */
final class Plots {
  /** More subjects than this, such as all the landmarks of a drive, share one plot. */
  private static final int MAX_SUBJECTS = 16;

  private record Test(String detector, String sensor) {}

  private final Span window;
  private final int slices;
  private final Map<Test, Map<String, Plot>> plots = new HashMap<>();

  Plots(Span window, int slices) {
    this.window = window;
    this.slices = slices;
  }

  void add(String detector, String sensor, Plot.Point point) {
    plots
        .computeIfAbsent(new Test(detector, sensor), test -> new HashMap<>())
        .computeIfAbsent(point.subject(), subject -> new Plot(window, slices))
        .add(point);
  }

  /** Those with an alarm come first. */
  List<Plot.Data> data() {
    List<Plot.Data> all = new ArrayList<>();
    plots.forEach(
        (test, subjects) -> {
          if (subjects.size() <= MAX_SUBJECTS) {
            subjects.forEach((name, plot) -> all.add(plot.named(test.detector, test.sensor, name)));
          } else {
            Plot shared = new Plot(window, slices);
            subjects.values().forEach(shared::addAll);
            all.add(shared.named(test.detector, test.sensor, "worst of " + subjects.size()));
          }
        });
    all.sort(
        Comparator.comparing((Plot.Data plot) -> plot.alarms() == 0)
            .thenComparing(Plot.Data::sensor)
            .thenComparing(Plot.Data::detector)
            .thenComparing(Plot.Data::subject));
    return all;
  }
}
