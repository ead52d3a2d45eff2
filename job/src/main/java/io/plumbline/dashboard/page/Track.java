package io.plumbline.dashboard.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A drive's path, thinned to the worst state of each slice of time. */
final class Track {
  private static final List<String> BEST_FIRST =
      List.of("trusted", "initialising", "degraded", "unverified");

  record Point(double time, double lat, double lon, String state) {}

  private final Span window;
  private final int slices;
  private final Map<Integer, Thinning<Point>> segments = new TreeMap<>();

  Track(Span window, int slices) {
    this.window = window;
    this.slices = slices;
  }

  void add(Epoch epoch) {
    Double lat = epoch.lat();
    Double lon = epoch.lon();
    if (lat != null && lon != null) {
      segments
          .computeIfAbsent(
              epoch.segment(),
              segment ->
                  new Thinning<>(
                      window, slices, Comparator.comparingInt(at -> BEST_FIRST.indexOf(at.state))))
          .add(epoch.time(), new Point(epoch.time(), lat, lon, epoch.state()));
    }
  }

  /** One line for each segment, since the vehicle may have been anywhere between two. */
  List<List<Point>> lines() {
    List<List<Point>> lines = new ArrayList<>();
    segments.values().forEach(segment -> lines.add(segment.rows()));
    return lines;
  }
}
