package io.plumbline.score;

import static io.plumbline.score.TrueTrack.SAME_TIME_S;

import io.plumbline.geo.Geodetic;
import io.plumbline.score.DriveRows.Epoch;
import io.plumbline.score.DriveRows.Incident;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Takes every measure of one drive. */
final class Scorer {
  private static final String MOVED = DriveRows.MovedLandmark.KIND;
  private static final Epoch MISSING = new Epoch(null, false, false);

  private final Reference reference;
  private final DriveRows results;
  private final Rules rules;
  private final List<KnownFault> faults;
  private final List<KnownFault> gnssFaults;
  private final boolean thinned;
  private final Alarms verdicts;

  Scorer(Reference reference, DriveRows results, Rules rules) {
    this.reference = reference;
    this.results = results;
    this.rules = rules;
    faults = Objects.requireNonNullElse(reference.faults(), List.of());
    thinned = !results.fullDetail() && sharesASecond(reference.fixes());
    gnssFaults = faults.stream().filter(KnownFault::isGnss).toList();
    Map<Double, Boolean> flags = new HashMap<>();
    results.epochs().entrySet().stream()
        .filter(epoch -> epoch.getValue().judged())
        .forEach(epoch -> flags.put(epoch.getKey(), epoch.getValue().flagged()));
    verdicts = new Alarms(flags, reference.fixes().navigableKeySet(), thinned, rules.graceS());
  }

  Score score() {
    boolean faultsKnown = reference.faults() != null;
    long unexplained =
        results.incidents().stream()
            .filter(incident -> faults.stream().noneMatch(fault -> belongs(incident, fault)))
            .count();
    return new Score(
        faults.stream().map(this::scoreFault).toList(),
        results.incidents().size(),
        faultsKnown ? (int) unexplained : 0,
        faultsKnown ? healthySeconds() / 3600 : 0,
        scoreFixes(),
        faultsKnown ? scoreDetectors() : Map.of(),
        scoreBounds(),
        thinned);
  }

  private boolean belongs(Incident incident, KnownFault fault) {
    return fault.covers(incident.raised(), rules.graceS());
  }

  private FaultScore scoreFault(KnownFault fault) {
    // A landmark can only be judged once it has been passed, so its finding has no time limit.
    Stream<Incident> findings =
        results.movedLandmarks().stream()
            .filter(fault::isFoundBy)
            .map(moved -> new Incident(moved.time(), moved.time(), "lidar", MOVED));
    List<Incident> own =
        Stream.concat(results.incidents().stream(), findings)
            .filter(incident -> belongs(incident, fault) || incident.kind().equals(MOVED))
            .filter(incident -> fault.isNamedBy(incident.sensor()) || !claimed(incident))
            .sorted(Comparator.comparingDouble(Incident::raised))
            .toList();
    List<Incident> named = own.stream().filter(each -> !each.sensor().equals("unknown")).toList();
    // An alarm at the jump back to the truth has not detected a fault that lasted for long.
    double firstRaised = own.isEmpty() ? Double.NaN : own.get(0).raised();
    boolean detected =
        firstRaised < Math.max(fault.end(), fault.start() + rules.graceS())
            || own.stream().anyMatch(incident -> incident.kind().equals(MOVED));
    double lastEnd = own.stream().mapToDouble(Incident::end).max().orElse(Double.NaN);
    Share flagged = fault.isGnss() ? verdicts.during(fault) : Share.NONE;
    Spread errorM = Spread.NONE;
    for (Map.Entry<Double, Epoch> epoch :
        results.epochs().subMap(fault.start(), fault.end() + rules.graceS()).entrySet()) {
      errorM = errorM.with(errorM(epoch.getKey(), epoch.getValue()));
    }
    return new FaultScore(
        fault,
        own.stream().map(incident -> incident.sensor() + " " + incident.kind()).toList(),
        detected && !named.isEmpty() && named.stream().allMatch(fault::isNamedBy),
        detected ? firstRaised - fault.start() : Double.NaN,
        fault.sinceEnd(lastEnd, results.end(), rules.graceS()),
        flagged,
        flagged.count() > 0 ? verdicts.clearingS(fault, results.end()) : Double.NaN,
        errorM.max());
  }

  /** When faults overlap, an incident that names one of them says nothing about the others. */
  private boolean claimed(Incident incident) {
    return faults.stream().anyMatch(f -> belongs(incident, f) && f.isNamedBy(incident.sensor()));
  }

  private double healthySeconds() {
    double faultyS = 0;
    double counted = results.start();
    for (KnownFault fault :
        faults.stream().sorted(Comparator.comparingDouble(KnownFault::start)).toList()) {
      double until = Math.min(fault.end() + rules.graceS(), results.end());
      faultyS += Math.max(0, until - Math.max(fault.start(), counted));
      counted = Math.max(counted, until);
    }
    return Math.max(0, results.durationS() - faultyS);
  }

  private FixScore scoreFixes() {
    Share faulty = Share.NONE;
    Share clean = Share.NONE;
    Share bad = Share.NONE;
    Share good = Share.NONE;
    Share unjudged = Share.NONE;
    Spread rawErrorM = Spread.NONE;
    Spread errorM = Spread.NONE;
    Spread faultErrorM = Spread.NONE;
    for (Map.Entry<Double, Geodetic> fix : scored(reference.fixes()).entrySet()) {
      double time = fix.getKey();
      boolean flagged = verdicts.flagged(time);
      double ownM = errorM(time, epochAt(time));
      unjudged = unjudged.with(!verdicts.judged(time));
      if (gnssFaults.stream().anyMatch(fault -> fault.covers(time, 0))) {
        faulty = faulty.with(flagged);
        faultErrorM = faultErrorM.with(ownM);
      } else if (reference.faults() != null
          && gnssFaults.stream().noneMatch(fault -> fault.covers(time, rules.graceS()))) {
        clean = clean.with(flagged);
      }
      double offM = reference.truth().errorM(time, fix.getValue());
      if (offM > rules.badM()) {
        bad = bad.with(flagged);
      } else if (offM < rules.goodM()) {
        good = good.with(flagged);
      }
      rawErrorM = rawErrorM.with(offM);
      errorM = errorM.with(ownM);
    }
    return new FixScore(
        faulty, clean, bad, good, unjudged, rawErrorM, errorM, faultErrorM, gapErrorM());
  }

  private Map<String, DetectorScore> scoreDetectors() {
    Set<Double> times = scored(reference.fixes()).keySet();
    Map<String, DetectorScore> scores = new TreeMap<>();
    scores.put(DetectorScore.OVERALL, verdicts.score(times, gnssFaults, results.end()));
    for (Map.Entry<String, Map<Double, Boolean>> detector : results.alarms().entrySet()) {
      Alarms alarms =
          new Alarms(
              detector.getValue(), reference.fixes().navigableKeySet(), thinned, rules.graceS());
      scores.put(detector.getKey(), alarms.score(times, gnssFaults, results.end()));
    }
    return scores;
  }

  private BoundScore scoreBounds() {
    BoundScore score = BoundScore.empty();
    for (Map.Entry<Double, Epoch> entry : scored(results.epochs()).entrySet()) {
      double time = entry.getKey();
      Epoch epoch = entry.getValue();
      double errorM = errorM(time, epoch);
      double heightM = epoch.position() == null ? Double.NaN : epoch.position().heightM();
      score.horizontal().add(epoch.hplM(), errorM);
      score.vertical().add(epoch.vplM(), reference.truth().heightErrorM(time, heightM));
      if (gnssFaults.stream().anyMatch(fault -> fault.covers(time, 0))) {
        score.horizontalInFaults().add(epoch.hplM(), errorM);
      }
    }
    return score;
  }

  private Spread gapErrorM() {
    Spread errorM = Spread.NONE;
    for (Map.Entry<Double, Epoch> epoch : scored(results.epochs()).entrySet()) {
      double time = epoch.getKey();
      if (reference.fixes().subMap(time - SAME_TIME_S, time + SAME_TIME_S).isEmpty()) {
        errorM = errorM.with(errorM(time, epoch.getValue()));
      }
    }
    return errorM;
  }

  private <T> Map<Double, T> scored(NavigableMap<Double, T> byTime) {
    double from = reference.start() + rules.warmUpS() - SAME_TIME_S;
    double to = reference.end() + SAME_TIME_S;
    return from < to ? byTime.subMap(from, to) : Map.of();
  }

  private double errorM(double time, Epoch epoch) {
    return epoch.position() == null ? Double.NaN : reference.truth().errorM(time, epoch.position());
  }

  private Epoch epochAt(double time) {
    Map.Entry<Double, Epoch> first = results.epochs().ceilingEntry(time - SAME_TIME_S);
    return first != null && first.getKey() < time + SAME_TIME_S ? first.getValue() : MISSING;
  }

  private static boolean sharesASecond(NavigableMap<Double, ?> byTime) {
    return byTime.keySet().stream().map(Math::floor).distinct().count() < byTime.size();
  }
}
