package io.plumbline.dashboard.page;

import io.plumbline.fleet.Verdicts;
import io.plumbline.geo.Geodetic;
import io.plumbline.report.BadPlace;
import io.plumbline.report.BadPlaces;
import java.sql.SQLException;
import java.util.List;

/** A {@link BadPlace} as the pages show it. The radius is in metres. */
record Place(double lat, double lon, double radius, String verdict, double since, String summary) {
  static final double METRES_A_DEGREE = 111_195;

  /** A pole is seen from the road, so a track passes it at some distance. */
  private static final double BESIDE_M = 40;

  /** The most urgent first. */
  static List<Place> during(Span window, Tables tables) throws SQLException {
    return BadPlaces.of(tables.connection(), window.from(), window.to()).stream()
        .map(
            bad ->
                new Place(
                    bad.lat(), bad.lon(), bad.radiusM(), bad.verdict(), bad.since(), bad.summary()))
        .filter(place -> place.wasBadBy(window.to()))
        .toList();
  }

  static List<Place> along(List<List<Track.Point>> lines, Span window, Tables tables)
      throws SQLException {
    return during(window, tables).stream()
        .filter(place -> lines.stream().flatMap(List::stream).anyMatch(place::isBeside))
        .toList();
  }

  /** The table's periods are whole hours, in part of which a new bad place was still healthy. */
  private boolean wasBadBy(double time) {
    return !verdict.equals(Verdicts.NEW) || time >= since;
  }

  private boolean isBeside(Track.Point point) {
    double reachM = radius + BESIDE_M;
    return wasBadBy(point.time())
        && Math.abs(point.lat() - lat) * METRES_A_DEGREE < reachM
        && new Geodetic(lat, lon, 0)
                .enuTo(new Geodetic(point.lat(), point.lon(), 0))
                .horizontalNorm()
            < reachM;
  }
}
