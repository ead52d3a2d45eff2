package io.plumbline.dashboard.page;

import static io.plumbline.dashboard.page.Evidence.LONGEST_WINDOW_S;

import java.sql.SQLException;
import java.util.List;

/** One incident: its evidence, and what happened to others at the same place. */
final class IncidentPage implements Page {
  private static final double LEAST_MARGIN_S = 20;
  private static final double NEARBY_M = 150;
  private static final int MAX_NEARBY = 10;

  /** Nearby are other vehicles' incidents on the same sensor, at any time. */
  record Data(Incident incident, Drive drive, Evidence.Data evidence, Listing<Incident> nearby) {}

  private final String vehicle;
  private final String driveName;
  private final int segment;
  private final int number;
  private final Span asked;
  private final int slices;

  IncidentPage(Parameters query) {
    vehicle = query.required("vehicle");
    driveName = query.required("drive");
    segment = query.whole("segment", 0, Integer.MAX_VALUE, 0);
    number = query.whole("number", 0, Integer.MAX_VALUE);
    asked = query.window();
    slices = Evidence.slices(query);
  }

  @Override
  public Data read(Tables tables) throws SQLException {
    Sql query =
        Incident.of(vehicle, driveName).then("AND segment = ? AND number = ?", segment, number);
    List<Incident> found = tables.list(Incident.class, query);
    if (found.isEmpty()) {
      throw Refusal.notFound(
          "number", "There is no such incident. Its drive may have been run again, or deleted.");
    }
    Incident incident = found.get(0);
    Drive drive = Drive.named(vehicle, driveName, tables);
    double lengthS = Math.min(LONGEST_WINDOW_S / 2, incident.lastTime() - incident.startTime());
    Span usual =
        new Span(incident.startTime(), incident.startTime() + lengthS)
            .widened(Math.max(LEAST_MARGIN_S, lengthS / 2));
    return new Data(
        incident,
        drive,
        Evidence.of(drive, asked.closedBy(usual), slices, tables),
        nearby(incident, tables));
  }

  private static Listing<Incident> nearby(Incident incident, Tables tables) throws SQLException {
    Double lat = incident.lat();
    Double lon = incident.lon();
    if (lat == null || lon == null) {
      return new Listing<>(List.of(), 0);
    }
    // (north² + east²) in degrees of latitude, on a plane that touches the Earth here.
    double east = Math.cos(Math.toRadians(lat));
    double reach = NEARBY_M / Place.METRES_A_DEGREE;
    Sql query =
        Incident.ALL
            .then(
                "AND (lat - ?) * (lat - ?) + (lon - ?) * (lon - ?) * ?",
                lat,
                lat,
                lon,
                lon,
                east * east)
            .then("<= ?", reach * reach)
            .then("AND vehicle <> ? AND sensor = ?", incident.vehicle(), incident.sensor());
    return tables.first(Incident.class, query, Incident.NEWEST_FIRST, MAX_NEARBY);
  }
}
