package io.plumbline.setup;

import io.plumbline.setup.Lineup.Fit;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides what one look at the trace says of the IMU's clock, its facing and its gyros' unit.
 * Energies are integrals of squared acceleration, in m2/s3: pulling away at 1 m/s2 gives about 2.
 */
final class Comparison {
  /**
   * @param setup the one that fits clearly, which may be the present one; null if none does yet
   * @param gyrosSeen whether a turn has shown the gyros' unit too
   * @param doubted whether the IMU contradicts what was seen
   * @param unexplained whether more was seen than the IMU felt
   * @param promising whether another set-up fits better, though not yet clearly
   */
  record Result(
      @Nullable Setup setup,
      boolean gyrosSeen,
      boolean doubted,
      boolean unexplained,
      boolean promising) {}

  static final double GOOD_MISFIT = 0.3;

  /** A set-up is clear when every rival's misfit is this many times its own. */
  static final double MARGIN = 2;

  static final double CONFIRMING_ENERGY = 3;
  static final double CORRECTING_ENERGY = 8;
  static final double TURN_ENERGY = 2;
  private static final double DOUBTING_ENERGY = 0.5;

  /** What a road's changes of slope add to the felt energy each second. */
  private static final double SLOPES_POWER = 0.03;

  /** A smaller offset needs {@link FineTiming}. */
  private static final double PLAIN_OFFSET_S = 1.2;

  /** With less overlap than this, a far lag may fit by chance. */
  private static final double LEAST_OVERLAP_S = 25;

  private final Setup setup;
  private final Lineup lineup;
  private final int lag;
  private final boolean wasParked;

  /** {@code wasParked} is whether the fixes have shown a standstill, and so are not all noise. */
  Comparison(Setup setup, Lineup lineup, double lateS, boolean wasParked) {
    this.wasParked = wasParked;
    this.setup = setup;
    this.lineup = lineup;
    this.lag = Lags.of(lateS);
  }

  /**
   * @param reach how far to search the IMU's clock, if the present one does not fit
   * @param anchored whether a far offset has been ruled out already
   * @param ripe whether the trace is long enough for the furthest offset to have shown itself
   * @param energy what it takes to change the set-up
   */
  Result judge(int reach, boolean anchored, boolean ripe, double energy) {
    Fit present = lineup.at(lag).get(0);
    Match match = present.all();
    // Noise in the fixes adds to what is seen, but not to its share in what is felt.
    boolean doubted =
        match.felt() > DOUBTING_ENERGY + SLOPES_POWER * match.seconds()
            && match.shared() < 0.3 * match.felt();
    doubted |= wasParked && match.seen() > DOUBTING_ENERGY && match.felt() < 0.1 * match.seen();
    boolean unexplained = match.seen() > 0.1 && match.bareMisfit() > GOOD_MISFIT;
    if (match.felt() + match.seen() < DOUBTING_ENERGY && reach <= Lags.NEAR) {
      return new Result(null, false, false, unexplained, false);
    }
    List<Fit> fits = lineup.around(lag, Lags.NEAR);
    Fit best = best(fits, fit -> true);
    boolean searched = reach > Lags.NEAR && !(isPresent(best, present) && isGood(best, energy));
    if (searched) {
      fits = lineup.around(lag, reach);
      best = best(fits, fit -> true);
    }
    Fit found = withPlausibleUnit(fits, withPlausibleHand(fits, best));
    double roughS = lineup.lateS(found);
    boolean plain = Math.abs(roughS - setup.imuLateS()) > PLAIN_OFFSET_S;
    boolean suspect = Math.abs(roughS - setup.imuLateS()) > FineTiming.LEAST_S / 2;
    double lateS =
        plain && lineup.gain(found, lag) > 1.3
            ? roughS
            : suspect ? lineup.fineLateS(found) : setup.imuLateS();
    boolean retimed = Math.abs(lateS - setup.imuLateS()) > 0;
    // An offset that may yet be shown keeps the question open, for a while.
    boolean pending = Double.isNaN(lateS) && !ripe;
    boolean changed =
        retimed || !found.axes().equals(setup.axes()) || !found.gyroUnit().equals(setup.gyroUnit());
    boolean better = match.misfit() > GOOD_MISFIT && found.misfit() < match.misfit() / MARGIN;
    boolean promising =
        changed
            && found.misfit() < 0.5
            && found.all().shared() > CONFIRMING_ENERGY / 2
            && (better || (retimed && !plain));
    boolean gyrosSeen = showsUnit(fits, found);
    boolean clear =
        isGood(found, changed ? energy : CONFIRMING_ENERGY)
            && !pending
            && (ripe || anchored || !mayBeChance(found))
            && (!plain || (retimed && canBeTimed(found)))
            && standsOut(fits, found)
            && (gyrosSeen || found.gyroUnit().equals(setup.gyroUnit()))
            // Until far lags have been tried, a near one may be a chance likeness.
            && (!changed || searched || anchored);
    if (!clear) {
      boolean lead = pending && Math.abs(roughS - setup.imuLateS()) > FineTiming.LEAST_S;
      return new Result(null, false, doubted || promising, unexplained || lead, promising);
    }
    Setup fitting = setup.withAxes(found.axes()).withGyroUnit(found.gyroUnit());
    return new Result(
        retimed ? fitting.withImuLate(lateS) : fitting, gyrosSeen, false, false, false);
  }

  /** One start looks like another, and like a stop seen by an IMU that faces back. */
  private boolean mayBeChance(Fit found) {
    return Math.abs(found.lag() - lag) > Lags.of(PLAIN_OFFSET_S) - 2
        || (!found.axes().equals(setup.axes())
            && (found.misfit() > 0.15 || found.all().shared() < 12));
  }

  /** Two mistakes at once take more evidence than a short drive's last word may give. */
  private boolean canBeTimed(Fit found) {
    return found.all().seconds() > LEAST_OVERLAP_S
        && (found.axes().equals(setup.axes()) || found.all().shared() > 1.5 * CORRECTING_ENERGY);
  }

  private static boolean isPresent(Fit fit, Fit present) {
    return fit.axes().equals(present.axes())
        && fit.gyroUnit().equals(present.gyroUnit())
        && Math.abs(fit.lag() - present.lag()) <= 1;
  }

  private static boolean isGood(Fit fit, double energy) {
    return fit.all().shared() > energy && fit.misfit() < GOOD_MISFIT;
  }

  /** Without both a turn and a change of speed, mirrored axes fit as well as the right ones. */
  private Fit withPlausibleHand(List<Fit> fits, Fit best) {
    Fit present = best(fits, fit -> fit.axes().equals(setup.axes()));
    Fit rightHanded = best(fits, fit -> fit.axes().handedness() > 0 || fit.equals(present));
    Fit usual = present.misfit() < 1.1 * rightHanded.misfit() ? present : rightHanded;
    return MARGIN * best.misfit() < usual.misfit() && best.turn().misfit() < GOOD_MISFIT
        ? best
        : usual;
  }

  /** Without a turn, the unit that makes the gyros read least would always fit best. */
  private Fit withPlausibleUnit(List<Fit> fits, Fit best) {
    Fit present = best(fits, fit -> isBeside(fit, best) && fit.gyroUnit().equals(setup.gyroUnit()));
    return showsUnit(fits, best) || MARGIN * best.misfit() < present.misfit() ? best : present;
  }

  private static boolean showsUnit(List<Fit> fits, Fit found) {
    Match turn = found.turn();
    return turn.bareMisfit() < GOOD_MISFIT
        && (turn.shared() > TURN_ENERGY || turn.seconds() > 20)
        && fits.stream()
            .filter(fit -> isBeside(fit, found) && !fit.gyroUnit().equals(found.gyroUnit()))
            .allMatch(fit -> fit.turn().bareMisfit() > MARGIN * turn.bareMisfit());
  }

  private static boolean standsOut(List<Fit> fits, Fit found) {
    return fits.stream()
        .filter(fit -> fit.axes().handedness() == found.axes().handedness())
        .filter(
            fit ->
                !fit.axes().equals(found.axes()) || Math.abs(fit.lag() - found.lag()) > Lags.NEAR)
        .allMatch(fit -> weight(fit) > MARGIN * weight(found) || isOnSlope(fits, fit, found));
  }

  /** Slow manoeuvres make a wide dip, whose sides are no rivals. */
  private static boolean isOnSlope(List<Fit> fits, Fit fit, Fit found) {
    int toward = fit.lag() + Integer.signum(found.lag() - fit.lag());
    return fit.axes().equals(found.axes())
        && fits.stream()
            .anyMatch(
                next ->
                    next.lag() == toward
                        && next.axes().equals(fit.axes())
                        && next.misfit() < fit.misfit());
  }

  private static boolean isBeside(Fit fit, Fit other) {
    return fit.lag() == other.lag() && fit.axes().equals(other.axes());
  }

  private static Fit best(List<Fit> fits, Predicate<Fit> among) {
    Fit best = null;
    double least = Double.NaN;
    for (Fit fit : fits) {
      // The weight is the cheaper test, and few fits pass it.
      double weight = weight(fit);
      if ((best == null || Double.compare(weight, least) < 0) && among.test(fit)) {
        best = fit;
        least = weight;
      }
    }
    return Objects.requireNonNull(best);
  }

  /** A far lag leaves little overlap, in which anything may fit; so little counts against it. */
  private static double weight(Fit fit) {
    Match all = fit.all();
    return 1 - 2 * all.shared() / (all.felt() + all.seen() + 1);
  }
}
