package io.plumbline.fleet;

import io.plumbline.fleet.Poll.Spell;
import io.plumbline.geo.Geodetic;
import io.plumbline.schema.Blame;
import io.plumbline.schema.Pass;
import io.plumbline.schema.Place;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Judges GNSS in one cell: whether the place is bad, and whose fault each failure was. */
final class SkyJudge {
  /** A place that has always been like this is bad if this share of the vehicles fail. */
  private static final double LASTING_SHARE = 0.25;

  /** A lone failure is compared with the nearest so many vehicles, among so many passes. */
  private static final int WITNESSES = 10;

  private static final int REACH = 200;

  /** A spell began and ended some time before its first failure and after its last. */
  private static final double SPELL_MARGIN_S = 60;

  /** One vehicle's one stay in the cell. */
  private record Stay(String vehicle, String drive, int segment, int number) {
    static Stay of(Pass pass) {
      return new Stay(pass.getVehicle(), pass.getDrive(), pass.getSegment(), pass.getNumber());
    }
  }

  private record Period(double from, double to) {}

  private final List<Pass> passes;
  private final List<Vote> votes = new ArrayList<>();
  private final Map<Stay, Vote> failures = new HashMap<>();
  private final List<Period> badPeriods = new ArrayList<>();
  private final IdentityHashMap<Vote, Trouble> troubles = new IdentityHashMap<>();
  private final IdentityHashMap<Vote, String> blames = new IdentityHashMap<>();

  /** The passes are in the order {@link Passes#IN_TIME}. */
  SkyJudge(List<Pass> passes) {
    this.passes = passes;
    count();
    Poll poll = new Poll(votes);
    for (Spell spell : poll.spells()) {
      explain(poll, spell);
    }
    for (int at = 0; at < votes.size(); at++) {
      Vote vote = votes.get(at);
      if (vote.failed()) {
        blames.put(
            vote,
            troubles.containsKey(vote)
                ? Verdicts.PLACE
                : isAlone(at) ? Verdicts.VEHICLE : Verdicts.UNDECIDED);
      }
    }
  }

  /** A row for each hour of a day in which a vehicle passed. */
  List<Place> places(long cell, long day) {
    List<Place> places = new ArrayList<>();
    Geodetic centre = Cells.centre(cell);
    for (List<Vote> hour : Vote.byHour(votes, day).values()) {
      Place place = PlaceRows.of(hour, centre, Cells.RADIUS_M, "");
      Trouble trouble = PlaceRows.latest(hour, troubles);
      if (trouble != null) {
        PlaceRows.condemn(place, trouble);
      } else if (isHealthy(hour)) {
        place.setVerdict(Verdicts.HEALTHY);
      }
      places.add(place);
    }
    return places;
  }

  /** {@code staleMap} says that the cell also has a landmark that is not where it is mapped. */
  List<Blame> blames(long day, boolean staleMap) {
    List<Blame> rows = new ArrayList<>();
    for (Pass pass : passes) {
      if (pass.getDay() == day && pass.getIncident() != Passes.NO_INCIDENT) {
        rows.add(
            new Blame(
                pass.getVehicle(),
                pass.getDrive(),
                pass.getSegment(),
                pass.getNumber(),
                pass.getIncident(),
                staleMap ? besideAStaleLandmark(wordOn(pass)) : wordOn(pass)));
      }
    }
    return rows;
  }

  private String wordOn(Pass pass) {
    if (pass.getOutcome().equals(Passes.FAULTY)) {
      return blames.getOrDefault(failures.get(Stay.of(pass)), Verdicts.UNDECIDED);
    }
    double time = pass.getTime();
    boolean bad = badPeriods.stream().anyMatch(p -> p.from() <= time && time <= p.to());
    return bad ? Verdicts.PLACE : Verdicts.UNDECIDED;
  }

  private static String besideAStaleLandmark(String word) {
    return word.equals(Verdicts.PLACE) ? Verdicts.MAP : Verdicts.STALE_MAP;
  }

  /** A stay with both good fixes and an incident, or with two incidents, is one failure. */
  private void count() {
    for (Pass pass : passes) {
      if (pass.getOutcome().equals(Passes.FAULTY)) {
        failures.putIfAbsent(Stay.of(pass), new Vote(pass, true));
      }
    }
    for (Pass pass : passes) {
      Vote failure = failures.get(Stay.of(pass));
      if (failure == null && pass.getOutcome().equals(Passes.HEALTHY)) {
        votes.add(new Vote(pass, false));
      } else if (failure != null && failure.pass().equals(pass)) {
        votes.add(failure);
      }
    }
  }

  /**
   * A spell that stands out from what came before or after is new; any other is how it always is.
   */
  private void explain(Poll poll, Spell spell) {
    Spell begun = poll.fromItsOnset(spell);
    Spell ceased = poll.toItsEnd(spell);
    if (begun != null) {
      List<Vote> bad = poll.votes(new Spell(begun.from(), (ceased == null ? spell : ceased).to()));
      mark(bad, Trouble.begun(bad, ceased != null));
    } else if (ceased != null) {
      mark(poll.votes(ceased), Trouble.ceased(poll.votes(ceased)));
    } else if (poll.failedShare(poll.whole()) >= LASTING_SHARE) {
      badPeriods.add(new Period(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      Trouble lasting = Trouble.lasting(votes);
      votes.stream().filter(Vote::failed).forEach(vote -> troubles.putIfAbsent(vote, lasting));
    }
  }

  private void mark(List<Vote> spell, Trouble trouble) {
    List<Vote> failed = spell.stream().filter(Vote::failed).toList();
    failed.forEach(vote -> troubles.put(vote, trouble));
    double last = failed.stream().mapToDouble(Vote::time).max().orElseThrow();
    badPeriods.add(new Period(trouble.since() - SPELL_MARGIN_S, last + SPELL_MARGIN_S));
  }

  /**
   * Whether the vehicles just before and after a failure were healthy, as were nearly all around.
   */
  private boolean isAlone(int at) {
    Vote failure = votes.get(at);
    List<Vote> before = others(at, -1);
    List<Vote> after = others(at, 1);
    if ((!before.isEmpty() && before.get(0).failed())
        || (!after.isEmpty() && after.get(0).failed())) {
      return false;
    }
    List<Vote> nearest = new ArrayList<>(before);
    nearest.addAll(after);
    nearest.sort(
        (a, b) ->
            Double.compare(
                Math.abs(a.time() - failure.time()), Math.abs(b.time() - failure.time())));
    Map<String, Boolean> witnesses = new HashMap<>();
    for (int i = 0; i < nearest.size() && witnesses.size() < WITNESSES; i++) {
      witnesses.putIfAbsent(nearest.get(i).vehicle(), nearest.get(i).failed());
    }
    long failed = witnesses.values().stream().filter(Boolean::booleanValue).count();
    long healthy = witnesses.size() - failed;
    return healthy >= Poll.QUORUM && 4 * failed <= healthy;
  }

  /** The nearest vote of each of the next few other vehicles in one direction. */
  private List<Vote> others(int at, int step) {
    List<Vote> others = new ArrayList<>();
    List<String> known = new ArrayList<>(List.of(votes.get(at).vehicle()));
    for (int i = at + step;
        i >= 0 && i < votes.size() && Math.abs(i - at) <= REACH && others.size() < WITNESSES;
        i += step) {
      if (!known.contains(votes.get(i).vehicle())) {
        known.add(votes.get(i).vehicle());
        others.add(votes.get(i));
      }
    }
    return others;
  }

  /** Each failure was its vehicle's own, or there were few among many. */
  private boolean isHealthy(List<Vote> hour) {
    int failed = Vote.failedVehicles(hour);
    int healthy = Vote.vehicles(hour) - failed;
    boolean explained =
        hour.stream().filter(Vote::failed).allMatch(v -> Verdicts.VEHICLE.equals(blames.get(v)));
    return healthy >= Poll.QUORUM && (explained || 20 * failed <= healthy);
  }
}
