package io.plumbline.raim;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;

/**
 * The offsets between the constellations' clocks, as earlier snapshots gave them. The filter has
 * its own, but a wrong track bends those, and a snapshot must be able to speak against the track.
 */
final class Offsets implements Persistent {
  /** Slow errors that a constellation's ranges share pass for its offset. */
  private static final double LEAST_M2 = 0.5;

  /** The variance after one snapshot. */
  private static final double FIRST_M2 = 25;

  /** Snapshots this far apart count as independent. */
  private static final double APART_S = 5;

  private static final double MOST_WEIGHT = 20;

  /**
   * Both by a constellation's letter. A weight counts snapshots, and fades while there are none.
   */
  private final Map<Integer, Double> offsetsM = new TreeMap<>();

  private final Map<Integer, Double> weights = new TreeMap<>();

  boolean knows(char system) {
    return offsetsM.containsKey((int) system);
  }

  double offsetM(char system) {
    return offsetsM.getOrDefault((int) system, 0.0);
  }

  double varianceM2(char system) {
    return LEAST_M2 + FIRST_M2 / Math.pow(weights.getOrDefault((int) system, 1.0), 2);
  }

  /** The constellation with the most satellites, of those that are known if there is one. */
  char main(Sky sky) {
    return sky.systems()
        .chars()
        .mapToObj(letter -> (char) letter)
        .max(
            Comparator.comparing(this::knows)
                .thenComparingInt(system -> Long.bitCount(sky.members(system))))
        .orElseThrow();
  }

  void learn(Snapshot snapshot, RangeNoise noise, double dt) {
    Sky sky = snapshot.sky();
    char main = main(sky);
    double mainM = clockM(snapshot, main, noise) - offsetM(main);
    boolean sure = snapshot.fit().degrees() > 0 && snapshot.isolation().doubtful() == 0;
    double share = Math.min(1, dt / APART_S);
    weights.replaceAll((system, weight) -> weight * (1 - share / MOST_WEIGHT));
    for (char system : sky.systems().toCharArray()) {
      double seenM = clockM(snapshot, system, noise) - mainM;
      if (snapshot.isolation().blamesAlike(sky.members(system))) {
        offsetsM.clear();
        weights.clear();
        return;
      }
      if (sure && !Double.isNaN(seenM)) {
        double gain = knows(system) ? share : 1;
        double weight = weights.merge((int) system, gain, Double::sum);
        offsetsM.put((int) system, offsetM(system) + (seenM - offsetM(system)) * gain / weight);
      }
    }
    weights.values().removeIf(weight -> weight < 0.5);
    offsetsM.keySet().retainAll(weights.keySet());
  }

  /** The weighted mean of what a constellation's healthy ranges leave; NaN if it has none. */
  private static double clockM(Snapshot snapshot, char system, RangeNoise noise) {
    Sky sky = snapshot.sky();
    Vec3 antennaM = snapshot.fit().position();
    double sum = 0;
    double weight = 0;
    for (int i = 0; i < sky.count(); i++) {
      if (sky.system(i) == system && !Parity.has(snapshot.fit().excluded(), i)) {
        sum += sky.excessM(i, antennaM) / sky.varianceM2(i, noise);
        weight += 1 / sky.varianceM2(i, noise);
      }
    }
    return sum / weight;
  }

  @Override
  public void persist(Fields fields) {
    fields.table("offsets", offsetsM);
    fields.table("weights", weights);
  }
}
