package io.plumbline.dashboard.page;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.plumbline.dashboard.page.Standing.Status;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The front page: which vehicles need attention, the incidents, and where it all happened. */
final class FleetPage implements Page {
  /** The map has room for more than a list shows at once. */
  private static final int LEAST_PLACES = 300;

  /** The headline is the incident that most explains the status. */
  record Vehicle(Standing standing, @Nullable Incident headline) {}

  record Pin(String vehicle, Status status, double lat, double lon) {}

  record Data(
      @Nullable Span extent,
      long unfinishedDrives,
      @Nullable Double silentSince,
      List<String> sensors,
      Map<String, Long> statuses,
      Listing<Vehicle> vehicles,
      Listing<Incident> openIncidents,
      Listing<Incident> recentIncidents,
      Listing<Place> places,
      List<Pin> pins,
      List<Trail> tracks) {}

  private final Filter asked;
  private final @Nullable String status;
  private final int limit;

  FleetPage(Parameters query) {
    asked = Filter.of(query);
    limit = query.whole("limit", 1, 2000, 25);
    status = query.text("status");
    if (status != null && Arrays.stream(Status.values()).noneMatch(this::isAsked)) {
      String labels = Arrays.stream(Status.values()).map(Status::label).collect(joining(", "));
      throw Refusal.badParameter("status", "must be one of " + labels);
    }
  }

  @Override
  public Data read(Tables tables) throws SQLException {
    Filter filter = asked.dated(tables);
    Map<String, List<Drive>> drives =
        Drive.where(filter.drives(), tables).stream().collect(groupingBy(Drive::vehicle));
    List<Standing> all = Ranking.of(drives, filter, Sql.of(""), tables);
    List<Standing> chosen = all.stream().filter(one -> isAsked(one.status())).toList();
    List<Vehicle> listed = new ArrayList<>();
    for (Standing one : Listing.of(chosen, limit).rows()) {
      listed.add(new Vehicle(one, headline(one, filter, tables)));
    }
    Sql incidents = Incident.ALL.then(filter.incidents());
    return new Data(
        extent(tables),
        tables.count(Sql.of("SELECT 1 FROM drives WHERE complete = 0")),
        Silence.ofFleet(tables),
        tables.texts(Sql.of("SELECT DISTINCT sensor FROM incidents ORDER BY sensor")),
        counts(all),
        new Listing<>(listed, chosen.size()),
        newest(incidents.then("AND end_time IS NULL AND status = 'open'"), tables),
        newest(incidents.then("AND status <> 'open'"), tables),
        Listing.of(Place.during(filter.window(), tables), Math.max(limit, LEAST_PLACES)),
        pins(chosen),
        Trail.of(
            chosen.stream().map(one -> drives.getOrDefault(one.vehicle(), List.of())).toList(),
            filter.window(),
            tables));
  }

  private boolean isAsked(Status candidate) {
    return status == null || candidate.label().equals(status);
  }

  private Listing<Incident> newest(Sql incidents, Tables tables) throws SQLException {
    return tables.first(Incident.class, incidents, Incident.NEWEST_FIRST, limit);
  }

  /** Of all the data, whatever the filter, so that an empty page can say where to look. */
  private static @Nullable Span extent(Tables tables) throws SQLException {
    double first = tables.number(Sql.of("SELECT min(start_time) FROM drives"), Double.NaN);
    double last = tables.number(Sql.of("SELECT max(end_time) FROM drives"), Double.NaN);
    return Double.isNaN(first + last) ? null : Span.between(first, last);
  }

  private static Map<String, Long> counts(List<Standing> all) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Status one : Status.values()) {
      counts.put(one.label(), all.stream().filter(vehicle -> vehicle.status() == one).count());
    }
    return counts;
  }

  private static List<Pin> pins(List<Standing> vehicles) {
    List<Pin> pins = new ArrayList<>();
    for (Standing one : vehicles) {
      Double lat = one.last().lat();
      Double lon = one.last().lon();
      if (lat != null && lon != null) {
        pins.add(new Pin(one.vehicle(), one.status(), lat, lon));
      }
    }
    return pins;
  }

  static @Nullable Incident headline(Standing standing, Filter filter, Tables tables)
      throws SQLException {
    if (standing.faults().total() == 0 || !standing.reason().isEmpty()) {
      return null;
    }
    Sql query =
        Incident.ALL
            .then("AND vehicle = ?", standing.vehicle())
            .then(filter.incidents())
            .then("ORDER BY " + Ranking.OWN + " DESC, status = 'open' DESC,")
            .then("verdict = 'vehicle' DESC, duration DESC, start_time DESC LIMIT 1");
    return tables.list(Incident.class, query).stream().findFirst().orElse(null);
  }
}
