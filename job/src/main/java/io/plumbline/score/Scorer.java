package io.plumbline.score;

import static io.plumbline.score.Track.SAME_TIME_S;

import io.plumbline.geo.Geodetic;
import io.plumbline.score.Results.Epoch;
import io.plumbline.score.Results.Incident;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;

/** Takes every measure of one drive. */
final class Scorer {
  private static final Epoch MISSING = new Epoch(null, false, false);

  private final Reference reference;
  private final Results results;
  private final Rules rules;
  private final List<KnownFault> faults;
  private final boolean thinned;

  Scorer(Reference reference, Results results, Rules rules) {
    this.reference = reference;
    this.results = results;
    this.rules = rules;
    faults = Objects.requireNonNullElse(reference.faults(), List.of());
    thinned = !results.fullDetail() && sharesASecond(reference.fixes());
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
        thinned);
  }

  private boolean belongs(Incident incident, KnownFault fault) {
    return fault.covers(incident.raised(), rules.graceS());
  }

  private FaultScore scoreFault(KnownFault fault) {
    List<Incident> own =
        results.incidents().stream()
            .filter(incident -> belongs(incident, fault))
            .filter(incident -> fault.isNamedBy(incident.sensor()) || !claimed(incident))
            .sorted(Comparator.comparingDouble(Incident::raised))
            .toList();
    List<String> named =
        own.stream().map(Incident::sensor).filter(sensor -> !sensor.equals("unknown")).toList();
    // An alarm at the jump back to the truth has not detected a fault that lasted for long.
    double firstRaised = own.isEmpty() ? Double.NaN : own.get(0).raised();
    boolean detected = firstRaised < Math.max(fault.end(), fault.start() + rules.graceS());
    double lastEnd = own.stream().mapToDouble(Incident::end).max().orElse(Double.NaN);
    Share flagged = Share.NONE;
    if (fault.isGnss()) {
      for (double time : reference.fixes().subMap(fault.start(), fault.end()).keySet()) {
        flagged = flagged.with(verdict(time).flagged());
      }
    }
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
        sinceEnd(fault, lastEnd),
        flagged,
        flagged.count() > 0 ? sinceEnd(fault, acceptedAgain(fault)) : Double.NaN,
        errorM.max());
  }

  /** When faults overlap, an incident that names one of them says nothing about the others. */
  private boolean claimed(Incident incident) {
    return faults.stream().anyMatch(f -> belongs(incident, f) && f.isNamedBy(incident.sensor()));
  }

  /** An alarm that is still on says nothing if the drive ends within the grace time. */
  private double sinceEnd(KnownFault fault, double cleared) {
    boolean cutShort = Double.isInfinite(cleared) && fault.end() + rules.graceS() > results.end();
    return cutShort ? Double.NaN : Math.max(0, cleared - fault.end());
  }

  /** The first accepted fix after the fault that no flagged fix follows within the grace time. */
  private double acceptedAgain(KnownFault fault) {
    double since = Double.POSITIVE_INFINITY;
    for (double time : reference.fixes().tailMap(fault.end()).keySet()) {
      if (time > since + rules.graceS()) {
        break;
      }
      Epoch epoch = verdict(time);
      if (epoch.flagged()) {
        since = Double.POSITIVE_INFINITY;
      } else if (epoch.judged()) {
        since = Math.min(since, time);
      }
    }
    return since;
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
    List<KnownFault> gnssFaults = faults.stream().filter(KnownFault::isGnss).toList();
    Share faulty = Share.NONE;
    Share clean = Share.NONE;
    Share bad = Share.NONE;
    Share good = Share.NONE;
    Share unjudged = Share.NONE;
    Spread rawErrorM = Spread.NONE;
    Spread errorM = Spread.NONE;
    for (Map.Entry<Double, Geodetic> fix : scored(reference.fixes()).entrySet()) {
      double time = fix.getKey();
      Epoch verdict = verdict(time);
      unjudged = unjudged.with(!verdict.judged());
      if (gnssFaults.stream().anyMatch(fault -> fault.covers(time, 0))) {
        faulty = faulty.with(verdict.flagged());
      } else if (reference.faults() != null
          && gnssFaults.stream().noneMatch(fault -> fault.covers(time, rules.graceS()))) {
        clean = clean.with(verdict.flagged());
      }
      double offM = reference.truth().errorM(time, fix.getValue());
      if (offM > rules.badM()) {
        bad = bad.with(verdict.flagged());
      } else if (offM < rules.goodM()) {
        good = good.with(verdict.flagged());
      }
      rawErrorM = rawErrorM.with(offM);
      errorM = errorM.with(errorM(time, epochAt(time)));
    }
    return new FixScore(faulty, clean, bad, good, unjudged, rawErrorM, errorM, gapErrorM());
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
    return firstEpoch(time - SAME_TIME_S, time + SAME_TIME_S);
  }

  /** In thinned results the one row of a second has to speak for all its fixes. */
  private Epoch verdict(double time) {
    return thinned ? firstEpoch(Math.floor(time), Math.floor(time) + 1) : epochAt(time);
  }

  private Epoch firstEpoch(double from, double to) {
    Map.Entry<Double, Epoch> first = results.epochs().ceilingEntry(from);
    return first != null && first.getKey() < to ? first.getValue() : MISSING;
  }

  private static boolean sharesASecond(NavigableMap<Double, ?> byTime) {
    return byTime.keySet().stream().map(Math::floor).distinct().count() < byTime.size();
  }
}
