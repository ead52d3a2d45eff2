package io.plumbline.sink;

import io.plumbline.fleet.Passes;
import io.plumbline.schema.Blame;
import io.plumbline.schema.CellDay;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Place;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The judgements of one transaction: the latest for each cell and day. It writes what differs. */
final class PlaceBatch implements BatchWriter.Rows<CellDay> {
  private static final int PASS_KEY_FIELDS = 7;
  private static final int PLACE_KEY_FIELDS = 3;
  private static final String PASS_KEY =
      " WHERE cell = ? AND day = ? AND vehicle = ? AND drive = ? AND segment = ? AND number = ?"
          + " AND incident = ?";

  private final Map<CellDay, CellDay> days =
      new TreeMap<>(Comparator.comparingLong(CellDay::getCell).thenComparingLong(CellDay::getDay));
  private final Map<List<@Nullable Object>, Pass> passes = new LinkedHashMap<>();
  private int size;

  @Override
  public void add(CellDay day) {
    days.put(day, day);
    for (Pass pass : day.getPasses()) {
      passes.put(Records.values(pass).subList(0, PASS_KEY_FIELDS), pass);
    }
    size += 1 + day.getPasses().size() + day.getPlaces().size() + day.getBlames().size();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void writeTo(Connection db) throws SQLException {
    Set<IncidentVerdicts.Key> incidents = new LinkedHashSet<>();
    writePasses(db, incidents);
    writePlaces(db);
    writeBlames(db, incidents);
    IncidentVerdicts.lock(
        db,
        incidents.stream().mapToInt(key -> IncidentVerdicts.lockOf(key.vehicle(), key.drive())));
    IncidentVerdicts.renew(db, incidents);
  }

  private void writePasses(Connection db, Set<IncidentVerdicts.Key> incidents) throws SQLException {
    List<List<@Nullable Object>> withdrawn = new ArrayList<>();
    List<List<@Nullable Object>> added = new ArrayList<>();
    passes.forEach(
        (key, pass) -> {
          if (Passes.isWithdrawn(pass)) {
            withdrawn.add(key);
          } else {
            added.add(Records.values(pass));
          }
          if (pass.getIncident() != Passes.NO_INCIDENT) {
            incidents.add(
                new IncidentVerdicts.Key(
                    pass.getVehicle(), pass.getDrive(), pass.getSegment(), pass.getIncident()));
          }
        });
    Batch.execute(db, "DELETE FROM passes" + PASS_KEY, withdrawn);
    Batch.execute(db, Records.upsertSql("passes", Pass.getClassSchema(), PASS_KEY_FIELDS), added);
  }

  private void writePlaces(Connection db) throws SQLException {
    List<List<@Nullable Object>> stale = new ArrayList<>();
    List<List<@Nullable Object>> fresh = new ArrayList<>();
    for (CellDay day : days.values()) {
      double start = Passes.DAY_S * (double) day.getDay();
      String from = "places WHERE cell = ? AND start_time >= ? AND start_time < ?";
      Set<Place> stored =
          new HashSet<>(
              Records.select(db, Place::new, from, day.getCell(), start, start + Passes.DAY_S));
      for (Place place : day.getPlaces()) {
        if (!stored.remove(place)) {
          fresh.add(Records.values(place));
        }
      }
      stored.forEach(place -> stale.add(Records.values(place).subList(0, PLACE_KEY_FIELDS)));
    }
    Batch.execute(
        db, "DELETE FROM places WHERE cell = ? AND start_time = ? AND subject = ?", stale);
    Batch.execute(db, Records.upsertSql("places", Place.getClassSchema(), PLACE_KEY_FIELDS), fresh);
  }

  private void writeBlames(Connection db, Set<IncidentVerdicts.Key> incidents) throws SQLException {
    List<List<?>> changed = new ArrayList<>();
    for (CellDay day : days.values()) {
      if (day.getBlames().isEmpty()) {
        continue;
      }
      String from = "passes WHERE cell = ? AND day = ? AND verdict IS NOT NULL";
      Set<Blame> stored =
          new HashSet<>(Records.select(db, Blame::new, from, day.getCell(), day.getDay()));
      for (Blame b : day.getBlames()) {
        if (!stored.contains(b)) {
          changed.add(
              List.of(
                  b.getVerdict(),
                  day.getCell(),
                  day.getDay(),
                  b.getVehicle(),
                  b.getDrive(),
                  b.getSegment(),
                  b.getNumber(),
                  b.getIncident()));
          incidents.add(
              new IncidentVerdicts.Key(
                  b.getVehicle(), b.getDrive(), b.getSegment(), b.getIncident()));
        }
      }
    }
    Batch.execute(db, "UPDATE passes SET verdict = ?" + PASS_KEY, changed);
  }
}
