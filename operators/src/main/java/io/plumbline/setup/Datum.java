package io.plumbline.setup;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.raim.RoughFix;
import io.plumbline.sample.Fix;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;

/** Compares the fixes' heights with the pseudoranges', which are above the ellipsoid by nature. */
final class Datum implements Persistent {
  private static final double EVERY_S = 5;
  private static final int ENOUGH = 24;
  private static final int LEAST = 8;

  /** An atmosphere that is left in the ranges lifts their solution, by up to about 20 m. */
  private static final double ABOVE_M = 25;

  private static final double BELOW_M = 12;

  /** The geoid is nowhere further from the ellipsoid. */
  private static final double MOST_M = 120;

  private static final double AGREEMENT_M = 15;

  private double fixTime = Double.NaN;
  private Geodetic fixPlace = new Geodetic(0, 0, 0);
  private double comparedTime = Double.NaN;

  /** The ranges' height less the fixes', each time that the two agreed horizontally. */
  private double[] offsetsM = new double[0];

  void add(Fix fix) {
    fixTime = fix.time();
    fixPlace = fix.position();
  }

  void add(Pseudoranges epoch) {
    if (!(epoch.time() - fixTime < 1.05)
        || epoch.time() - comparedTime < EVERY_S
        || epoch.ranges().size() < 5) {
      return;
    }
    comparedTime = epoch.time();
    Vec3 offsetM = RoughFix.of(epoch.ranges(), fixPlace).map(fixPlace::enuTo).orElse(Vec3.ABSENT);
    // The fix may be a second old, so this is a loose test: it keeps wild solutions out.
    if (offsetM.horizontalNorm() < 3 * AGREEMENT_M) {
      offsetsM = Arrays.copyOf(offsetsM, offsetsM.length + 1);
      offsetsM[offsetsM.length - 1] = offsetM.z();
    }
  }

  boolean isComplete() {
    return offsetsM.length >= ENOUGH;
  }

  boolean isUsable() {
    return offsetsM.length >= LEAST;
  }

  /** How far the fixes' datum lies above the ellipsoid; 0 unless that is large and steady. */
  double offsetM() {
    double[] sorted = Arrays.stream(offsetsM).sorted().toArray();
    double low = sorted[sorted.length / 4];
    double median = sorted[sorted.length / 2];
    double high = sorted[3 * sorted.length / 4];
    boolean large = (low > ABOVE_M || high < -BELOW_M) && Math.abs(median) < MOST_M;
    return large && high - low < AGREEMENT_M ? median : 0;
  }

  @Override
  public void persist(Fields fields) {
    fixTime = fields.number("fix-time", fixTime);
    fixPlace = fields.point("fix-place", fixPlace);
    comparedTime = fields.number("compared-time", comparedTime);
    offsetsM = fields.numbers("offsets", offsetsM);
  }
}
