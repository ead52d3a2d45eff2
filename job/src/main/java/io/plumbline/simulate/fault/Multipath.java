package io.plumbline.simulate.fault;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.Waves;

/**
 * What reflected signals do to a receiver: an error that sets in within a fraction of a second,
 * wanders in size and direction, and ends when the sky opens. Half of the receivers admit to it.
 */
final class Multipath {
  private final Fault fault;
  private final Dice dice;
  private final double riseS;
  private final Waves swell;
  private final Waves swingRad;
  private final Waves climb;
  private final boolean admitted;
  private final double claimedM;
  private double lowestSwell = Double.POSITIVE_INFINITY;
  private double highestSwell = Double.NEGATIVE_INFINITY;

  /** The receiver's {@code candour} is drawn once for a drive, and the rest for each fault. */
  Multipath(Fault fault, Dice dice, Dice candour) {
    this.fault = fault;
    this.dice = dice;
    riseS = dice.between(0.05, 0.3);
    swell = new Waves(dice, 1, 4, 30);
    swingRad = new Waves(dice, 1.2, 5, 40);
    climb = new Waves(dice, 1.5, 5, 40);
    admitted = candour.chance(0.5);
    claimedM = fault.size() * candour.logBetween(0.05, 0.5);
    for (int i = 0; i <= 1000; i++) {
      double value = swell.at((fault.end() - fault.start()) * i / 1000);
      lowestSwell = Math.min(lowestSwell, value);
      highestSwell = Math.max(highestSwell, value);
    }
  }

  Fix apply(Fix fix) {
    double sinceS = fix.time() - fault.start();
    // Between its peak and a trough that is relatively deeper in a large fault: 1.3 m falls to
    // 0.6 m, and 20 m to 2.2 m.
    double peakM = fault.size();
    double troughM = 0.5 * Math.min(peakM, Math.sqrt(peakM));
    double share = (swell.at(sinceS) - lowestSwell) / (highestSwell - lowestSwell + 1e-12);
    double sizeM = (troughM + share * (peakM - troughM)) * (1 + dice.normal(0.03));
    sizeM = Math.min(peakM, sizeM) * Math.min(1, sinceS / riseS);
    double yawRad =
        Math.atan2(fault.directionEnu().y(), fault.directionEnu().x()) + swingRad.at(sinceS);
    Vec3 errorM = new Vec3(Math.cos(yawRad), Math.sin(yawRad), climb.at(sinceS)).times(sizeM);
    return new Fix(
        fix.time(),
        fix.position().moved(errorM),
        admitted && fix.sdEnuM().isFinite() ? new Vec3(1, 1, 2).times(claimedM) : fix.sdEnuM(),
        fix.velocityEnuMps().plus(dice.normal3(0.08 * Math.sqrt(sizeM))),
        admitted && fix.satellites() > 0 ? Math.max(4, fix.satellites() / 2) : fix.satellites(),
        admitted && fix.type() == FixType.RTK_FIXED ? FixType.RTK_FLOAT : fix.type());
  }
}
