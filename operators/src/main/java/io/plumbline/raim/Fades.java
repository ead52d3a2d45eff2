package io.plumbline.raim;

import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How far each satellite's C/N0 is below its own recent best. A reflection is weak. */
final class Fades implements Persistent {
  /** The best is forgotten faster than a setting satellite weakens, in dB a second. */
  private static final double FORGETTING = 0.01;

  /** A best that has sunk to this is of a satellite long gone. */
  private static final double GONE_DBHZ = 10;

  private final Map<Integer, Double> bestDbHz = new TreeMap<>();
  private final Map<Integer, Double> fadesDb = new TreeMap<>();

  void hear(List<Range> ranges, double dt) {
    bestDbHz.replaceAll((code, best) -> best - FORGETTING * dt);
    bestDbHz.values().removeIf(best -> best < GONE_DBHZ);
    fadesDb.clear();
    for (Range range : ranges) {
      if (!Double.isNaN(range.cn0DbHz())) {
        int code = range.satellite().code();
        fadesDb.put(code, bestDbHz.merge(code, range.cn0DbHz(), Math::max) - range.cn0DbHz());
      }
    }
  }

  /** In the epoch that was heard last; NaN if it is not known. */
  double fadeDb(int code) {
    return fadesDb.getOrDefault(code, Double.NaN);
  }

  @Override
  public void persist(Fields fields) {
    fields.table("best", bestDbHz);
  }
}
