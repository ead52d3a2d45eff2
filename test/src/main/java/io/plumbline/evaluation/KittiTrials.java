package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.percent;

import io.plumbline.geo.Vec3;
import io.plumbline.pipeline.MapBuild;
import io.plumbline.score.DetectorScore;
import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import io.plumbline.source.csv.IsoTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/**
 * The KITTI drive's odd scans, against a map that is built from the even scans of its healthy base.
 *
 * @param healthy that base as it is
 * @param unaltered the recording, taken as faulty throughout
 */
record KittiTrials(Score healthy, Score unaltered, List<Case> steps, List<Case> ramps) {
  static final double STEP_M = 2;
  static final double STEP_WITHIN_S = 0.5;
  static final double RAMP_MPS = 0.5;
  static final double RAMP_WITHIN_S = 2 / RAMP_MPS;

  /** A fault that lasts to the end, from some seconds after the first fix. */
  record Case(double atS, double directionDeg, Score score) {
    /** To the first flagged fix; infinite if there is none. */
    double delayS() {
      return firstFlagS(score);
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT, "at %.2f s toward %.0f degrees: %s", atS, directionDeg, time(delayS()));
    }
  }

  private record Onset(double atS, double directionDeg) {
    Vec3 towardM(double metres) {
      double rad = Math.toRadians(directionDeg);
      return new Vec3(Math.cos(rad), Math.sin(rad), 0).times(metres);
    }
  }

  static KittiTrials run(Path data, List<Double> onsetsS, int directions) throws IOException {
    try (Trial trial = new Trial()) {
      KittiCopies base = KittiCopies.healthy(data);
      Path even = base.evenScans().write(trial.map().resolveSibling("even"));
      MapBuild.of(List.of(even), trial.map()).execute();

      List<Onset> onsets = new ArrayList<>();
      for (double atS : onsetsS) {
        for (int i = 0; i < directions; i++) {
          onsets.add(new Onset(atS, Steps.directionDeg(onsets.size())));
        }
      }
      write(trial, "healthy", base, Double.NaN);
      write(trial, "unaltered", KittiCopies.unaltered(data), 0);
      for (int i = 0; i < onsets.size(); i++) {
        Onset on = onsets.get(i);
        write(
            trial, "step-" + i, base.offset(s -> on.towardM(s < on.atS() ? 0 : STEP_M)), on.atS());
        write(
            trial,
            "ramp-" + i,
            base.offset(s -> on.towardM(RAMP_MPS * Math.max(0, s - on.atS()))),
            on.atS());
      }
      trial.run(trial.map(), Map.of());
      return new KittiTrials(
          score(trial, "healthy"),
          score(trial, "unaltered"),
          cases(trial, "step-", onsets),
          cases(trial, "ramp-", onsets));
    }
  }

  static double firstFlagS(Score score) {
    double onsetS = verdict(score).onsetS().max();
    return Double.isNaN(onsetS) ? Double.POSITIVE_INFINITY : onsetS;
  }

  static DetectorScore verdict(Score score) {
    return Objects.requireNonNull(score.detectors().get(DetectorScore.OVERALL));
  }

  String table() {
    Markdown table =
        new Markdown(
            "A real LiDAR against a built map",
            "KITTI 2011_09_26_0005, 16 s: a map from the even scans of the healthy base, and runs on"
                + " the odd ones. Each fault lasts to the end.",
            "Fault",
            "Onset",
            "Flagged in time",
            "Slowest flag",
            "Faulty fixes missed");
    addCases(table, "2 m step (in time: 0.5 s)", steps, STEP_WITHIN_S);
    addCases(table, "0.5 m/s ramp (in time: before 2 m)", ramps, RAMP_WITHIN_S);
    return table
        + "%nThe healthy base: %d incidents, %s of fixes flagged, %s not judged.%n"
            .formatted(
                healthy.incidents(),
                percent(verdict(healthy).falseAlarms()),
                percent(verdict(healthy).unjudged()))
        + "The unaltered drive, which drifts from 5 to 8 s: first flag at %s, reported as %s.%n"
            .formatted(time(firstFlagS(unaltered)), unaltered.faults().get(0).reportedAs());
  }

  private static void addCases(Markdown table, String title, List<Case> all, double withinS) {
    for (double atS : all.stream().map(Case::atS).distinct().toList()) {
      List<Case> cases = all.stream().filter(c -> c.atS() == atS).toList();
      table.row(
          title,
          time(atS),
          cases.stream().filter(c -> c.delayS() < withinS).count() + " of " + cases.size(),
          time(cases.stream().mapToDouble(Case::delayS).max().orElseThrow()),
          percent(verdict(Score.total(cases.stream().map(Case::score).toList())).missed()));
    }
  }

  private static String time(double s) {
    return Double.isInfinite(s) ? "never" : String.format(Locale.ROOT, "%.2f s", s);
  }

  /** Writes the odd scans of a variant, with a fault from {@code faultAtS} unless that is NaN. */
  private static void write(Trial trial, String name, KittiCopies variant, double faultAtS)
      throws IOException {
    Path folder = variant.oddScans().write(trial.drives().resolve(name));
    List<String> stamps = Files.readAllLines(folder.resolve("oxts/timestamps.txt"));
    double start = IsoTime.parse(stamps.get(0)) + faultAtS;
    double end = IsoTime.parse(stamps.get(stamps.size() - 1)) + 0.001;
    String row =
        Double.isNaN(faultAtS) ? "" : String.format(Locale.ROOT, "%.6f,%.6f,gnss\n", start, end);
    Files.writeString(folder.resolve("faults.csv"), "start,end,sensor\n" + row);
  }

  private static List<Case> cases(Trial trial, String prefix, List<Onset> onsets) {
    List<Case> cases = new ArrayList<>();
    for (Onset onset : onsets) {
      cases.add(new Case(onset.atS(), onset.directionDeg(), score(trial, prefix + cases.size())));
    }
    return cases;
  }

  private static Score score(Trial trial, String name) {
    return trial.score(trial.drives().resolve(name), Rules.DEFAULTS).total();
  }
}
