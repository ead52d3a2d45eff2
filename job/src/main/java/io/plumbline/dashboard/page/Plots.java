package io.plumbline.dashboard.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A plot for each detector, sensor and subject in a window. */
final class Plots {
  /** So many of a detector's subjects that had an alarm get plots of their own. */
  private static final int MAX_ALARMED = 8;

  /** More other subjects than this, such as all the landmarks of a drive, share one plot. */
  private static final int MAX_OTHERS = 3;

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
    plots.forEach((test, subjects) -> all.addAll(data(test, subjects)));
    all.sort(
        Comparator.comparing((Plot.Data plot) -> plot.alarms() == 0)
            .thenComparing(Plot.Data::sensor)
            .thenComparing(Plot.Data::detector)
            .thenComparing(Plot.Data::subject));
    return all;
  }

  private List<Plot.Data> data(Test test, Map<String, Plot> subjects) {
    List<Plot.Data> own = new ArrayList<>();
    List<Plot.Data> others = new ArrayList<>();
    subjects.entrySet().stream()
        .map(subject -> subject.getValue().named(test.detector, test.sensor, subject.getKey()))
        .sorted(
            Comparator.comparingLong((Plot.Data plot) -> -plot.alarms())
                .thenComparing(Plot.Data::subject))
        .forEach(
            plot -> {
              boolean apart =
                  plot.subject().isEmpty() || (plot.alarms() > 0 && own.size() < MAX_ALARMED);
              (apart ? own : others).add(plot);
            });
    if (others.size() <= MAX_OTHERS) {
      own.addAll(others);
    } else {
      Plot shared = new Plot(window, slices);
      others.forEach(shared::addAsShares);
      String name = "worst of " + others.size() + ", as a share of its threshold";
      own.add(shared.named(test.detector, test.sensor, name));
    }
    return own;
  }
}
