package io.plumbline.lines;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.geo.Vec3;
import io.plumbline.lines.LineMatcher.Match;
import io.plumbline.lines.ScannerTest.Evidence;
import io.plumbline.navigation.Filter;
import io.plumbline.navigation.LineAid;
import io.plumbline.navigation.Measurement;
import io.plumbline.navigation.Navigator;
import io.plumbline.sample.LineScan;
import io.plumbline.sample.LineScan.Line;
import io.plumbline.sample.ScannerCode;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.settings.Settings;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** Matches the lines of one stamp, tests them, and gives the filter those that can be believed. */
public final class LineJudge implements Persistent {
  /** The best so many of one sweep are used. */
  private static final int MAX_LINES = 8;

  /** A correction larger than this is too large for one linearisation. */
  private static final double LINEAR_M = 0.2;

  private static final double LINEAR_RAD = 0.002;
  private static final int MAX_ITERATIONS = 4;
  private static final double LONGEST_GAP_S = 1;

  private final Settings settings;
  private final GmmSettings.Method method;
  private final double falseAlarm;
  private final double sureSigmas;
  private final Noise noise;
  private final JointTest joint;
  private final List<Hypotheses.Hypothesis> faults;
  private final Map<Long, String> names = new HashMap<>();

  /** Those that have swept, by name. */
  private final Map<String, Scanner> scanners = new TreeMap<>();

  private double fusedTime = Double.NEGATIVE_INFINITY;

  public LineJudge(Settings settings) {
    this.settings = settings;
    method = settings.get(GmmSettings.METHOD);
    falseAlarm = settings.get(GmmSettings.FALSE_ALARM);
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    sureSigmas =
        -normal.inverseCumulativeProbability(falseAlarm)
            - normal.inverseCumulativeProbability(settings.get(MonitorSettings.INTEGRITY_RISK));
    noise = new Noise(settings);
    joint = new JointTest(noise, falseAlarm, method == GmmSettings.Method.SEQUENTIAL);
    faults = Hypotheses.of(noise);
    names.put(ScannerCode.UNNAMED, "");
    GmmSettings.scanners(settings).forEach(name -> names.put(ScannerCode.of(name), name));
  }

  /** Null for a scanner that the settings give no mounting. */
  public @Nullable String name(long scanner) {
    return names.get(scanner);
  }

  /** When a line last went into the filter. */
  public double fusedTime() {
    return fusedTime;
  }

  /** Judges a scan with a filter that has an attitude, and has been brought up to it. */
  public LineVerdicts judge(LineScan scan, PlaneMap map, Navigator navigator, double imuPeriodS) {
    Filter filter = navigator.filter();
    Map<Scanner, List<Line>> sweeps = sweeps(scan);
    List<Noise.Process> process =
        noise.process(Math.min(scan.time() - fusedTime, LONGEST_GAP_S), imuPeriodS);
    Look look = new Look(scan.time(), sweeps, map, navigator, process);
    boolean trackWasWrong = excludes() && CrossChecks.trackIsWrong(fresh(scan.time()), look.prior);
    if (trackWasWrong) {
      LineAid.loosenTrack(filter);
      startAfresh();
      look = new Look(scan.time(), sweeps, map, navigator, process);
    }
    return look.conclude(filter, trackWasWrong);
  }

  /** What the used scanners could hide of a range fault, as its effect across (x) and up (z). */
  public Vec3 unseenM(double time) {
    return CrossChecks.unseenM(used(time), sureSigmas);
  }

  /** Whether the used lines alone fix the position to this much, even if one scanner is faulty. */
  public boolean isFirm(double time, double withinM) {
    List<Scanner> used = used(time);
    return CrossChecks.horizontalSdM(used) < withinM / 4
        && CrossChecks.unseenM(used, sureSigmas).x() < withinM;
  }

  /** The track is a new one, so what the scanners said of the old one is void. */
  public void startAfresh() {
    scanners.values().forEach(Scanner::forget);
  }

  private List<Scanner> used(double time) {
    return fresh(time).stream().filter(scanner -> !isExcluded(scanner)).toList();
  }

  private boolean excludes() {
    return method == GmmSettings.Method.SEQUENTIAL;
  }

  private boolean isExcluded(Scanner scanner) {
    return excludes() && scanner.test.isAlarming();
  }

  private List<Scanner> fresh(double time) {
    return scanners.values().stream().filter(scanner -> scanner.isFresh(time)).toList();
  }

  private Scanner scanner(String name) {
    return scanners.computeIfAbsent(name, unused -> new Scanner(name, settings, faults));
  }

  private Map<Scanner, List<Line>> sweeps(LineScan scan) {
    Map<Scanner, List<Line>> sweeps = new TreeMap<>(Comparator.comparing(scanner -> scanner.name));
    for (Line line :
        scan.lines().stream().sorted(Comparator.comparingDouble(Line::sdBearingRad)).toList()) {
      String name = names.get(line.scanner());
      if (name != null) {
        List<Line> lines = sweeps.computeIfAbsent(scanner(name), unused -> new ArrayList<>());
        if (line.isSeen()) {
          lines.add(line);
        }
      }
    }
    return sweeps;
  }

  /** One stamp's lines, as matched from the filter's present state. */
  private final class Look {
    private final double time;
    private final List<Noise.Process> process;
    private final LineAid aid;
    private final PoseError prior;
    private final Map<Scanner, List<Match>> matches = new LinkedHashMap<>();

    /** Of the scanners in use, the lines that are no outliers. */
    private final Map<Scanner, List<Residual>> plausible = new LinkedHashMap<>();

    Look(
        double time,
        Map<Scanner, List<Line>> sweeps,
        PlaneMap map,
        Navigator navigator,
        List<Noise.Process> process) {
      Filter filter = navigator.filter();
      this.time = time;
      this.process = process;
      aid = navigator.lineAid(time);
      prior = new PoseError(aid.covariance(filter));
      List<Wall> walls = map.near(filter.state().toGeodetic(Vec3.ZERO), aid.pose().positionM());
      // An iterated update: from a rough start, the first answer is a better place to linearise.
      PoseError at = prior;
      for (int i = 0; i < MAX_ITERATIONS; i++) {
        double[] before = at.mean();
        match(sweeps, new LineMatcher(noise, walls, aid, before, at));
        at = prior.given(plausibleBut(null));
        double[] after = at.mean();
        if (Vec3.of(after, 0).minus(Vec3.of(before, 0)).norm() < LINEAR_M
            && Vec3.of(after, 3).minus(Vec3.of(before, 3)).norm() < LINEAR_RAD) {
          break;
        }
      }
      matches.forEach(
          (scanner, own) -> {
            long outliers = own.stream().filter(match -> !fits(match, prior)).count();
            if (!own.isEmpty()) {
              scanner.saw(time, residuals(own.stream()), 2 * outliers > own.size());
            }
          });
    }

    private void match(Map<Scanner, List<Line>> sweeps, LineMatcher matcher) {
      sweeps.forEach(
          (scanner, lines) -> {
            List<Match> own =
                lines.stream()
                    .map(line -> matcher.match(line, scanner.mounting))
                    .filter(Objects::nonNull)
                    .limit(MAX_LINES)
                    .toList();
            matches.put(scanner, own);
            plausible.put(
                scanner,
                residuals(
                    own.stream()
                        .filter(match -> !scanner.test.isAlarming() && fits(match, prior))));
          });
    }

    LineVerdicts conclude(Filter filter, boolean trackWasWrong) {
      List<Verdict> verdicts = new ArrayList<>();
      List<LineVerdicts.Leftover> leftovers = new ArrayList<>();
      List<Match> used = new ArrayList<>();
      List<Scanner> fresh = fresh(time);
      Map<Scanner, List<Match>> telling = new LinkedHashMap<>();
      matches.forEach(
          (scanner, own) ->
              telling.put(
                  scanner,
                  own.stream()
                      .filter(m -> !CrossChecks.isSuspect(m.wall().number(), scanner, fresh, prior))
                      .toList()));
      String suspect =
          matches.keySet().stream().findFirst().map(scanner -> scanner.name).orElse("");
      double worst = Double.NEGATIVE_INFINITY;
      for (Map.Entry<Scanner, List<Match>> sweep : matches.entrySet()) {
        Scanner scanner = sweep.getKey();
        if (sweep.getValue().isEmpty()) {
          Outcome blind =
              new Outcome(
                  Detector.GMM_SEQUENTIAL, Sensor.LIDAR, scanner.name, Double.NaN, Double.NaN);
          verdicts.add(
              new Verdict(List.of(blind), false, isExcluded(scanner), Symptom.BIAS, 0, time));
          continue;
        }
        // Each scanner answers to the IMU and the other scanners, and never to itself.
        PoseError others = prior.given(plausibleBut(scanner));
        List<Match> own = telling.getOrDefault(scanner, List.of());
        verdicts.add(test(scanner, own, others, leftovers));
        if (!isExcluded(scanner)) {
          used.addAll(
              excludes()
                  ? own.stream().filter(match -> fits(match, others)).toList()
                  : sweep.getValue());
        }
        List<Residual> all = scanner.residuals();
        double excess = others.given(all).chiSquared() - others.chiSquared() - all.size();
        if (excess > worst) {
          worst = excess;
          suspect = scanner.name;
        }
      }
      List<Outcome> outcomes =
          matches.isEmpty()
              ? List.of()
              : joint.test(
                  suspect,
                  residuals(matches.values().stream().flatMap(List::stream)),
                  prior,
                  process);
      fuse(residuals(used.stream()), filter);
      double mapSdM = used.stream().mapToDouble(match -> match.wall().sdM()).max().orElse(0);
      return new LineVerdicts(
          outcomes, verdicts, leftovers, !used.isEmpty(), trackWasWrong, mapSdM);
    }

    private Verdict test(
        Scanner scanner, List<Match> own, PoseError others, List<LineVerdicts.Leftover> leftovers) {
      List<Evidence> scan = new ArrayList<>();
      for (Residual r : residuals(own.stream())) {
        double value = others.unexplained(r);
        scan.add(new Evidence(r.isRange(), value, noise.law(r, others, prior, process)));
        double knownVariance = r.variance() - noise.of(r).variance() + others.variance(r.row());
        leftovers.add(
            new LineVerdicts.Leftover(
                scanner.name, r.isRange(), value + noise.of(r).mean(), knownVariance));
      }
      Outcome outcome = scanner.test.add(scanner.name, scan, falseAlarm / scanners.size());
      return new Verdict(
          List.of(outcome),
          outcome.alarm(),
          isExcluded(scanner),
          scanner.test.symptom(),
          scanner.sizeM(scan),
          time);
    }

    /** The total mean and variance are all that a linear filter can use. */
    private void fuse(List<Residual> residuals, Filter filter) {
      if (!residuals.isEmpty()) {
        fusedTime = time;
        filter.fuse(
            (method == GmmSettings.Method.GAUSSIAN ? joint.uncentred(residuals) : residuals)
                .stream()
                    .map(r -> aid.measurement(r.row(), r.value(), r.variance()))
                    .toArray(Measurement[]::new));
      }
    }

    private boolean fits(Match match, PoseError known) {
      return noise
              .law(match.range(), known, prior, process)
              .admits(known.unexplained(match.range()))
          && noise
              .law(match.bearing(), known, prior, process)
              .admits(known.unexplained(match.bearing()));
    }

    private List<Residual> plausibleBut(@Nullable Scanner left) {
      List<Residual> rest = new ArrayList<>();
      plausible.forEach((scanner, own) -> rest.addAll(scanner.equals(left) ? List.of() : own));
      return rest;
    }
  }

  private static List<Residual> residuals(Stream<Match> matches) {
    List<Residual> residuals = new ArrayList<>();
    matches.forEach(match -> Collections.addAll(residuals, match.bearing(), match.range()));
    return residuals;
  }

  @Override
  public void persist(Fields fields) {
    for (String name : new TreeSet<>(names.values())) {
      fields.optional("scanner " + name, scanners.get(name), () -> scanner(name));
    }
    fusedTime = fields.number("fused-time", fusedTime);
  }
}
