package io.plumbline.evaluation;

import io.plumbline.detect.Sensor;
import io.plumbline.fleet.Cells;
import io.plumbline.fleet.Verdicts;
import io.plumbline.geo.Geodetic;
import io.plumbline.report.BadPlace;
import io.plumbline.report.BadPlaces;
import io.plumbline.simulate.City;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.TruePlace;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.sink.Database;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The verdicts on one simulated city, against what is wrong with it. */
public final class CityScore {
  private static final Map<String, String> VERDICTS =
      Map.of(
          TruePlace.CANYON, Verdicts.LASTING,
          TruePlace.JAMMER, Verdicts.NEW,
          TruePlace.MOVED_POLE, Verdicts.STALE_MAP);

  /** A bad cell is right if its centre is this near to the rim of the true place. */
  static final double REACH_M = 150;

  /** How far each true place that was found is from where it was reported. */
  final Map<String, Double> offM = new TreeMap<>();

  /** The verdicts on the bad antenna's own incidents, and on those that a true place caused. */
  final List<String> ofAntenna = new ArrayList<>();

  final List<String> ofPlaces = new ArrayList<>();
  final List<String> wrongPlaces = new ArrayList<>();
  final Set<String> wrongVehicles = new TreeSet<>();
  double jammerLateS = Double.NaN;

  private final List<TruePlace> truth;
  private final List<Fault> antennaFaults;
  private final List<String> notes = new ArrayList<>();

  public CityScore(Database results, City city, List<SimulatedDrive> fleet) throws SQLException {
    truth = city.truth();
    antennaFaults = city.antennaFaults();
    try (Connection db = results.read();
        Statement sql = db.createStatement()) {
      BadPlaces.of(db, 0, Double.MAX_VALUE).forEach(this::judge);
      try (ResultSet rows = sql.executeQuery("SELECT * FROM incidents ORDER BY 1, 2, 3")) {
        while (rows.next()) {
          judge(rows, fleet);
        }
      }
    }
  }

  /** The kinds of thing that were found, each with its right verdict. */
  public Set<String> found() {
    Set<String> found = new TreeSet<>(offM.keySet());
    if (ofAntenna.contains(Verdicts.VEHICLE)) {
      found.add(TruePlace.BAD_ANTENNA);
    }
    return found;
  }

  /** A line for each bad cell or landmark that is wrong, and each incident of a healthy vehicle. */
  public List<String> wronglyBlamed() {
    List<String> all = new ArrayList<>(wrongPlaces);
    all.addAll(notes);
    return all;
  }

  private void judge(BadPlace place) {
    TruePlace real =
        truth.stream()
            .filter(t -> place.verdict().equals(VERDICTS.get(t.kind())))
            .filter(t -> t.subject().equals(place.subject()))
            .findFirst()
            .orElse(null);
    for (long cell : new TreeSet<>(place.cells())) {
      double awayM = real == null ? Double.POSITIVE_INFINITY : awayM(real, Cells.centre(cell));
      if (real == null || awayM > real.radiusM() + REACH_M) {
        wrongPlaces.add("cell %d, %.0f m away: %s".formatted(cell, awayM, place.summary()));
      }
    }
    double awayM = real == null ? 0 : awayM(real, new Geodetic(place.lat(), place.lon(), 0));
    if (real != null && awayM <= place.radiusM()) {
      offM.merge(real.kind(), awayM, Math::min);
      if (real.kind().equals(TruePlace.JAMMER)) {
        jammerLateS = place.since() - real.start();
      }
    }
  }

  private void judge(ResultSet incident, List<SimulatedDrive> fleet) throws SQLException {
    String vehicle = incident.getString("vehicle");
    String verdict = incident.getString("verdict");
    double start = incident.getDouble("start_time");
    double raised = incident.getDouble("raised_time");
    List<Fault> causes =
        fleet.stream()
            .filter(drive -> drive.vehicle().equals(vehicle))
            .flatMap(drive -> drive.faults().stream())
            .filter(fault -> fault.start() <= raised && start <= fault.end())
            .filter(fault -> fault.sensor() == Sensor.GNSS)
            .toList();
    boolean hasBadAntenna = truth.stream().anyMatch(t -> t.subject().equals(vehicle));
    long own = causes.stream().filter(antennaFaults::contains).count();
    if (!causes.isEmpty() && own == causes.size()) {
      ofAntenna.add(verdict);
    } else if (!causes.isEmpty() && own == 0) {
      ofPlaces.add(verdict);
    }
    if (verdict.equals(Verdicts.VEHICLE) && !hasBadAntenna) {
      wrongVehicles.add(vehicle);
      notes.add(
          "%s at %.0f s: %s"
              .formatted(
                  vehicle, start - SimulatedDrive.START_TIME, incident.getString("summary")));
    }
  }

  private static double awayM(TruePlace real, Geodetic point) {
    Geodetic centre = Objects.requireNonNull(real.centre());
    return new Geodetic(centre.latDeg(), centre.lonDeg(), 0).enuTo(point).horizontalNorm();
  }
}
