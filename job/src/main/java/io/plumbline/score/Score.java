package io.plumbline.score;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * The measures of one drive, or of several together.
 *
 * @param falseIncidents those that belong to no known fault, on drives that have faults.csv
 * @param healthyHours the time on those drives outside every fault and its grace time
 * @param detectors by name, over the drives that have faults.csv and on which each one ran
 * @param thinned whether any drive's epochs were kept at one a second, with fixes coming faster
 */
public record Score(
    List<FaultScore> faults,
    int incidents,
    int falseIncidents,
    double healthyHours,
    FixScore fixes,
    Map<String, DetectorScore> detectors,
    BoundScore bounds,
    boolean thinned) {

  /** Pools the counts, so that a long drive weighs more than a short one. */
  public static Score total(List<Score> scores) {
    Map<String, DetectorScore> detectors = new TreeMap<>();
    for (Score score : scores) {
      score.detectors.forEach((name, own) -> detectors.merge(name, own, DetectorScore::plus));
    }
    return new Score(
        scores.stream().flatMap(score -> score.faults.stream()).toList(),
        scores.stream().mapToInt(Score::incidents).sum(),
        scores.stream().mapToInt(Score::falseIncidents).sum(),
        scores.stream().mapToDouble(Score::healthyHours).sum(),
        scores.stream().map(Score::fixes).reduce(FixScore.NONE, FixScore::plus),
        detectors,
        BoundScore.total(scores.stream().map(Score::bounds).toList()),
        scores.stream().anyMatch(Score::thinned));
  }

  public Share detected() {
    return new Share(faults.stream().filter(FaultScore::detected).count(), faults.size());
  }

  /** Of the faults that were detected. */
  public Share rightSensor() {
    return new Share(faults.stream().filter(FaultScore::rightSensor).count(), detected().count());
  }

  public Spread detectS() {
    return spread(FaultScore::detectS);
  }

  /** Leaves out the faults that {@link #neverCleared} counts. */
  public Spread clearS() {
    return spread(FaultScore::clearS);
  }

  public long neverCleared() {
    return faults.stream().filter(fault -> Double.isInfinite(fault.clearS())).count();
  }

  /** NaN if no healthy time is known. */
  double falseIncidentsPerHour() {
    return healthyHours > 0 ? falseIncidents / healthyHours : Double.NaN;
  }

  private Spread spread(ToDoubleFunction<FaultScore> measure) {
    Spread spread = Spread.NONE;
    for (FaultScore fault : faults) {
      spread = spread.with(measure.applyAsDouble(fault));
    }
    return spread;
  }
}
