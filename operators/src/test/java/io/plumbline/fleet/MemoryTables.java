package io.plumbline.fleet;

import io.plumbline.schema.Blame;
import io.plumbline.schema.CellDay;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The tables of one cell, and passes to fill them with. */
@SuppressWarnings("serial")
public final class MemoryTables implements PassArchive {
  public static final long CELL = Cells.at(48.1, 11.5);

  private final Map<Passes.Key, Pass> passes = new HashMap<>();
  private final Map<Long, CellDay> days = new TreeMap<>();

  /**
   * A vehicle for each letter, {@code stepS} apart. A dot is healthy and an x faulty; s, m and d
   * saw, missed and saw displaced a landmark. A capital is always the same faulty vehicle.
   */
  public static List<Pass> traffic(String letters, double start, double stepS) {
    List<Pass> passes = new ArrayList<>();
    for (int i = 0; i < letters.length(); i++) {
      char letter = letters.charAt(i);
      String outcome =
          switch (letter) {
            case '.' -> Passes.HEALTHY;
            case 's' -> Passes.SEEN;
            case 'm' -> Passes.MISSED;
            case 'd' -> Passes.DISPLACED;
            default -> Passes.FAULTY;
          };
      Pass pass = Passes.of(CELL, start + i * stepS, 0, i, outcome);
      pass.setVehicle(Character.isUpperCase(letter) ? "van-" + letter : "car-" + i);
      pass.setDrive("from " + start);
      pass.setIncident(outcome.equals(Passes.FAULTY) ? i : Passes.NO_INCIDENT);
      if ("smd".indexOf(letter) >= 0) {
        pass.setSubject(letter == 's' ? "other\npole" : "pole");
        pass.setLat(48.1);
        pass.setLon(11.5);
        pass.setSize(letter == 'd' ? Double.valueOf(1.2) : null);
      }
      passes.add(pass);
    }
    return passes;
  }

  public void write(CellDay day) {
    days.put(day.getDay(), day);
    for (Pass pass : day.getPasses()) {
      passes.compute(Passes.Key.of(pass), (key, old) -> Passes.isWithdrawn(pass) ? null : pass);
    }
  }

  public List<Place> places() {
    return days.values().stream().flatMap(day -> day.getPlaces().stream()).toList();
  }

  List<Blame> blames() {
    return days.values().stream().flatMap(day -> day.getBlames().stream()).toList();
  }

  @Override
  public List<Long> days(long cell, long first, long last) {
    return passes.values().stream()
        .map(Pass::getDay)
        .filter(day -> first <= day && day <= last)
        .distinct()
        .toList();
  }

  @Override
  public List<Pass> inCell(long cell, long day) {
    return passes.values().stream().filter(pass -> pass.getDay() == day).toList();
  }

  @Override
  public List<Pass> ofDrive(String vehicle, String drive) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Pass asStored(String vehicle, String drive, Pass pass) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() {}
}
