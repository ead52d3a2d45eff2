package io.plumbline.raim;

import io.plumbline.detect.Thresholds;
import io.plumbline.geo.Covariance;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.integrity.ProtectionLevels.Bounds;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import org.jspecify.annotations.Nullable;

/**
 * Protection levels by solution separation. If an explanation is right, the truth lies within K
 * sigmas of its solution. So PL = the largest of |estimate - solution| + K sigma, over all the
 * explanations that may be right, with up to one fault more than the best has. That rests on one
 * epoch's ranges, and holds whatever has become of the filter.
 */
final class Levels implements Persistent {
  /** The limits are set against false alarms, and make a fault this much rarer than it may be. */
  private static final double CAUTION = 3000;

  /** What is left of the atmosphere moves all ranges together, and so leaves no residual. */
  private static final double UNSEEN_M = 3;

  private static final double UNSEEN_UP_M = 10;

  /** How fast dead reckoning on odometry may go astray: by distance, and in m/s. */
  private static final double DRIFT_SHARE = 0.1;

  private static final double DRIFT_MPS = 0.5;

  private static final int AMPLE_DEGREES = 3;

  private final double risk;

  /** The last bounds that ranges gave, with the drift since, and how far ranges have pulled. */
  private double horizontalM = Double.NaN;

  private double verticalM = Double.NaN;
  private Vec3 pulledM = Vec3.ZERO;

  Levels(double risk) {
    this.risk = risk;
  }

  /** The track has moved on. Only an attitude and sound odometry carry a bound along with it. */
  void reckon(boolean carried, double dt, double speedMps, Vec3 pullM) {
    double driftM = carried ? (DRIFT_MPS + DRIFT_SHARE * speedMps) * dt : Double.NaN;
    horizontalM += driftM;
    verticalM += driftM;
    pulledM = pulledM.plus(pullM);
  }

  /** What the ranges give now; or, where few are left, what they gave before if that is less. */
  Bounds bounds(@Nullable Snapshot snapshot, Geodetic estimate, double doubt) {
    Bounds now = snapshot == null ? Bounds.NONE : separation(snapshot, estimate, doubt);
    double carriedM = horizontalM + pulledM.horizontalNorm();
    boolean ample = snapshot != null && snapshot.fit().degrees() >= AMPLE_DEGREES;
    if (Double.isNaN(now.horizontalM()) || (!ample && carriedM < now.horizontalM())) {
      return new Bounds(carriedM, verticalM + Math.abs(pulledM.z()));
    }
    horizontalM = now.horizontalM();
    verticalM = now.verticalM();
    pulledM = Vec3.ZERO;
    return now;
  }

  private Bounds separation(Snapshot snapshot, Geodetic estimate, double doubt) {
    Isolation isolation = snapshot.isolation();
    Parity best = snapshot.fit();
    if (Double.isInfinite(detectableM(best, 1))) {
      return Bounds.NONE;
    }
    Vec3 estimateM = snapshot.sky().origin.enuTo(estimate);
    double scale = Math.max(doubt, best.unitVariance());
    double acrossM = 0;
    double upM = 0;
    for (Explanation each : isolation.tried()) {
      double chance = Math.min(1, CAUTION * isolation.odds(each));
      if (each.size() <= isolation.best().size() + 1 && chance > risk) {
        // The Rayleigh quantile, which also covers the normal one.
        double sigmas = Math.sqrt(-2 * Math.log(risk / chance));
        Vec3 apartM = each.fit().position().minus(estimateM);
        Covariance noiseM2 = each.fit().positionCovariance().times(scale);
        acrossM = Math.max(acrossM, apartM.horizontalNorm() + sigmas * noiseM2.horizontalSd());
        upM = Math.max(upM, Math.abs(apartM.z()) + sigmas * Math.sqrt(noiseM2.zz()));
      }
    }
    return new Bounds(acrossM + UNSEEN_M, upM + UNSEEN_UP_M);
  }

  /**
   * The furthest that one range's minimal detectable bias moves a snapshot horizontally; infinite
   * if some range can move it unseen.
   */
  static double detectableM(Parity fit, double nonCentrality) {
    double mostM = fit.degrees() > 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int i = 0; i < fit.count(); i++) {
      if (!Parity.has(fit.excluded(), i) && fit.slope(i).norm() > 1e-4) {
        mostM = Math.max(mostM, nonCentrality * fit.biasSd(i) * fit.slope(i).horizontalNorm());
      }
    }
    return mostM;
  }

  /** The delta of (15) for a two-sided test that finds the bias 80 % of the time: 2.8 at 5 %. */
  static double nonCentrality(double falseAlarm) {
    return Math.sqrt(Thresholds.chiSquared(1, falseAlarm)) + 0.8416;
  }

  @Override
  public void persist(Fields fields) {
    horizontalM = fields.number("horizontal", horizontalM);
    verticalM = fields.number("vertical", verticalM);
    pulledM = fields.vector("pulled", pulledM);
  }
}
