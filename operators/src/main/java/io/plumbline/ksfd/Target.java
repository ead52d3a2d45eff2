package io.plumbline.ksfd;

import io.plumbline.detect.Sensor;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pole;
import io.plumbline.sample.PoleScan;
import io.plumbline.sample.RadarSample;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows one fixed target: a radar's, or failing that a pole that a LiDAR sees. */
final class Target implements Persistent {
  /** Without target numbers, a radar that jumps this far has changed its target. */
  private static final double OTHER_TARGET_M = 10;

  private static final double WILD_M = 0.5;
  private static final double POLE_GATE_M = 0.7;
  private static final double FASTEST_MPS = 35;
  private static final double LOST_S = 0.55;

  /**
   * A sighting.
   *
   * @param rangeM r: from the target to the IMU
   * @param fresh whether it is of another target than the last
   */
  record Sight(double time, Vec3 rangeM, boolean fresh) {}

  private final boolean ground;
  private final Despiker despiker = new Despiker();
  private Sensor source = Sensor.UNKNOWN;
  private double number = Double.NaN;
  private double seenTime = Double.NEGATIVE_INFINITY;
  private Vec3 seenM = Vec3.ZERO;
  private Vec3 movingMps = Vec3.ABSENT;

  Target(boolean ground) {
    this.ground = ground;
  }

  /** Unknown until one has been heard. */
  Sensor source() {
    return source;
  }

  double jumpNear(double time) {
    return despiker.jumpNear(time);
  }

  /**
   * Null if the sample shows nothing to use. A miss of {@code swerveRad} is the vehicle's doing.
   */
  @Nullable Sight of(double time, RadarSample sample, double swerveRad) {
    boolean lost = source != Sensor.RADAR || time - seenTime > LOST_S;
    source = Sensor.RADAR;
    Vec3 aimM = lost ? Vec3.ZERO : seenM;
    RadarSample.Echo echo =
        sample.echoes().stream()
            .min(
                Comparator.comparing((RadarSample.Echo e) -> e.target() != number)
                    .thenComparingDouble(e -> e.positionM().minus(aimM).horizontalNorm()))
            .orElseThrow();
    boolean same = Double.compare(echo.target(), number) == 0;
    if (!same && !lost && time - seenTime < 0.15 && sample.echoes().size() > 1) {
      return null; // The target may only have been missed once.
    }
    Vec3 atM = ground ? echo.positionM().level() : echo.positionM();
    double stepS = time - seenTime;
    double sweptM = (FASTEST_MPS + seenM.norm()) * stepS;
    boolean leapt = Double.isNaN(number) && atM.minus(seenM).norm() > OTHER_TARGET_M + sweptM;
    // Noise leaps about too, but never settles on the new place.
    boolean fresh = lost || !same || (leapt && despiker.isSettled());
    if (fresh) {
      despiker.restart();
    }
    if (atM.isFinite() && !despiker.admits(time, atM, WILD_M + atM.norm() * swerveRad)) {
      return null;
    }
    number = echo.target();
    return saw(time, atM, fresh);
  }

  /** Poles have no height to follow, so they serve ground vehicles alone. */
  @Nullable Sight of(double time, PoleScan scan) {
    if (source == Sensor.RADAR || !ground || scan.poles().isEmpty()) {
      return null;
    }
    source = Sensor.LIDAR;
    double stepS = time - seenTime;
    if (stepS > LOST_S) {
      // The pole farthest ahead stays longest in view.
      Pole ahead =
          scan.poles().stream()
              .max(
                  Comparator.comparingDouble(
                      p -> p.positionM().x() - 0.5 * Math.abs(p.positionM().y())))
              .orElseThrow();
      return saw(time + afterS(ahead), ahead.positionM().level(), true);
    }
    boolean known = movingMps.isFinite();
    List<Pole> near =
        scan.poles().stream()
            .filter(
                pole -> {
                  double spanS = stepS + afterS(pole);
                  Vec3 missM = pole.positionM().level().minus(seenM);
                  return spanS > 0.01
                      && (known
                          ? missM.minus(movingMps.times(spanS)).norm() < POLE_GATE_M
                          : Math.abs(missM.y()) < POLE_GATE_M
                              && Math.abs(missM.x()) < FASTEST_MPS * spanS);
                })
            .toList();
    return near.size() == 1
        ? saw(time + afterS(near.get(0)), near.get(0).positionM().level(), false)
        : null;
  }

  private static double afterS(Pole pole) {
    return Double.isNaN(pole.afterS()) ? 0 : pole.afterS();
  }

  private Sight saw(double time, Vec3 atM, boolean fresh) {
    if (atM.isFinite()) {
      movingMps = fresh ? Vec3.ABSENT : atM.minus(seenM).times(1 / (time - seenTime));
      seenTime = time;
      seenM = atM;
    }
    return new Sight(time, atM.times(-1), fresh);
  }

  @Override
  public void persist(Fields fields) {
    source = fields.choice("source", source);
    if (source != Sensor.UNKNOWN) {
      fields.part("despiker", despiker);
      number = fields.number("number", number);
      seenTime = fields.number("seen-time", seenTime);
      seenM = fields.vector("seen", seenM);
      movingMps = fields.vector("moving", movingMps);
    }
  }
}
