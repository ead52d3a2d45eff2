package io.plumbline.fleet;

import io.plumbline.schema.CellDay;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * One cell's passes: those in the archive, with the job's latest laid over them. A day is judged by
 * its own passes and by a context from the week on either side, which grows only until it holds
 * enough. So a quiet street is judged by a fortnight, and a busy one costs no more than two days.
 */
final class CellEvidence {
  private static final int REACH_DAYS = 7;
  private static final int ENOUGH = 100;

  private final long cell;
  private final PassArchive archive;
  private final NavigableMap<Long, List<Pass>> latest = new TreeMap<>();
  private final NavigableSet<Long> days = new TreeSet<>();
  private final Map<Long, Map<Passes.Key, Pass>> stored = new HashMap<>();
  private final Map<Long, List<Pass>> merged = new HashMap<>();

  /** {@code latest} has one pass for each key, withdrawals among them. */
  CellEvidence(long cell, Collection<Pass> latest, PassArchive archive) throws IOException {
    this.cell = cell;
    this.archive = archive;
    for (Pass pass : latest) {
      this.latest.computeIfAbsent(pass.getDay(), day -> new ArrayList<>()).add(pass);
    }
    for (long day : this.latest.keySet()) {
      // The context of a day whose context this one is in.
      days.addAll(archive.days(cell, day - 2 * REACH_DAYS, day + 2 * REACH_DAYS));
    }
  }

  /** Whether the archive already says what this pass says. */
  boolean isStored(Pass pass) throws IOException {
    Pass known = stored(pass.getDay()).get(Passes.Key.of(pass));
    return Passes.isWithdrawn(pass) ? known == null : pass.equals(known);
  }

  /** How many passes have been read from the archive. */
  int read() {
    return stored.values().stream().mapToInt(Map::size).sum();
  }

  /** The days whose judgement may depend on any of these passes. */
  Set<Long> daysTouchedBy(Collection<Pass> changes) throws IOException {
    Map<Long, Double> firstTimes = new TreeMap<>();
    for (Pass pass : changes) {
      Pass replaced = stored(pass.getDay()).getOrDefault(Passes.Key.of(pass), pass);
      firstTimes.merge(pass.getDay(), Math.min(pass.getTime(), replaced.getTime()), Math::min);
    }
    Set<Long> touched = new TreeSet<>(firstTimes.keySet());
    for (Map.Entry<Long, Double> first : firstTimes.entrySet()) {
      long day = first.getKey();
      long between = passes(day).stream().filter(p -> p.getTime() < first.getValue()).count();
      touched.addAll(untilEnough(before(day), between));
      touched.addAll(untilEnough(after(day), 0));
    }
    return touched;
  }

  /** {@code changes} are the day's passes that the tables have yet to be sent. */
  CellDay judge(long day, List<Pass> changes) throws IOException {
    List<Pass> passes = new ArrayList<>();
    for (long earlier : untilEnough(before(day), 0)) {
      passes.addAll(0, passes(earlier));
    }
    passes.addAll(passes(day));
    // No more of the future than this, so that a busy today leaves yesterday alone.
    int most = passes.size() + ENOUGH;
    for (long later : untilEnough(after(day), 0)) {
      passes.addAll(passes(later));
    }
    passes = passes.subList(0, Math.min(most, passes.size()));

    SkyJudge sky = new SkyJudge(passes);
    List<Place> stale = MapJudge.places(passes, day);
    List<Place> places = new ArrayList<>(sky.places(cell, day));
    places.addAll(stale);
    return new CellDay(cell, day, changes, places, sky.blames(day, !stale.isEmpty()));
  }

  /** The first of these days, until they make up enough passes together with {@code already}. */
  private List<Long> untilEnough(NavigableSet<Long> outward, long already) throws IOException {
    List<Long> taken = new ArrayList<>();
    long count = already;
    for (long day : outward) {
      if (count >= ENOUGH) {
        break;
      }
      taken.add(day);
      count += passes(day).size();
    }
    return taken;
  }

  private NavigableSet<Long> before(long day) {
    return within(day - REACH_DAYS, day - 1).descendingSet();
  }

  private NavigableSet<Long> after(long day) {
    return within(day + 1, day + REACH_DAYS);
  }

  private NavigableSet<Long> within(long first, long last) {
    NavigableSet<Long> found = new TreeSet<>(days.subSet(first, true, last, true));
    found.addAll(latest.subMap(first, true, last, true).keySet());
    return found;
  }

  private List<Pass> passes(long day) throws IOException {
    List<Pass> passes = merged.get(day);
    if (passes == null) {
      Map<Passes.Key, Pass> all = new HashMap<>(stored(day));
      latest.getOrDefault(day, List.of()).forEach(pass -> all.put(Passes.Key.of(pass), pass));
      passes =
          all.values().stream().filter(p -> !Passes.isWithdrawn(p)).sorted(Passes.IN_TIME).toList();
      merged.put(day, passes);
    }
    return passes;
  }

  private Map<Passes.Key, Pass> stored(long day) throws IOException {
    Map<Passes.Key, Pass> passes = stored.get(day);
    if (passes == null) {
      passes = new HashMap<>();
      for (Pass pass : days.contains(day) ? archive.inCell(cell, day) : List.<Pass>of()) {
        passes.put(Passes.Key.of(pass), pass);
      }
      stored.put(day, passes);
    }
    return passes;
  }
}
