package io.plumbline.report;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;

import io.plumbline.fleet.Cells;
import io.plumbline.fleet.Verdicts;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the bad rows of {@code places}, and joins those that are one place. */
public final class BadPlaces {
  private static final String QUERY =
      """
      SELECT lat, lon, radius, verdict, subject, since, end_time, vehicles, faulty_vehicles, summary,
        cell
      FROM places WHERE since IS NOT NULL AND start_time <= ? AND end_time > ?
      ORDER BY start_time DESC, cell, subject""";

  private static final List<String> MOST_URGENT_FIRST =
      List.of(Verdicts.NEW, Verdicts.LASTING, Verdicts.STALE_MAP);

  private static final Comparator<BadPlace> WORSE = comparingInt(BadPlace::faultyVehicles);

  private record Key(long cell, String verdict, String subject) {}

  private BadPlaces() {}

  /** The places that were bad in an hour between two Unix times, the most urgent first. */
  public static List<BadPlace> of(Connection db, double from, double to) throws SQLException {
    Map<Key, List<BadPlace>> left = read(db, from, to);
    List<BadPlace> places = new ArrayList<>();
    while (!left.isEmpty()) {
      List<Key> reached = new ArrayList<>(List.of(left.keySet().iterator().next()));
      List<BadPlace> rows = new ArrayList<>();
      for (int i = 0; i < reached.size(); i++) {
        Key key = reached.get(i);
        List<BadPlace> found = left.remove(key);
        if (found != null) {
          rows.addAll(found);
          for (long cell : Cells.neighbours(key.cell())) {
            reached.add(new Key(cell, key.verdict(), key.subject()));
          }
        }
      }
      places.add(joined(rows));
    }
    places.sort(
        comparing((BadPlace place) -> MOST_URGENT_FIRST.indexOf(place.verdict()))
            .thenComparing(WORSE.reversed()));
    return places;
  }

  private static Map<Key, List<BadPlace>> read(Connection db, double from, double to)
      throws SQLException {
    Map<Key, List<BadPlace>> found = new LinkedHashMap<>();
    try (PreparedStatement select = db.prepareStatement(QUERY)) {
      select.setDouble(1, to);
      select.setDouble(2, from);
      try (ResultSet rows = select.executeQuery()) {
        while (rows.next()) {
          Key key = new Key(rows.getLong(11), rows.getString(4), rows.getString(5));
          found
              .computeIfAbsent(key, unused -> new ArrayList<>())
              .add(
                  new BadPlace(
                      rows.getDouble(1),
                      rows.getDouble(2),
                      rows.getDouble(3),
                      key.verdict(),
                      key.subject(),
                      rows.getDouble(6),
                      rows.getDouble(7),
                      rows.getInt(8),
                      rows.getInt(9),
                      rows.getString(10),
                      Set.of(key.cell())));
        }
      }
    }
    return found;
  }

  /** The centre is the mean of the rows', weighted by the vehicles that failed. */
  private static BadPlace joined(List<BadPlace> rows) {
    BadPlace worst = Collections.max(rows, WORSE);
    Vec3 sumM = Vec3.ZERO;
    double weights = 0;
    for (BadPlace row : rows) {
      sumM = sumM.plus(point(worst).enuTo(point(row)).times(row.faultyVehicles()));
      weights += row.faultyVehicles();
    }
    Geodetic centre = point(worst).moved(sumM.times(1 / Math.max(1, weights)));
    return new BadPlace(
        centre.latDeg(),
        centre.lonDeg(),
        rows.stream()
            .mapToDouble(row -> centre.enuTo(point(row)).horizontalNorm() + row.radiusM())
            .max()
            .orElseThrow(),
        worst.verdict(),
        worst.subject(),
        rows.stream().mapToDouble(BadPlace::since).min().orElseThrow(),
        rows.stream().mapToDouble(BadPlace::until).max().orElseThrow(),
        worst.vehicles(),
        worst.faultyVehicles(),
        worst.summary(),
        rows.stream().flatMap(row -> row.cells().stream()).collect(Collectors.toSet()));
  }

  private static Geodetic point(BadPlace place) {
    return new Geodetic(place.lat(), place.lon(), 0);
  }
}
