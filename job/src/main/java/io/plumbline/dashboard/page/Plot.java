package io.plumbline.dashboard.page;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One statistic against its threshold: thinned for drawing, and counted before that. */
final class Plot {
  /** One test. The statistic is null if the detector could not judge. */
  record Point(
      double time,
      @Nullable Double statistic,
      @Nullable Double threshold,
      boolean alarm,
      String subject) {
    /** An alarm outranks any ratio, since a detector may raise one below its threshold. */
    static final Comparator<Point> WORSE_LAST =
        Comparator.comparing(Point::alarm).thenComparingDouble(Point::ratio);

    private double ratio() {
      if (statistic == null) {
        return Double.NEGATIVE_INFINITY;
      }
      return threshold == null || threshold <= 0 ? statistic : statistic / threshold;
    }
  }

  record Data(
      String detector,
      String sensor,
      String subject,
      long tests,
      long alarms,
      long unjudged,
      @Nullable Point worst,
      List<Point> points) {}

  private final Thinning<Point> points;
  private long tests;
  private long alarms;
  private long unjudged;

  Plot(Span window, int slices) {
    points = new Thinning<>(window, slices, Point.WORSE_LAST);
  }

  void add(Point point) {
    points.add(point.time, point);
    tests++;
    alarms += point.alarm ? 1 : 0;
    unjudged += point.statistic == null ? 1 : 0;
  }

  /** Takes in another plot, whose unit may differ, with its statistic over its threshold. */
  void addAsShares(Data other) {
    for (Point point : other.points) {
      Double share = point.statistic == null ? null : point.ratio();
      points.add(point.time, new Point(point.time, share, 1.0, point.alarm, point.subject));
    }
    tests += other.tests;
    alarms += other.alarms;
    unjudged += other.unjudged;
  }

  Data named(String detector, String sensor, String subject) {
    List<Point> kept = points.rows();
    Point worst = kept.stream().max(Point.WORSE_LAST).orElse(null);
    return new Data(detector, sensor, subject, tests, alarms, unjudged, worst, kept);
  }
}
