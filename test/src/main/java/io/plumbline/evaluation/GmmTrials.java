package io.plumbline.evaluation;

import io.plumbline.detect.Thresholds;
import io.plumbline.fit.NoiseFit;
import io.plumbline.geo.Vec3;
import io.plumbline.report.Progress;
import io.plumbline.sample.LineScan;
import io.plumbline.sample.LineScan.Line;
import io.plumbline.sample.Sample;
import io.plumbline.sample.ScannerCode;
import io.plumbline.schema.Check;
import io.plumbline.score.FigureText;
import io.plumbline.score.LineScore;
import io.plumbline.settings.GmmSettings;
import io.plumbline.settings.Layers;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.files.DriveWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The scenarios gmm-*: the tables of Yan et al., and what the sequential test adds. */
final class GmmTrials {
  static final List<Scenario> NOISES =
      List.of(Scenario.GMM_NS1, Scenario.GMM_NS2, Scenario.GMM_NS4, Scenario.GMM_GAUSSIAN);

  private static final double[] ALPHAS = {0.05, 0.01, 0.001};
  private static final int SECONDS = 60;
  private static final String GMM = "gmm";
  private static final String GAUSSIAN = "gmm-gaussian";
  private static final String SEQUENTIAL = "gmm-sequential";

  /**
   * Their tables 2 and 3, by noise and alpha: flagged by each method, then false alarms of each.
   */
  private static final double[][][] PUBLISHED = {
    {{94.38, 78.13, 7.26, 5.03}, {85.00, 71.88, 4.47, 2.79}, {73.75, 62.50, 2.23, 1.96}},
    {{85.00, 65.63, 6.70, 3.63}, {72.50, 52.50, 3.07, 1.40}, {58.13, 37.50, 1.11, 0.84}},
    {{85.00, 73.75, 2.79, 2.51}, {71.88, 60.63, 1.68, 1.40}, {55.63, 47.50, 1.40, 0.84}},
    {{93.13, 93.13, 3.07, 3.07}, {68.75, 68.75, 2.23, 2.23}, {68.13, 68.13, 0.56, 0.56}}
  };

  /** Their table 4. */
  private static final double[][] PUBLISHED_S = {{3.5, 4.6}, {4.2, 5.3}, {4.3, 5.2}, {5.3, 5.3}};

  /** The runs of one variant, pooled. */
  private static final class Pool {
    final List<Map<String, LineScore>> scores = new ArrayList<>();
    final DoubleSummaryStatistics squaresM2 = new DoubleSummaryStatistics();
    final List<Double> levelsM = new ArrayList<>();
    int blamedRightly;
    int exceeded;

    void add(LineRun run) {
      scores.add(run.score());
      blamedRightly += run.blamesRightly() ? 1 : 0;
      List<Vec3> errorsM = run.errorsM();
      for (int i = 0; i < errorsM.size(); i++) {
        Vec3 errorM = errorsM.get(i);
        Double hplM = run.epochs.get(i).getHpl();
        Double vplM = run.epochs.get(i).getVpl();
        squaresM2.accept(errorM.level().dot(errorM));
        if (hplM != null && vplM != null) {
          levelsM.add(hplM);
          exceeded += errorM.horizontalNorm() > hplM || Math.abs(errorM.z()) > vplM ? 1 : 0;
        }
      }
    }

    LineScore of(String detector) {
      return Objects.requireNonNull(LineScore.total(scores).get(detector));
    }
  }

  private final long firstSeed;
  private final int seeds;
  private final Markdown steps =
      new Markdown(
          "The published test: a 0.1 m step",
          "In per cent, with the published figure in brackets. gmm.method is paper for the mixture, and gaussian for the baseline.",
          "Noise",
          "Alpha",
          "Flagged, mixture",
          "Flagged, Gaussian",
          "False alarms, mixture",
          "False alarms, Gaussian");
  private final Markdown slopes =
      new Markdown(
          "The published test: a 0.05 m/s slope",
          "The mean time to a stable alarm, at alpha 0.05.",
          "Noise",
          "Mixture",
          "Gaussian");
  private final Markdown sequential =
      new Markdown(
          "The sequential test",
          "Times are the mean and the worst. A run is right if both faults have an incident on their scanner, and there is no other.",
          "Noise",
          "Variant",
          "Step flagged",
          "False alarms",
          "Slope stable after",
          "Readmitted after",
          "Right runs",
          "Error, RMS",
          "HPL, median",
          "Level exceeded");
  private final Markdown rates =
      new Markdown(
          "False alarms, asked for and delivered",
          "In per cent of the scans of the same drives without their faults.",
          "Noise",
          "Asked for",
          GMM,
          SEQUENTIAL,
          GAUSSIAN);
  private final Markdown fits =
      new Markdown(
          "The fit",
          "From a healthy drive of 300 s.",
          "Noise",
          "Lines",
          "Simulated",
          "Fitted range noise",
          "Fitted bearing noise");

  GmmTrials(long firstSeed, int seeds) {
    this.firstSeed = firstSeed;
    this.seeds = seeds;
  }

  String tables() throws IOException {
    for (int i = 0; i < NOISES.size(); i++) {
      Map<String, Pool> pools = new LinkedHashMap<>();
      for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
        run(
            NOISES.get(i).drive(seed, 1, SECONDS),
            name -> pools.computeIfAbsent(name, unused -> new Pool()),
            seed - firstSeed < (seeds + 4) / 5);
      }
      tabulate(i, pools);
      fit(NOISES.get(i));
    }
    return Stream.of(steps, slopes, sequential, rates, fits)
        .map(Markdown::toString)
        .collect(Collectors.joining("\n"));
  }

  /** {@code wholly} adds the variants that only a fifth of the seeds are run in. */
  private static void run(SimulatedDrive drive, Function<String, Pool> pools, boolean wholly)
      throws IOException {
    List<Sample> samples = samples(drive);
    for (String method : List.of("paper", "gaussian")) {
      LineRun run =
          new LineRun(
              drive,
              samples,
              Map.of("gmm.method", method, "gmm.false-alarm", String.valueOf(ALPHAS[0])));
      for (double alpha : ALPHAS) {
        pools.apply(method + alpha).scores.add(run.score(atAlpha(alpha)));
      }
    }
    pools.apply("as simulated").add(new LineRun(drive, samples, Map.of()));
    pools.apply("one line").add(new LineRun(drive, oneLineEach(samples, drive.faults()), Map.of()));
    pools
        .apply("default alpha and IMU noise")
        .add(
            new LineRun(
                drive,
                samples,
                Map.of(
                    "gmm.false-alarm",
                    GmmSettings.FALSE_ALARM.defaultText(),
                    "imu.accel-noise",
                    "learned",
                    "imu.gyro-noise",
                    "learned")));
    if (wholly) {
      pools
          .apply("raw scans")
          .add(new LineRun(drive.withScans(), fromFiles(drive.withScans()), Map.of()));
      SimulatedDrive healthy = drive.withFaults(List.of());
      List<Sample> sound = samples(healthy);
      for (double alpha : ALPHAS) {
        pools
            .apply("healthy" + alpha)
            .add(new LineRun(healthy, sound, Map.of("gmm.false-alarm", String.valueOf(alpha))));
      }
    }
  }

  private void tabulate(int noise, Map<String, Pool> pools) {
    String name = NOISES.get(noise).label();
    Function<String, Pool> pool = key -> Objects.requireNonNull(pools.get(key));
    for (int a = 0; a < ALPHAS.length; a++) {
      LineScore own = pool.apply("paper" + ALPHAS[a]).of(GMM);
      LineScore baseline = pool.apply("gaussian" + ALPHAS[a]).of(GAUSSIAN);
      double[] theirs = PUBLISHED[noise][a];
      steps.row(
          name,
          ALPHAS[a],
          beside(100 * own.stepsFlagged().rate(), theirs[0]),
          beside(100 * baseline.stepsFlagged().rate(), theirs[1]),
          beside(100 * own.falseAlarms().rate(), theirs[2]),
          beside(100 * baseline.falseAlarms().rate(), theirs[3]));
      if (a == 0) {
        slopes.row(name, delay(own, PUBLISHED_S[noise][0]), delay(baseline, PUBLISHED_S[noise][1]));
      }
      Pool healthy = pool.apply("healthy" + ALPHAS[a]);
      rates.row(
          name,
          100 * ALPHAS[a],
          percent(healthy.of(GMM)),
          percent(healthy.of(SEQUENTIAL)),
          percent(healthy.of(GAUSSIAN)));
    }
    for (String variant :
        List.of("as simulated", "default alpha and IMU noise", "one line", "raw scans")) {
      Pool runs = pool.apply(variant);
      LineScore score = runs.of(SEQUENTIAL);
      runs.levelsM.sort(null);
      sequential.row(
          name,
          variant,
          score.stepsFlagged().percent(),
          FigureText.percent(score.falseAlarms()),
          FigureText.stable(score),
          FigureText.times(score.clearingS()),
          runs.blamedRightly + " of " + runs.scores.size(),
          String.format(Locale.ROOT, "%.3f m", Math.sqrt(runs.squaresM2.getAverage())),
          FigureText.metres(runs.levelsM.get(runs.levelsM.size() / 2)),
          runs.exceeded + " of " + runs.levelsM.size());
    }
  }

  private void fit(Scenario noise) throws IOException {
    SimulatedDrive drive = noise.drive(firstSeed, 1, 300).withFaults(List.of());
    try (Trial trial = new Trial()) {
      DriveWriter.writeFleet(List.of(drive), trial.drives(), Progress.none());
      NoiseFit fit = NoiseFit.of(List.of(trial.drives()), Layers.NONE);
      fits.row(
          noise.label(),
          fit.lines(),
          drive.settings().get(GmmSettings.RANGE_NOISE).text(),
          fit.range().mixture().text(),
          fit.bearing().mixture().text());
    }
  }

  static List<Sample> samples(SimulatedDrive drive) {
    List<Sample> samples = new ArrayList<>();
    drive.forEach(samples::add);
    return samples;
  }

  static List<Sample> fromFiles(SimulatedDrive drive) throws IOException {
    try (Trial trial = new Trial()) {
      DriveWriter.writeFleet(List.of(drive), trial.drives(), Progress.none());
      return AlignedDrive.read(trial.drives()).samples();
    }
  }

  /** The scanners that have a fault keep only their nearest line, all through the drive. */
  private static List<Sample> oneLineEach(List<Sample> samples, List<Fault> faults) {
    Set<Long> faulty =
        faults.stream().map(fault -> ScannerCode.of(fault.subject())).collect(Collectors.toSet());
    return samples.stream()
        .map(
            sample -> {
              if (!(sample instanceof LineScan scan)) {
                return sample;
              }
              Set<Long> seen = new HashSet<>();
              List<Line> kept = new ArrayList<>();
              for (Line line :
                  scan.lines().stream().sorted(Comparator.comparingDouble(Line::rangeM)).toList()) {
                if (!faulty.contains(line.scanner()) || seen.add(line.scanner())) {
                  kept.add(line);
                }
              }
              return new LineScan(scan.time(), kept);
            })
        .toList();
  }

  /**
   * With nothing excluded the statistic does not depend on alpha, and the threshold tells its
   * degrees.
   */
  private static Predicate<Check> atAlpha(double alpha) {
    Map<Double, Double> thresholds = new HashMap<>();
    for (int degrees = 2; degrees <= 128; degrees += 2) {
      thresholds.put(
          Thresholds.chiSquared(degrees, ALPHAS[0]), Thresholds.chiSquared(degrees, alpha));
    }
    return check ->
        check.getStatistic() != null
            && check.getStatistic() > thresholds.getOrDefault(check.getThreshold(), Double.NaN);
  }

  private static String beside(double ours, double theirs) {
    return String.format(Locale.ROOT, "%.1f (%.1f)", ours, theirs);
  }

  private static String delay(LineScore score, double theirsS) {
    return String.format(Locale.ROOT, "%.1f s (%.1f s)", score.stableS().mean(), theirsS)
        + (score.neverStable() == 0 ? "" : "; " + score.neverStable() + " never");
  }

  private static String percent(LineScore score) {
    return String.format(Locale.ROOT, "%.2f", 100 * score.falseAlarms().rate());
  }
}
