package io.plumbline.dashboard.page;

import static io.plumbline.dashboard.page.Evidence.LONGEST_WINDOW_S;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One vehicle: how it stands, its drives, and the evidence from one of them. */
final class VehiclePage implements Page {
  private static final int MAX_LISTED = 200;

  /** Segments that fill less of their joint span than this are shown one at a time. */
  private static final double LEAST_FILLED = 0.25;

  record Data(
      Standing standing,
      @Nullable Incident headline,
      Listing<Drive> drives,
      Drive drive,
      List<Span> segments,
      Evidence.@Nullable Data evidence,
      Listing<Finding> findings) {}

  private final String vehicle;
  private final @Nullable String driveName;
  private final Span asked;
  private final int slices;

  VehiclePage(Parameters query) {
    vehicle = query.required("vehicle");
    driveName = query.text("drive");
    asked = query.window();
    slices = Evidence.slices(query);
  }

  @Override
  public Data read(Tables tables) throws SQLException {
    Sql only = Sql.of("AND vehicle = ?", vehicle);
    List<Drive> drives = Drive.where(only, tables);
    if (drives.isEmpty()) {
      throw Refusal.notFound("vehicle", "There is no vehicle '" + vehicle + "'.");
    }
    Filter always = new Filter(Span.ALWAYS, 0, null, null);
    Standing standing = Ranking.of(Map.of(vehicle, drives), always, only, tables).get(0);
    Incident headline = FleetPage.headline(standing, always, tables);
    Drive drive = driveName == null ? drives.get(0) : Drive.named(vehicle, driveName, tables);
    List<Span> segments = segments(drive, tables);
    Evidence.Data evidence = null;
    if (!segments.isEmpty()) {
      boolean shown = headline != null && headline.drive().equals(drive.drive());
      Span usual = usualWindow(segments, shown ? headline : null);
      evidence = Evidence.of(drive, asked.closedBy(usual), slices, tables);
    }
    return new Data(
        standing,
        headline,
        Listing.of(drives, MAX_LISTED),
        drive,
        segments,
        evidence,
        tables.first(
            Finding.class, drive.select("*", "findings"), Finding.NEWEST_FIRST, MAX_LISTED));
  }

  /** The span of each segment, oldest first. Clock jumps can put them decades apart. */
  private static List<Span> segments(Drive drive, Tables tables) throws SQLException {
    List<Span> segments = new ArrayList<>();
    if (drive.segments() > 1) {
      tables.each(
          drive.select("min(time), max(time)", "epochs").then("GROUP BY segment ORDER BY segment"),
          row -> segments.add(new Span(row.getDouble(1), row.getDouble(2))));
    }
    Double start = drive.startTime();
    Double end = drive.endTime();
    if (segments.isEmpty() && start != null && end != null) {
      segments.add(Span.between(start, end));
    }
    return segments;
  }

  /**
   * The whole drive if that can be read on one axis; else the part with the incident, or the end.
   */
  private static Span usualWindow(List<Span> segments, @Nullable Incident incident) {
    Span whole = segments.stream().reduce(Span::joined).orElseThrow();
    double filledS = segments.stream().mapToDouble(Span::seconds).sum();
    if (whole.seconds() <= LONGEST_WINDOW_S && filledS >= LEAST_FILLED * whole.seconds()) {
      return whole;
    }
    Span part = segments.get(segments.size() - 1);
    double end = part.to();
    if (incident != null) {
      double time = incident.lastTime();
      part = segments.stream().filter(one -> one.contains(time)).findFirst().orElse(part);
      end = part.contains(time) ? Math.min(part.to(), time + LONGEST_WINDOW_S / 2) : end;
    }
    return new Span(Math.max(part.from(), end - LONGEST_WINDOW_S), end);
  }
}
