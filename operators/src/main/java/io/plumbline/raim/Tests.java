package io.plumbline.raim;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Thresholds;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Satellite;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an epoch's tests found.
 *
 * @param unitVariance (8) over all the measurements, against (10) divided alike
 * @param rivalOdds the chance of the likeliest rival explanation beside the best's; 0 for none
 */
public record Tests(Outcome unitVariance, List<Reading> readings, double rivalOdds) {
  /** Rival odds above this make an exclusion ambiguous. */
  public static final double AMBIGUOUS_ODDS = Isolation.RIVAL_ODDS;

  static final Tests NONE =
      new Tests(new Outcome(Detector.RAIM, Sensor.GNSS, "", Double.NaN, Double.NaN), List.of(), 0);

  /** What became of a measurement. */
  public enum Standing {
    PASSED,
    EXCLUDED,
    /** It or another is faulty, and the geometry cannot tell which. */
    DOUBTFUL
  }

  /**
   * The test of one satellite, or one axis of the odometry.
   *
   * @param w the size of (13) against its threshold; unjudged while it is in doubt
   * @param detectableM the minimal detectable bias (15)
   * @param separability the largest of (16) with any other measurement
   */
  public record Reading(
      Outcome w, Standing standing, double biasM, double detectableM, double separability) {
    public boolean isRange() {
      return w.sensor() == Sensor.SATELLITE;
    }
  }

  static Tests of(
      Isolation isolation, int[] ids, Limits limits, @Nullable Step step, double falseAlarm) {
    Parity all = isolation.all();
    Parity best = isolation.best().fit();
    long doubtful = isolation.doubtful();
    double delta = Levels.nonCentrality(falseAlarm);
    List<Reading> readings = new ArrayList<>();
    for (int i = 0; i < ids.length; i++) {
      Standing standing =
          Parity.has(doubtful, i)
              ? Standing.DOUBTFUL
              : Parity.has(best.excluded(), i) ? Standing.EXCLUDED : Standing.PASSED;
      Step axisOf = ids[i] < 3 ? step : null;
      boolean free =
          axisOf != null
              && standing == Standing.PASSED
              && axisOf.covarianceM2().row(ids[i]).get(ids[i]) >= OdometrySample.FREE_M2;
      if (free) {
        continue;
      }
      Outcome w =
          new Outcome(
              Detector.RAIM,
              axisOf == null ? Sensor.SATELLITE : axisOf.sensor(),
              axisOf == null ? Satellite.coded(ids[i]).label() : "odometry-" + "xyz".charAt(ids[i]),
              standing == Standing.DOUBTFUL ? Double.NaN : Math.abs(best.w(i)),
              Math.sqrt(limits.of(i, best.bias(i))));
      readings.add(
          new Reading(w, standing, best.bias(i), delta * best.biasSd(i), separability(all, i)));
    }
    int degrees = all.degrees();
    double threshold =
        degrees > 0 ? Thresholds.chiSquared(degrees, falseAlarm) / degrees : Double.NaN;
    return new Tests(
        new Outcome(Detector.RAIM, Sensor.GNSS, "", all.unitVariance(), threshold),
        readings,
        isolation.rivals().stream().mapToDouble(isolation::odds).max().orElse(0));
  }

  private static double separability(Parity all, int i) {
    double most = all.isTestable(i) ? 0 : Double.NaN;
    for (int j = 0; j < all.count(); j++) {
      most = j != i && all.isTestable(j) ? Math.max(most, all.separability(i, j)) : most;
    }
    return most;
  }

  /** The readings that did not pass. */
  public List<Reading> faults() {
    return readings.stream().filter(each -> each.standing() != Standing.PASSED).toList();
  }
}
