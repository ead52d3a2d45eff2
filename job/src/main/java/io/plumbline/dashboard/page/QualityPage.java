package io.plumbline.dashboard.page;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the monitor could not use or could not judge. */
final class QualityPage implements Page {
  private static final int NAMED_VEHICLES = 5;

  /** The rejects of one kind from one source, with the first of them. */
  record Rejects(
      String vehicle,
      String drive,
      String source,
      String kind,
      long rejects,
      long position,
      String reason,
      String payload) {}

  /** A row of the view {@code gaps}. A dropout has its incident's number. */
  record Gap(
      String vehicle,
      String drive,
      int segment,
      @Nullable Integer number,
      double time,
      double duration,
      String kind,
      String sensor) {}

  /** A detector that could not run for one reason, and on whom. */
  record Idle(String detector, String sensor, String reason, Listing<String> vehicles) {}

  record Data(
      long drives,
      long samples,
      long rejectedRows,
      Listing<Rejects> rejects,
      Listing<Gap> gaps,
      List<Idle> idleDetectors,
      Listing<Finding> findings) {}

  private record Cause(String detector, String sensor, String reason) {}

  private final Filter asked;
  private final int limit;

  QualityPage(Parameters query) {
    asked = Filter.of(query);
    limit = query.whole("limit", 1, 2000, 25);
  }

  @Override
  public Data read(Tables tables) throws SQLException {
    Filter filter = asked.dated(tables);
    Sql drives = Sql.of("FROM drives WHERE 1 = 1").then(filter.drives());
    Sql gaps =
        Sql.of("SELECT * FROM gaps WHERE 1 = 1")
            .then(filter.vehicles())
            .then(filter.sensors())
            .then(filter.during("time", "time + abs(duration)"));
    Sql findings =
        Sql.of("SELECT * FROM findings WHERE kind <> 'clock-jump'")
            .then(filter.vehicles())
            .then(filter.during("time", "time"));
    return new Data(
        tables.count(Sql.of("SELECT 1").then(drives)),
        (long) tables.number(Sql.of("SELECT sum(samples)").then(drives), 0),
        tables.count(Sql.of("SELECT 1 FROM rejects WHERE 1 = 1").then(filter.ofDrives())),
        rejects(filter, tables),
        tables.first(Gap.class, gaps, "time DESC, vehicle, drive, sensor", limit),
        idleDetectors(filter, tables),
        tables.first(Finding.class, findings, Finding.NEWEST_FIRST, limit));
  }

  private Listing<Rejects> rejects(Filter filter, Tables tables) throws SQLException {
    Sql groups = Sql.of("SELECT * FROM reject_counts WHERE 1 = 1").then(filter.ofDrives());
    String order = "ORDER BY c.rejects DESC, c.vehicle, c.drive, c.source, c.kind";
    List<Rejects> rows =
        tables.list(
            Rejects.class,
            Sql.of("SELECT r.*, c.rejects FROM (SELECT * FROM (")
                .then(groups)
                .then(") c " + order + " LIMIT ?) c", limit)
                .then("JOIN rejects r ON r.vehicle = c.vehicle AND r.drive = c.drive")
                .then("AND r.source = c.source AND r.position = c.first_position " + order));
    return new Listing<>(rows, rows.size() < limit ? rows.size() : tables.count(groups));
  }

  private static List<Idle> idleDetectors(Filter filter, Tables tables) throws SQLException {
    Map<Cause, List<String>> vehicles = new HashMap<>();
    tables.each(
        Sql.of("SELECT DISTINCT detector, sensor, reason, vehicle FROM idle_detectors WHERE 1 = 1")
            .then(filter.ofDrives())
            .then(filter.sensors())
            .then("ORDER BY vehicle"),
        row ->
            vehicles
                .computeIfAbsent(
                    new Cause(row.getString(1), row.getString(2), row.getString(3)),
                    cause -> new ArrayList<>())
                .add(row.getString(4)));
    List<Idle> idle = new ArrayList<>();
    vehicles.forEach(
        (cause, names) ->
            idle.add(
                new Idle(
                    cause.detector,
                    cause.sensor,
                    cause.reason,
                    Listing.of(names, NAMED_VEHICLES))));
    idle.sort(
        Comparator.comparingLong((Idle one) -> -one.vehicles.total())
            .thenComparing(Idle::sensor)
            .thenComparing(Idle::detector)
            .thenComparing(Idle::reason));
    return idle;
  }
}
