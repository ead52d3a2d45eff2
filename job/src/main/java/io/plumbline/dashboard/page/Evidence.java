package io.plumbline.dashboard.page;

import static io.plumbline.dashboard.page.Tables.numberOrNull;

import io.plumbline.detect.Sensor;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the tables say of one drive in one window, read in one pass and in bounded memory. */
final class Evidence {
  /** A live drive, or an open incident, can last for days. A page opens on this much at most. */
  static final double LONGEST_WINDOW_S = 2 * 3600;

  private static final String KSFD = "ksfd";

  /** Rows that describe a test, and are not one. */
  private static final List<String> FIGURES_OF_MERIT = List.of("raim-mdb", "raim-separability");

  private static final int MAX_INCIDENTS = 500;
  private static final int TRACK_SLICES = 2000;

  /** A state holds until the next epoch, unless that is further off than this. */
  private static final double STATE_HOLD_S = 10;

  /** A detector's coverage of a drive: it ran if it did on any segment. */
  record Coverage(String detector, String sensor, boolean ran, String reason) {}

  record Data(
      Span window,
      List<List<Track.Point>> track,
      Lane.Data position,
      List<Lane.Data> sensors,
      Plot.Data protection,
      List<Plot.Data> plots,
      Listing<Incident> incidents,
      List<Coverage> coverage,
      List<Place> places) {}

  private final Drive drive;
  private final Span window;
  private final int slices;
  private final Track track;
  private final Lane position;
  private final Lane kinematics;
  private final Map<String, Lane> sensors = new TreeMap<>();
  private final Plot protection;
  private final Plots plots;
  private @Nullable Epoch previous;

  private Evidence(Drive drive, Span window, int slices) {
    this.drive = drive;
    this.window = window;
    this.slices = slices;
    track = new Track(window, TRACK_SLICES);
    position = new Lane(window, slices);
    kinematics = new Lane(window, slices);
    protection = new Plot(window, slices);
    plots = new Plots(window, slices);
  }

  /** The parameter that says how many points a plot may have. */
  static int slices(Parameters query) {
    return query.whole("points", 10, 5000, 600);
  }

  static Data of(Drive drive, Span window, int slices, Tables tables) throws SQLException {
    return new Evidence(drive, window, slices).read(tables);
  }

  private Data read(Tables tables) throws SQLException {
    // The lanes need the rows just outside the window to reach its edges.
    Span wider = window.widened(Lane.HOLD_S);
    tables.each(Epoch.of(drive, wider).then("ORDER BY time"), row -> add(Epoch.read(row)));
    tables.each(
        drive
            .select("time, statistic, threshold, alarm, subject, detector, sensor", "checks")
            .then("AND time BETWEEN ? AND ? ORDER BY time", wider.from(), wider.to()),
        this::addCheck);
    List<Incident> incidents =
        tables.list(
            Incident.class,
            Incident.of(drive.vehicle(), drive.drive())
                .then("AND start_time <= ? AND last_time >= ?", window.to(), window.from())
                .then("ORDER BY start_time, segment, number"));
    incidents.forEach(one -> lane(one.sensor()).add("incident", one.startTime(), one.lastTime()));
    List<Coverage> coverage =
        tables.list(
            Coverage.class,
            drive
                .select("detector, sensor, max(ran) AS ran, min(reason) AS reason", "coverage")
                .then("GROUP BY detector, sensor ORDER BY sensor, detector"));
    List<List<Track.Point>> lines = track.lines();
    List<Incident> newestFirst = new ArrayList<>(incidents);
    newestFirst.sort(Comparator.comparingDouble(one -> -one.startTime()));
    return new Data(
        window,
        lines,
        position.named("position", "no position"),
        sensorLanes(coverage),
        protection.named("protection level", "position", ""),
        plots.data(),
        Listing.of(newestFirst, MAX_INCIDENTS),
        coverage,
        Place.along(lines, window, tables));
  }

  private void add(Epoch epoch) {
    Epoch before = previous;
    if (before != null
        && before.segment() == epoch.segment()
        && epoch.time() - before.time() <= STATE_HOLD_S) {
      position.add(before.state(), before.time(), epoch.time());
    }
    position.add(epoch.state(), epoch.time(), epoch.time());
    previous = epoch;
    if (window.contains(epoch.time())) {
      track.add(epoch);
      // Every drive starts with a huge bound, and its state says that it is not to be used yet.
      Double hpl = epoch.state().equals("initialising") ? null : epoch.hpl();
      Double limit = drive.alertLimit();
      boolean over = hpl != null && limit != null && hpl > limit;
      protection.add(new Plot.Point(epoch.time(), hpl, limit, over, ""));
    }
  }

  private void addCheck(ResultSet row) throws SQLException {
    Plot.Point point =
        new Plot.Point(
            row.getDouble(1),
            numberOrNull(row, 2),
            numberOrNull(row, 3),
            row.getInt(4) == 1,
            row.getString(5));
    String sensor = row.getString(7);
    String detector = row.getString(6);
    if (FIGURES_OF_MERIT.contains(detector)) {
      return;
    }
    Lane lane = lane(sensor);
    if (point.alarm() || point.statistic() != null) {
      lane.add(point.alarm() ? "alarm" : "passed", point.time(), point.time());
    }
    if (detector.equals("raim") && sensor.equals("gnss") && point.statistic() != null) {
      // Thinned results have a satellite's rows only while it is excluded.
      lane("satellite").add("watched", point.time(), point.time());
    }
    if (detector.equals("landmark") && sensor.equals("gnss") && point.statistic() != null) {
      // Like the IMU, the scanner has rows of its own only when it fails.
      lane("lidar").add("watched", point.time(), point.time());
    }
    boolean kinematic = detector.equals(KSFD);
    if (kinematic && point.subject().isEmpty() && point.statistic() != null) {
      kinematics.add("watched", point.time(), point.time());
    }
    if (window.contains(point.time())) {
      // A metric's rows name whichever sensor is blamed at the time, but are one curve.
      plots.add(detector, kinematic ? "" : sensor, point);
    }
  }

  /** The IMU's axes share its lane: only a failing axis has rows of its own. */
  private Lane lane(String sensor) {
    String name = Sensor.isImuAxis(sensor) ? "imu" : sensor;
    return sensors.computeIfAbsent(name, unused -> new Lane(window, slices));
  }

  private List<Lane.Data> sensorLanes(List<Coverage> coverage) {
    coverage.forEach(row -> lane(row.sensor));
    // The IMU is the witness in every test and has rows of its own only when it fails. It counts as
    // sound while the position could be judged.
    if (whyNeverJudged("imu", coverage).isEmpty()) {
      Stream.concat(position.spans("trusted").stream(), position.spans("degraded").stream())
          .sorted(Comparator.comparingDouble(Span::from))
          .forEach(span -> lane("imu").add("watched", span.from(), span.to()));
    }
    for (Coverage row : coverage) {
      if (row.ran && row.detector.equals(KSFD) && !row.sensor.equals("imu")) {
        kinematics
            .spans("watched")
            .forEach(span -> lane(row.sensor).add("watched", span.from(), span.to()));
      }
    }
    return sensors.entrySet().stream()
        .map(lane -> lane.getValue().named(lane.getKey(), whyNeverJudged(lane.getKey(), coverage)))
        .toList();
  }

  private static String whyNeverJudged(String sensor, List<Coverage> coverage) {
    List<Coverage> own = coverage.stream().filter(row -> row.sensor.equals(sensor)).toList();
    return own.isEmpty() || own.stream().anyMatch(Coverage::ran) ? "" : own.get(0).reason;
  }
}
