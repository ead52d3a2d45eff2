package io.plumbline.setup;

import io.plumbline.geo.Axes;
import io.plumbline.geo.Vec3;
import io.plumbline.settings.SetupSettings;
import io.plumbline.settings.SetupSettings.Unit;
import java.util.ArrayList;
import java.util.List;

/** Holds what the IMU felt against what was seen, under each set-up that it might have. */
final class Lineup {
  /** A set-up, and how well the IMU fits under it. The lag is in the trace's steps. */
  record Fit(int lag, Axes axes, Unit gyroUnit, Match all, Match turn) {
    double misfit() {
      return all.misfit();
    }
  }

  private final Trace trace;
  private final Setup setup;
  private final Axes axes;
  private final double periodS;
  private final boolean ground;
  private final Manoeuvres seen;

  /** On the ground there is one; in the air, one for each of {@link #units}. */
  private final List<Manoeuvres> felt = new ArrayList<>();

  private final List<Unit> units = new ArrayList<>();

  /** The four ways to face, starting with the present one, and then their mirror images. */
  private final List<Axes> facings = new ArrayList<>();

  Lineup(Trace trace, Setup setup, double periodS, Manoeuvres seen) {
    this.trace = trace;
    this.setup = setup;
    this.axes = setup.axes();
    this.periodS = periodS;
    this.ground = setup.ground();
    this.seen = seen;
    units.add(setup.gyroUnit());
    for (Unit unit : SetupSettings.GYRO_UNITS) {
      // An IMU gives increments on all six axes, or on none.
      if (!units.contains(unit) && unit.increment() == setup.accelUnit().increment()) {
        units.add(unit);
      }
    }
    double accelFactor = setup.accelUnit().factor(periodS);
    if (ground) {
      felt.add(Manoeuvres.feltOnGround(trace, axes, accelFactor));
    } else {
      units.forEach(
          u -> felt.add(Manoeuvres.feltInAir(trace, axes, accelFactor, u.factor(periodS))));
    }
    for (int mirror = 1; mirror >= -1; mirror -= 2) {
      Vec3 forward = Vec3.UNIT_X;
      for (int quarter = 0; quarter < 4; quarter++) {
        Vec3 left = Vec3.UNIT_Z.cross(forward);
        facings.add(axes.then(forward, left.times(mirror), Vec3.UNIT_Z));
        forward = left;
      }
    }
  }

  /** Every set-up at one lag. The first is the present one. */
  List<Fit> at(int lag) {
    List<Fit> fits = new ArrayList<>();
    for (int i = 0; i < felt.size(); i++) {
      Manoeuvres own = felt.get(i);
      Match xx = own.x().against(seen.x(), lag);
      Match yy = own.y().against(seen.y(), lag);
      Match yx = own.y().against(seen.x(), lag);
      Match xy = own.x().against(seen.y(), lag);
      if (!ground) {
        // The best of all headings: the size of the sum of (felt x + i y) conj(seen x + i y).
        Match both = xx.plus(yy);
        double shared = Math.hypot(both.shared(), yx.shared() - xy.shared());
        Match all = new Match(shared, both.felt(), both.seen(), both.seconds());
        fits.add(new Fit(lag, axes, units.get(i), all, all));
        continue;
      }
      Match rawTurn = own.turn().against(seen.turn(), lag);
      Match[] forward = {xx, yx, xx.scaled(-1), yx.scaled(-1)};
      Match[] left = {yy, xy.scaled(-1), yy.scaled(-1), xy};
      for (Unit unit : units) {
        Match turn = rawTurn.scaled(unit.factor(periodS));
        for (int f = 0; f < facings.size(); f++) {
          Match level = forward[f % 4].plus(left[f % 4].scaled(f < 4 ? 1 : -1));
          fits.add(new Fit(lag, facings.get(f), unit, level.plus(turn), turn));
        }
      }
    }
    return fits;
  }

  /** Every set-up at each lag within {@code reach} of {@code lag}. */
  List<Fit> around(int lag, int reach) {
    List<Fit> fits = new ArrayList<>();
    for (int each = lag - reach; each <= lag + reach; each++) {
      fits.addAll(at(each));
    }
    return fits;
  }

  /** The same set-up at another lag. */
  private Fit moved(Fit fit, int lag) {
    return at(lag).stream()
        .filter(other -> other.axes().equals(fit.axes()) && other.gyroUnit().equals(fit.gyroUnit()))
        .findFirst()
        .orElseThrow();
  }

  /** A fit's lag in seconds, between the steps. */
  double lateS(Fit fit) {
    return Lags.lowest(fit.lag(), lag -> timing(fit, lag));
  }

  /** As {@link FineTiming#lateS}. Flight has no second way, so it keeps the present clock. */
  double fineLateS(Fit fit) {
    Setup fitting = setup.withAxes(fit.axes()).withGyroUnit(fit.gyroUnit());
    return ground
        ? FineTiming.of(trace, fitting, periodS, seen, fit.lag()).lateS(setup.imuLateS())
        : setup.imuLateS();
  }

  /** By what factor the fit is worse at this lag than at its best. */
  double gain(Fit fit, int lag) {
    return timing(fit, lag) / timing(fit, Lags.of(lateS(fit)));
  }

  /** Slopes do not disturb the gyro, so it times a drive best, where there is a turn. */
  private double timing(Fit fit, int lag) {
    boolean byTurn =
        fit.turn().shared() > Comparison.TURN_ENERGY && fit.turn().misfit() < fit.misfit();
    Fit moved = moved(fit, lag);
    return (byTurn ? moved.turn() : moved.all()).misfit();
  }
}
