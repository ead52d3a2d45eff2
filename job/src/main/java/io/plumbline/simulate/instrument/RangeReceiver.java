package io.plumbline.simulate.instrument;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Light;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Satellite;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.GaussMarkov;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** A receiver that gives raw pseudoranges, with a drifting clock that it steps by milliseconds. */
public final class RangeReceiver implements Instrument {
  private static final double ORBIT_M = 26_560_000;
  private static final double ORBIT_RADPS = 1.1e-4;

  /** Satellites swing to and fro by this angle, so that none sets however long the drive. */
  private static final double SWING_RAD = 0.1;

  private static final double MILLISECOND_M = Light.SPEED_MPS / 1000;

  /** The first-order effect of the Earth's rotation on a range is this times (s x r)_z. */
  private static final double SAGNAC_PER_M = 7.292115e-5 / Light.SPEED_MPS;

  private record Orbit(
      Satellite name, Vec3 startEcefM, Vec3 axis, double cn0DbHz, GaussMarkov slowErrorM) {}

  private final Dice dice;
  private final Clock clock;
  private final Vec3 leverArmM;
  private final double periodS;
  private final double trackingM;
  private final double offsetM;
  private final List<Orbit> orbits = new ArrayList<>();
  private double clockM;
  private double driftMps;

  /** The first four are of GPS: one high, and three around it. */
  public RangeReceiver(Dice dice, Geodetic place, Vec3 leverArmM, int satellites) {
    this.dice = dice;
    this.leverArmM = leverArmM;
    int rateHz = dice.oneOf(List.of(1, 5, 5, 10));
    periodS = 1.0 / rateHz;
    clock = Clock.exact(dice.fork("clock"), rateHz);
    trackingM = dice.logBetween(60, 300);
    offsetM = dice.between(-100, 100);
    clockM = dice.between(-0.5, 0.5) * MILLISECOND_M;
    driftMps = dice.between(-900, 900);
    double azimuthDeg = dice.between(0, 360);
    int number = 0;
    for (int i = 0; i < satellites; i++) {
      number += dice.oneOf(List.of(1, 2));
      azimuthDeg += dice.between(110, 145);
      double elevationDeg = i == 0 ? dice.between(70, 85) : dice.between(i < 4 ? 25 : 12, 55);
      Satellite name = new Satellite(i < 4 ? 'G' : "GER".charAt(i % 3), number);
      orbits.add(orbit(name, place, Math.toRadians(azimuthDeg), Math.toRadians(elevationDeg)));
    }
    orbits.sort(Comparator.comparingInt(orbit -> orbit.name.code()));
  }

  private Orbit orbit(Satellite name, Geodetic place, double azimuthRad, double elevationRad) {
    Vec3 from = place.toEcef();
    Vec3 toward =
        place
            .ecefFromEnu()
            .apply(Rotation.fromEuler(0, -elevationRad, azimuthRad).apply(Vec3.UNIT_X));
    // |from + d toward| = the orbit's radius
    double along = from.dot(toward);
    Vec3 at =
        from.plus(
            toward.times(Math.sqrt(along * along + ORBIT_M * ORBIT_M - from.dot(from)) - along));
    Vec3 axis = at.cross(dice.normal3(1));
    return new Orbit(
        name,
        at,
        axis.times(1 / axis.norm()),
        37 + 10 * Math.sin(elevationRad) + dice.normal(1),
        new GaussMarkov(dice.fork(name.label()), 1, 200, periodS));
  }

  public List<Satellite> satellites() {
    return orbits.stream().map(Orbit::name).toList();
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public Pseudoranges read(Trajectory trajectory, double stamp) {
    Vec3 antennaM = trajectory.at(clock.trueS(), leverArmM).position().toEcef();
    driftMps += dice.normal(0.2 * Math.sqrt(periodS));
    clockM = Math.IEEEremainder(clockM + driftMps * periodS, MILLISECOND_M);
    double swingRad = SWING_RAD * Math.sin(ORBIT_RADPS * clock.trueS() / SWING_RAD);
    List<Pseudoranges.Range> ranges = new ArrayList<>();
    for (Orbit orbit : orbits) {
      Vec3 at = Rotation.about(orbit.axis.times(swingRad)).apply(orbit.startEcefM);
      double cn0DbHz = orbit.cn0DbHz + dice.normal(0.5);
      double rangeM =
          at.minus(antennaM).norm()
              + SAGNAC_PER_M * at.cross(antennaM).z()
              + clockM
              + offsetM * "GER".indexOf(orbit.name.system())
              + orbit.slowErrorM.next().x()
              + dice.normal(trackingM * Math.pow(10, -cn0DbHz / 20));
      ranges.add(new Pseudoranges.Range(orbit.name, rangeM, at, cn0DbHz));
    }
    return new Pseudoranges(stamp, ranges);
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT,
        "Pseudoranges: %s, %d satellites, noise %.1f m at 40 dB-Hz",
        clock,
        orbits.size(),
        trackingM / 100);
  }
}
