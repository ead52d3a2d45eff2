package io.plumbline.report;

import io.plumbline.fleet.Verdicts;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The summary's part on the fleet: the bad places that a run's drives passed, and bad vehicles. */
final class FleetLines {
  private static final int MAX_PLACES = 8;
  private static final int MAX_VEHICLES = 12;

  private final List<BadPlace> places = new ArrayList<>();

  /** The incidents that are each vehicle's own, counted by sensor. */
  private final Map<String, Map<String, Long>> vehicles = new TreeMap<>();

  FleetLines(Connection db, List<DriveReport> reports) throws SQLException {
    Set<Long> passed = new HashSet<>();
    DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    for (DriveReport report : reports) {
      DriveQueries drive = report.tables;
      passed.addAll(drive.list("SELECT DISTINCT cell FROM passes WHERE $drive", r -> r.getLong(1)));
      drive
          .list(
              "SELECT min(time), max(time) FROM passes WHERE $drive GROUP BY vehicle",
              row -> List.of(row.getDouble(1), row.getDouble(2)))
          .forEach(ends -> ends.forEach(times::accept));
      String own = "SELECT sensor FROM incidents WHERE $drive AND verdict = '%s'";
      for (String sensor : drive.list(own.formatted(Verdicts.VEHICLE), row -> row.getString(1))) {
        vehicles
            .computeIfAbsent(report.drive.vehicle(), unused -> new TreeMap<>())
            .merge(sensor, 1L, Long::sum);
      }
    }
    if (!passed.isEmpty()) {
      places.addAll(BadPlaces.of(db, times.getMin(), times.getMax()));
      places.removeIf(place -> Collections.disjoint(place.cells(), passed));
    }
    if (reports.size() == 1) {
      vehicles.clear(); // Its own part has just said so.
    }
  }

  /** What follows an incident's summary. */
  static String cause(String verdict) {
    return switch (verdict) {
      case Verdicts.VEHICLE -> " Cause: the vehicle.";
      case Verdicts.PLACE -> " Cause: the place.";
      case Verdicts.MAP -> " Cause: the map.";
      default -> "";
    };
  }

  List<String> lines() {
    if (places.isEmpty() && vehicles.isEmpty()) {
      return List.of();
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "The fleet: %s, %s at fault"
            .formatted(
                Words.count(places.size(), "bad place"), Words.count(vehicles.size(), "vehicle")));
    List<String> where = places.stream().map(FleetLines::describe).toList();
    DriveReport.section(lines, "Places", first(where, MAX_PLACES, "places"));
    List<String> who =
        vehicles.entrySet().stream()
            .sorted((a, b) -> Long.compare(total(b.getValue()), total(a.getValue())))
            .map(each -> each.getKey() + ": " + describe(each.getValue()))
            .toList();
    DriveReport.section(lines, "Vehicles", first(who, MAX_VEHICLES, "incidents"));
    lines.add("");
    return lines;
  }

  private static String describe(BadPlace place) {
    String reach =
        place.subject().isEmpty() ? ", within " + Math.round(place.radiusM()) + " m" : "";
    return String.format(
        Locale.ROOT,
        "%s at %.5f, %.5f%s: %s",
        place.verdict(),
        place.lat(),
        place.lon(),
        reach,
        place.summary());
  }

  private static String describe(Map<String, Long> incidents) {
    return incidents.entrySet().stream()
        .map(each -> Words.count(each.getValue(), each.getKey() + " incident"))
        .collect(Collectors.joining(", "));
  }

  private static long total(Map<String, Long> incidents) {
    return incidents.values().stream().mapToLong(Long::longValue).sum();
  }

  private static List<String> first(List<String> items, int most, String table) {
    List<String> shown = new ArrayList<>(items.subList(0, Math.min(most, items.size())));
    if (items.size() > most) {
      shown.add("and " + (items.size() - most) + " more in the " + table + " table");
    }
    return shown;
  }
}
