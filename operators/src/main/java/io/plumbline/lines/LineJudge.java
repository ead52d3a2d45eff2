package io.plumbline.lines;

import io.plumbline.detect.Detector;
import io.plumbline.detect.Outcome;
import io.plumbline.detect.Sensor;
import io.plumbline.detect.Symptom;
import io.plumbline.detect.Verdict;
import io.plumbline.geo.Vec3;
import io.plumbline.lines.LineMatcher.Match;
import io.plumbline.lines.SequentialTest.Evidence;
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
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.jspecify.annotations.Nullable;

/** Matches the lines of one stamp, tests them, and gives the filter those that can be believed. */
public final class LineJudge implements Persistent {
  /** The planes vouch for the track while this share of the recent lines is used. */
  private static final double LEAST_SHARE = 0.4;

  private static final double SHARE_MEMORY_S = 0.5;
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
  private double vouchedTime = Double.NEGATIVE_INFINITY;
  private double countedTime = Double.NEGATIVE_INFINITY;
  private double usedLines;
  private double offeredLines;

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

  /** When walls last bore the track out. */
  public double vouchedTime() {
    return vouchedTime;
  }

  /** Judges a scan with a filter that has an attitude, and has been brought up to it. */
  public LineVerdicts judge(LineScan scan, PlaneMap map, Navigator navigator, double imuPeriodS) {
    Filter filter = navigator.filter();
    Map<Scanner, List<Line>> sweeps = sweeps(scan);
    List<Noise.ProcessTerm> process =
        noise.process(Math.min(scan.time() - fusedTime, LONGEST_GAP_S), imuPeriodS);
    Look look = new Look(scan.time(), sweeps, map, navigator, noise, process);
    boolean trackWasWrong = excludes() && CrossChecks.trackIsWrong(fresh(scan.time()), look.prior);
    if (trackWasWrong) {
      LineAid.loosenTrack(filter);
      startAfresh();
      look = new Look(scan.time(), sweeps, map, navigator, noise, process);
    }
    return conclude(look, filter, trackWasWrong);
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

  private LineVerdicts conclude(Look look, Filter filter, boolean trackWasWrong) {
    List<Verdict> verdicts = new ArrayList<>();
    List<LineVerdicts.Leftover> leftovers = new ArrayList<>();
    List<Match> used = new ArrayList<>();
    Map<Scanner, List<Match>> telling = look.telling(fresh(look.time));
    String suspect = telling.keySet().stream().findFirst().map(scanner -> scanner.name).orElse("");
    double worst = Double.NEGATIVE_INFINITY;
    int offered = 0;
    for (Map.Entry<Scanner, List<Match>> sweep : telling.entrySet()) {
      Scanner scanner = sweep.getKey();
      List<Match> matched = look.matches(scanner);
      if (matched.isEmpty()) {
        verdicts.add(cannotJudge(scanner, look.time));
      } else {
        // Each scanner answers to the IMU and the other scanners, and never to itself.
        PoseError others = look.without(scanner);
        verdicts.add(
            sweep.getValue().isEmpty() && !scanner.test.isAlarming()
                ? cannotJudge(scanner, look.time)
                : test(scanner, sweep.getValue(), look, others, leftovers));
        if (!isExcluded(scanner)) {
          used.addAll(
              excludes()
                  ? sweep.getValue().stream().filter(match -> look.fits(match, others)).toList()
                  : matched);
        }
        double excess =
            others.given(Match.residuals(matched)).chiSquared()
                - others.chiSquared()
                - 2 * matched.size();
        suspect = excess > worst ? scanner.name : suspect;
        worst = Math.max(worst, excess);
      }
      offered += isExcluded(scanner) ? 0 : look.seen(scanner);
    }
    List<Outcome> outcomes =
        telling.isEmpty()
            ? List.of()
            : joint.test(suspect, look.residuals(), look.prior, look.process);
    fuse(Match.residuals(used), look, filter);
    vouch(look.time, used, offered);
    double mapSdM = used.stream().mapToDouble(match -> match.wall().sdM()).max().orElse(0);
    return new LineVerdicts(outcomes, verdicts, leftovers, !used.isEmpty(), trackWasWrong, mapSdM);
  }

  private Verdict cannotJudge(Scanner scanner, double time) {
    Outcome blind =
        new Outcome(Detector.GMM_SEQUENTIAL, Sensor.LIDAR, scanner.name, Double.NaN, Double.NaN);
    return new Verdict(List.of(blind), false, isExcluded(scanner), Symptom.BIAS, 0, time);
  }

  private Verdict test(
      Scanner scanner,
      List<Match> own,
      Look look,
      PoseError others,
      List<LineVerdicts.Leftover> leftovers) {
    List<Evidence> scan = new ArrayList<>();
    for (Residual r : Match.residuals(own)) {
      double value = others.unexplained(r);
      scan.add(new Evidence(r.isRange(), value, look.law(r, others)));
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
        look.time);
  }

  /** The total mean and variance are all that a linear filter can use. */
  private void fuse(List<Residual> residuals, Look look, Filter filter) {
    if (!residuals.isEmpty()) {
      fusedTime = look.time;
      filter.fuse(
          (method == GmmSettings.Method.GAUSSIAN ? joint.uncentred(residuals) : residuals)
              .stream()
                  .map(r -> look.aid.measurement(r.row(), r.value(), r.variance()))
                  .toArray(Measurement[]::new));
    }
  }

  /** From a wrong place the road still matches, and now and then a wall. */
  private void vouch(double time, List<Match> used, int offered) {
    double kept = Math.exp(-(time - countedTime) / SHARE_MEMORY_S);
    countedTime = time;
    usedLines = kept * usedLines + used.size();
    offeredLines = kept * offeredLines + offered;
    if (usedLines >= LEAST_SHARE * offeredLines
        && used.stream()
            .anyMatch(
                match ->
                    match.wall().normal().horizontalNorm() > Math.abs(match.wall().normal().z()))) {
      vouchedTime = time;
    }
  }

  @Override
  public void persist(Fields fields) {
    for (String name : new TreeSet<>(names.values())) {
      fields.optional("scanner " + name, scanners.get(name), () -> scanner(name));
    }
    fusedTime = fields.number("fused-time", fusedTime);
    vouchedTime = fields.number("vouched-time", vouchedTime);
    countedTime = fields.number("counted-time", countedTime);
    usedLines = fields.number("used", usedLines);
    offeredLines = fields.number("offered", offeredLines);
  }
}
