package io.plumbline.lines;

import io.plumbline.geo.Vec3;
import io.plumbline.lines.LineMatcher.Match;
import io.plumbline.navigation.LineAid;
import io.plumbline.navigation.Navigator;
import io.plumbline.sample.LineScan.Line;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lines of one stamp, as they are matched from the filter's present state. */
final class Look {
  /** The best so many of one sweep are used. */
  private static final int MAX_LINES = 8;

  /** A correction larger than this is too large for one linearisation. */
  private static final double LINEAR_M = 0.2;

  private static final double LINEAR_RAD = 0.002;
  private static final int MAX_ITERATIONS = 4;
  private static final double OBSTRUCTED_M = 0.5;

  final double time;
  final List<Noise.ProcessTerm> process;
  final LineAid aid;
  final PoseError prior;
  private final Noise noise;
  private final Map<Scanner, List<Line>> sweeps;
  private final Map<Scanner, List<Match>> matches = new LinkedHashMap<>();

  /** Of the scanners that are not in alarm, the lines that are no outliers. */
  private final Map<Scanner, List<Residual>> plausible = new LinkedHashMap<>();

  /** It also tells each scanner what it saw. */
  Look(
      double time,
      Map<Scanner, List<Line>> sweeps,
      PlaneMap map,
      Navigator navigator,
      Noise noise,
      List<Noise.ProcessTerm> process) {
    this.time = time;
    this.sweeps = sweeps;
    this.noise = noise;
    this.process = process;
    aid = navigator.lineAid(time);
    prior = new PoseError(aid.covariance(navigator.filter()));
    List<Wall> walls =
        map.near(navigator.filter().state().toGeodetic(Vec3.ZERO), aid.pose().positionM());
    // An iterated update: from a rough start, the first answer is a better place to linearise.
    PoseError at = prior;
    for (int i = 0; i < MAX_ITERATIONS; i++) {
      double[] before = at.mean();
      match(new LineMatcher(noise, walls, aid, before, at));
      at = without(null);
      double[] after = at.mean();
      if (Vec3.of(after, 0).minus(Vec3.of(before, 0)).norm() < LINEAR_M
          && Vec3.of(after, 3).minus(Vec3.of(before, 3)).norm() < LINEAR_RAD) {
        break;
      }
    }
    matches.forEach(
        (scanner, own) -> {
          if (!own.isEmpty()) {
            long outliers = own.stream().filter(match -> !fits(match, prior)).count();
            scanner.saw(time, Match.residuals(own), 2 * outliers > own.size());
          }
        });
  }

  private void match(LineMatcher matcher) {
    plausible.clear();
    sweeps.forEach(
        (scanner, lines) -> {
          List<Match> own =
              lines.stream()
                  .map(line -> matcher.match(line, scanner.mounting))
                  .filter(Objects::nonNull)
                  .limit(MAX_LINES)
                  .toList();
          matches.put(scanner, own);
          if (!scanner.test.isAlarming() && !own.isEmpty()) {
            plausible.put(
                scanner,
                Match.residuals(own.stream().filter(match -> fits(match, prior)).toList()));
          }
        });
    CrossChecks.dropDissenters(plausible, prior);
  }

  /** How many lines a scanner gave that could have been used. */
  int seen(Scanner scanner) {
    return Math.min(MAX_LINES, sweeps.getOrDefault(scanner, List.of()).size());
  }

  List<Match> matches(Scanner scanner) {
    return matches.getOrDefault(scanner, List.of());
  }

  List<Residual> residuals() {
    return Match.residuals(matches.values().stream().flatMap(List::stream).toList());
  }

  /** For each scanner that swept, its matches on the planes that the others do not doubt. */
  Map<Scanner, List<Match>> telling(List<Scanner> fresh) {
    Map<Scanner, List<Match>> telling = new LinkedHashMap<>();
    matches.forEach(
        (scanner, own) ->
            telling.put(
                scanner,
                unobstructed(own).stream()
                    .filter(m -> !CrossChecks.isSuspect(m.wall().number(), scanner, fresh, prior))
                    .toList()));
    return telling;
  }

  /** A line well short of its plane is a lorry's, unless several lines all say the same. */
  private List<Match> unobstructed(List<Match> own) {
    List<Match> clear =
        own.stream()
            .filter(match -> match.range().value() > -OBSTRUCTED_M || fits(match, prior))
            .toList();
    return clear.isEmpty() && own.size() > 1 ? own : clear;
  }

  /** What the IMU and the plausible lines of all other scanners say of the pose. */
  PoseError without(@Nullable Scanner scanner) {
    return prior.given(CrossChecks.allBut(plausible, scanner));
  }

  Noise.Law law(Residual residual, PoseError known) {
    return noise.law(residual, known, prior, process);
  }

  /** Whether noise is a likelier cause of its residuals than a wrong match. */
  boolean fits(Match match, PoseError known) {
    return law(match.range(), known).admits(known.unexplained(match.range()))
        && law(match.bearing(), known).admits(known.unexplained(match.bearing()));
  }
}
