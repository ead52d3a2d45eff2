package io.plumbline.simulate.instrument;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Fix;
import io.plumbline.sample.FixType;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.number.GaussMarkov;
import io.plumbline.simulate.number.Precision;
import io.plumbline.simulate.number.Waves;
import java.util.List;
import java.util.Locale;

/** A GNSS receiver under open sky. Most of its error wanders slowly, and little of it is white. */
public final class Receiver implements Instrument {
  private static final Vec3 SHAPE = new Vec3(0.9, 1.1, 1.9);

  /** Ranges of the error on one horizontal axis, and of its correlation time. */
  private record Grade(FixType type, double lowM, double highM, double lowS, double highS) {}

  private static final List<Grade> GRADES =
      List.of(
          new Grade(FixType.RTK_FIXED, 0.008, 0.025, 20, 120),
          new Grade(FixType.DGPS, 0.3, 0.8, 60, 300),
          new Grade(FixType.SINGLE, 0.9, 2.2, 100, 600));

  private final Dice dice;
  private final Clock clock;
  private final FixType type;
  private final Vec3 leverArmM;
  private final double sdM;
  private final GaussMarkov slowM;
  private final GaussMarkov multipathM;
  private final double whiteM;
  private final GaussMarkov slowMps;
  private final double whiteMps;
  private final Waves geometry;
  private final double claimedShare;
  private final boolean reportsAccuracy;
  private final boolean reportsVelocity;
  private final boolean reportsStatus;

  /** The antenna is up to {@code reachM} from the IMU along each axis. */
  public Receiver(Dice dice, double reachM, Equipment equipment) {
    this.dice = dice;
    int rateHz = dice.oneOf(equipment.fixRatesHz());
    double periodS = 1.0 / rateHz;
    clock = Clock.exact(dice.fork("clock"), rateHz);
    Grade grade =
        dice.oneOf(GRADES.stream().filter(g -> equipment.fixTypes().contains(g.type())).toList());
    type = grade.type();
    Vec3 arm = new Vec3(dice.between(-1, 1), dice.between(-0.35, 0.35), dice.between(0.2, 1));
    leverArmM = Precision.round(arm.times(reachM), 2);
    sdM = dice.logBetween(grade.lowM(), grade.highM());
    slowM = new GaussMarkov(dice, sdM, dice.between(grade.lowS(), grade.highS()), periodS);
    multipathM = new GaussMarkov(dice, sdM * dice.between(0.05, 0.2), dice.between(3, 15), periodS);
    whiteM = 0.003 + sdM * dice.logBetween(0.03, 0.25);
    whiteMps = dice.logBetween(0.015, 0.08);
    slowMps = new GaussMarkov(dice, 0.4 * whiteMps, dice.between(1, 10), periodS);
    geometry = new Waves(dice, 0.3, 600, 6000);
    claimedShare = dice.logBetween(0.5, 2);
    reportsAccuracy = dice.chance(0.65) || equipment.fixTypes().equals(List.of(FixType.RTK_FIXED));
    reportsVelocity = dice.chance(0.55);
    reportsStatus = reportsAccuracy || dice.chance(0.5);
  }

  public Vec3 leverArmM() {
    return leverArmM;
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public Fix read(Trajectory trajectory, double stamp) {
    Truth antenna = trajectory.at(clock.trueS(), leverArmM);
    double dilution = 1 + geometry.at(clock.trueS());
    Vec3 shape = SHAPE.times(dilution);
    Vec3 errorM = slowM.next().plus(multipathM.next()).plus(dice.normal3(whiteM)).times(shape);
    Vec3 errorMps = slowMps.next().plus(dice.normal3(whiteMps)).times(shape);
    return new Fix(
        stamp,
        Trajectory.nudged(antenna.position(), errorM),
        reportsAccuracy ? shape.times(sdM * claimedShare) : Vec3.ABSENT,
        reportsVelocity ? antenna.velocityEnuMps().plus(errorMps) : Vec3.ABSENT,
        reportsStatus ? (int) Math.round(16 / dilution) : -1,
        reportsStatus ? type : FixType.UNKNOWN);
  }

  @Override
  public String describe() {
    return String.format(
        Locale.ROOT,
        "GNSS: %s, %s, error %.2f m an axis (%.3f m white), %s, %s velocity",
        clock,
        type.label(),
        sdM,
        whiteM,
        reportsAccuracy
            ? String.format(Locale.ROOT, "claims %.2f m", sdM * claimedShare)
            : "no accuracy",
        reportsVelocity ? "with" : "no");
  }
}
