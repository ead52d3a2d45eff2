package io.plumbline.navigation;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Waits for several fixes that lie on one plausible path, so that no lone fix starts the track. */
public final class Acquisition implements Persistent {
  private static final int MIN_FIXES = 5;
  private static final int MAX_FIXES = 12;
  private static final double MIN_SPAN_S = 1;
  private static final double MAX_SCATTER_M = 10;
  private static final double MAX_ACCELERATION_MPS2 = 10;
  private static final double MAX_SPEED_MPS = 350;
  private static final int WIDTH = 4;

  /** The path at its last fix, and the scatter of the fixes about it. */
  public record Start(Geodetic position, Vec3 velocityEnuMps, double scatterM, double spanS) {}

  /** Time, latitude, longitude and height of each fix, oldest first. */
  private double[] fixes = new double[0];

  public @Nullable Start add(Fix fix) {
    int kept = Math.min(fixes.length, WIDTH * (MAX_FIXES - 1));
    fixes = Arrays.copyOfRange(fixes, fixes.length - kept, fixes.length + WIDTH);
    Geodetic at = fix.position();
    double[] row = {fix.time(), at.latDeg(), at.lonDeg(), at.heightM()};
    System.arraycopy(row, 0, fixes, kept, WIDTH);
    int count = fixes.length / WIDTH;
    if (count < MIN_FIXES || (fix.time() - fixes[0] < MIN_SPAN_S && count < MAX_FIXES)) {
      return null;
    }
    Start start = fit(fix, count);
    fixes = Arrays.copyOfRange(fixes, start == null ? WIDTH : fixes.length, fixes.length);
    return start;
  }

  /** Fits p + v t + a t^2 / 2 by least squares, with t in units of the span. */
  private @Nullable Start fit(Fix last, int count) {
    double span = last.time() - fixes[0];
    DMatrixRMaj design = new DMatrixRMaj(count, 3);
    DMatrixRMaj enu = new DMatrixRMaj(count, 3);
    for (int k = 0; k < count; k++) {
      int at = WIDTH * k;
      double t = (fixes[at] - last.time()) / span;
      Vec3 point = last.position().enuTo(new Geodetic(fixes[at + 1], fixes[at + 2], fixes[at + 3]));
      System.arraycopy(new double[] {1, t, t * t / 2}, 0, design.data, 3 * k, 3);
      System.arraycopy(point.toArray(), 0, enu.data, 3 * k, 3);
    }
    DMatrixRMaj path = new DMatrixRMaj(3, 3);
    if (!CommonOps_DDRM.solve(design, enu, path)) {
      return null;
    }
    CommonOps_DDRM.multAdd(-1, design, path, enu);
    double squares = 0;
    for (int k = 0; k < count; k++) {
      squares += Math.pow(Vec3.of(enu.data, 3 * k).horizontalNorm(), 2);
    }
    double scatter = Math.sqrt(squares / (2 * (count - 3)));
    Vec3 velocity = Vec3.of(path.data, 3).times(1 / span);
    double bendM = Vec3.of(path.data, 6).norm();
    // Far-apart fixes of a healthy vehicle need not lie on one parabola.
    double manoeuvreM = 0.02 * span * span;
    boolean plausible =
        scatter < MAX_SCATTER_M + manoeuvreM
            && bendM < MAX_ACCELERATION_MPS2 * span * span + 20 * scatter
            && velocity.norm() < MAX_SPEED_MPS;
    return plausible ? new Start(last.position(), velocity, scatter, span) : null;
  }

  @Override
  public void persist(Fields fields) {
    fixes = fields.numbers("fixes", fixes);
  }
}
