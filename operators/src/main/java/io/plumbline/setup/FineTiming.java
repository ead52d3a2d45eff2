package io.plumbline.setup;

import io.plumbline.geo.Vec3;

/**
 * Times a ground vehicle's IMU to a fraction of a second, in two ways that err differently. The
 * turns are sharp, but an antenna ahead of the rear axle turns early. The changes of speed do not
 * depend on the antenna, but slopes blur them.
 *
 * @param byTurnsS how late the IMU is; NaN while the turns do not say
 */
record FineTiming(double byTurnsS, double bySpeedS) {
  /** The filter learns a smaller offset by itself, and more exactly. */
  static final double LEAST_S = 0.38;

  private static final double ENERGY = 2;
  private static final double MISFIT = 0.1;

  /** Searches from {@code lag}, with the axes and units of {@code setup}. */
  static FineTiming of(Trace trace, Setup setup, double periodS, Manoeuvres seen, int lag) {
    Vec3[] force = trace.forces(setup.axes(), setup.accelUnit().factor(periodS));
    Vec3[] rate = trace.rates(setup.axes(), setup.gyroUnit().factor(periodS));
    Vec3[] acceleration = Manoeuvres.lessGravity(force, rate);
    Series turn =
        Series.of(rate.length, k -> Manoeuvres.TURN_MPS * rate[k].z()).smoothed().spanned();
    // Taking the changes twice removes the ramp that a gyro's bias leaves in the tilt.
    Series ahead = Manoeuvres.felt(Series.of(force.length, k -> acceleration[k].x())).changes();
    return new FineTiming(
        lateS(turn, seen.turn(), lag),
        lateS(ahead, seen.x().faded(Manoeuvres.LEVELLING_S).changes(), lag));
  }

  /**
   * How late the IMU is: by as much as both ways agree on, since the filter learns the rest. That
   * is {@code presentS} if either finds little, and NaN while one has yet to speak.
   */
  double lateS(double presentS) {
    double turns = byTurnsS - presentS;
    double speed = bySpeedS - presentS;
    if (Math.abs(turns) < LEAST_S || Math.abs(speed) < LEAST_S || turns * speed < 0) {
      return presentS;
    }
    return presentS + Math.copySign(Math.min(Math.abs(turns), Math.abs(speed)), turns);
  }

  private static double lateS(Series felt, Series seen, int lag) {
    double lateS = Lags.lowest(lag, each -> felt.against(seen, each).misfit());
    Match match = felt.against(seen, Lags.of(lateS));
    return match.shared() > ENERGY && match.misfit() < MISFIT ? lateS : Double.NaN;
  }
}
