package io.plumbline.lines;

import io.plumbline.geo.Vec3;
import io.plumbline.navigation.LineAid;
import io.plumbline.navigation.LineAid.Frame;
import io.plumbline.navigation.LineAid.Mounting;
import io.plumbline.navigation.LineAid.Pose;
import io.plumbline.navigation.LineAid.Prediction;
import io.plumbline.sample.LineScan.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the plane that each line of one scan lies on. The gates are far wider than the noise, so
 * that a faulty scanner's lines are still matched, and then tested.
 */
final class LineMatcher {
  static final double RANGE_GATE_M = 3;
  static final double BEARING_GATE_RAD = 0.15;

  private static final double EDGE_MARGIN_M = 0.3;
  private static final double SIGMAS = 4;

  /** A line is left out if another plane fits within this much of the best, in chi-squared. */
  private static final double AMBIGUOUS = 9;

  /** A map's error is the same scan after scan, so it counts for as many as a plane is seen in. */
  private static final double MAP_REPEATS = 30;

  private static final double INSTANT_S = 0.001;

  /** A line on a plane. */
  record Match(Wall wall, Residual bearing, Residual range, double misfit) {
    static List<Residual> residuals(List<Match> matches) {
      List<Residual> residuals = new ArrayList<>();
      matches.forEach(match -> Collections.addAll(residuals, match.bearing, match.range));
      return residuals;
    }
  }

  private final Noise noise;
  private final List<Wall> walls;
  private final LineAid aid;
  private final double[] correction;
  private final Pose pose;
  private final PoseError doubt;
  private final double slackM;
  private final double slackRad;

  /**
   * Matches and linearises at the filter's pose plus {@code correction}, which {@code doubt} is the
   * uncertainty of. The residuals are against the filter's own.
   */
  LineMatcher(Noise noise, List<Wall> walls, LineAid aid, double[] correction, PoseError doubt) {
    this.noise = noise;
    this.walls = walls;
    this.aid = aid;
    this.correction = correction.clone();
    this.doubt = doubt;
    pose = aid.pose().moved(Vec3.of(correction, 0), Vec3.of(correction, 3));
    slackM = SIGMAS * Math.sqrt(Math.max(doubt.variance(0), doubt.variance(1)));
    slackRad =
        SIGMAS
            * Math.sqrt(
                Math.max(doubt.variance(3), Math.max(doubt.variance(4), doubt.variance(5))));
  }

  /** Null if no plane fits, or two do. */
  @Nullable Match match(Line line, Mounting mounting) {
    Pose then =
        line.afterS() == 0 || Double.isNaN(line.afterS()) ? pose : pose.after(line.afterS());
    Frame frame = Frame.of(then, mounting);
    double cos = Math.cos(line.bearingRad());
    double sin = Math.sin(line.bearingRad());
    Vec3 outward = frame.x().times(cos).plus(frame.y().times(sin));
    Vec3 along = frame.y().times(cos).minus(frame.x().times(sin));
    Vec3 middleM = outward.times(line.rangeM()).plus(along.times(orZero(line.alongM())));
    Vec3 pointM = frame.originM().plus(middleM);
    double marginM = EDGE_MARGIN_M + slackM + slackRad * middleM.norm();
    List<Match> fits = new ArrayList<>();
    for (Wall wall : walls) {
      // A line lies in its plane, so it runs at right angles to the normal.
      if (Math.abs(wall.normal().dot(along)) > BEARING_GATE_RAD + slackRad
          || Math.abs(wall.normal().dot(pointM.minus(wall.cornerM()))) > RANGE_GATE_M + marginM) {
        continue;
      }
      boolean within =
          Double.isNaN(line.alongM())
              ? wall.isCutBy(frame, marginM)
                  && wall.leastDistanceM(frame.originM()) < PlaneMap.REACH_M
              : wall.beyondEdgesM(pointM) < marginM;
      Match fit = within ? fit(line, wall, frame, then, mounting) : null;
      if (fit != null) {
        fits.add(fit);
      }
    }
    Match best = fits.stream().min(Comparator.comparingDouble(Match::misfit)).orElse(null);
    return best == null || fits.stream().anyMatch(other -> rivals(best, other)) ? null : best;
  }

  /** Two pieces of one flat surface are no rivals. */
  private static boolean rivals(Match best, Match other) {
    return other.misfit() < best.misfit() + AMBIGUOUS
        && (differ(best.range(), other.range()) || differ(best.bearing(), other.bearing()));
  }

  private static boolean differ(Residual a, Residual b) {
    return Math.abs(a.value() - b.value()) > Math.sqrt(a.variance());
  }

  private @Nullable Match fit(Line line, Wall wall, Frame frame, Pose then, Mounting mounting) {
    Prediction seen = LineAid.predict(frame, wall.cornerM(), wall.normal());
    if (seen == null) {
      return null;
    }
    // A fitted line is best known at its middle, so its range is compared there and not at the
    // foot.
    double leverM = Double.isNaN(line.sdRangeM()) ? 0 : orZero(line.alongM());
    double turnRad = Math.IEEEremainder(line.bearingRad() - seen.bearingRad(), 2 * Math.PI);
    double offM = beyondM(line, leverM, seen);
    double[] rangeRow = new double[LineAid.POSE];
    Arrays.setAll(rangeRow, i -> seen.rangeRow()[i] - leverM * seen.bearingRow()[i]);
    if (!Double.isNaN(line.afterSPerM())) {
      // A sweep that takes time tilts the line by how fast the plane nears meanwhile.
      Prediction next =
          LineAid.predict(Frame.of(then.after(INSTANT_S), mounting), wall.cornerM(), wall.normal());
      turnRad +=
          next == null ? 0 : line.afterSPerM() * (offM - beyondM(line, leverM, next)) / INSTANT_S;
    }
    double rangeVariance = doubt.variance(rangeRow);
    double bearingVariance = doubt.variance(seen.bearingRow());
    if (Math.abs(offM) > RANGE_GATE_M + SIGMAS * Math.sqrt(rangeVariance)
        || Math.abs(turnRad) > BEARING_GATE_RAD + SIGMAS * Math.sqrt(bearingVariance)) {
      return null;
    }
    double mapM2 = MAP_REPEATS * wall.sdM() * wall.sdM();
    double carriedRad = aid.carryErrorRad(orZero(line.afterS()));
    double longestM = Math.max(wall.aM().norm(), wall.bM().norm());
    double bearingRad2 =
        square(line.sdBearingRad())
            + square(carriedRad * Vec3.of(seen.bearingRow(), 3).norm())
            + 2 * mapM2 / square(longestM);
    double rangeM2 =
        square(line.sdRangeM())
            + square(carriedRad * Vec3.of(rangeRow, 3).norm())
            + (mapM2 + square(aid.carryErrorM())) * square(Vec3.of(rangeRow, 0).norm());
    Residual bearing =
        new Residual(
            wall.number(),
            false,
            turnRad - noise.bearing.mean(),
            seen.bearingRow(),
            noise.bearing.variance() + bearingRad2);
    Residual range =
        new Residual(
            wall.number(),
            true,
            offM - noise.range.mean(),
            rangeRow,
            noise.range.variance() + rangeM2);
    return new Match(
        wall,
        bearing.plus(PoseError.dot(bearing.row(), correction)),
        range.plus(PoseError.dot(rangeRow, correction)),
        square(bearing.value()) / (bearing.variance() + bearingVariance)
            + square(range.value()) / (range.variance() + rangeVariance));
  }

  /** How far beyond the predicted line the seen one is, {@code leverM} along it. */
  private static double beyondM(Line line, double leverM, Prediction seen) {
    double turnRad = line.bearingRad() - seen.bearingRad();
    return line.rangeM() - leverM * Math.sin(turnRad) - seen.rangeM();
  }

  private static double square(double value) {
    return orZero(value * value);
  }

  private static double orZero(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}
