package io.plumbline.evaluation;

import io.plumbline.geo.Vec3;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.Incident;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.motion.Truth;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;

/** The paper's variants on simulated streets with traffic, a bare junction and a tunnel. */
record ScanMatchTrials(long firstSeed, int seeds) {
  static final List<Scenario> SCENES =
      List.of(Scenario.NDT_STREET, Scenario.NDT_JUNCTION, Scenario.NDT_TUNNEL);

  /** Each adds to the one before it. */
  enum Stage {
    INS_GNSS("INS/GNSS", "filter.method", "ekf", "lidar.matching", "none"),
    GATING("plus gating", "filter.method", "plumbline", "lidar.matching", "none"),
    PLAIN("plus plain NDT", "lidar.solution", "plain", "lidar.matching", "ndt"),
    EXCLUSION("plus exclusion", "lidar.solution", "exclusion", "lidar.matching", "ndt"),
    FEEDBACK("plus feedback (the default)", "lidar.solution", "feedback", "lidar.matching", "auto");

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // It is unmodifiable.
    private final Map<String, String> settings;

    Stage(String title, String key, String value, String otherKey, String otherValue) {
      this.title = title;
      settings = Map.of(key, value, otherKey, otherValue);
    }
  }

  /**
   * One run of one drive.
   *
   * @param errorsM the horizontal error once a second, so that an outage weighs as much as it lasts
   * @param outageDrift the change of the error during the outage, as a share of the way; NaN if it
   *     has none
   * @param falseIncidents those that overlap no fault of their sensor
   */
  record Run(
      List<Double> errorsM, int bounded, int exceeded, double outageDrift, long falseIncidents) {
    static Run of(SimulatedDrive drive, ScannedDrive samples, Stage stage) {
      Monitored monitored = samples.run(stage.settings);
      List<Epoch> epochs =
          monitored.epochs.stream().filter(epoch -> epoch.getLat() != null).toList();
      DoubleFunction<Truth> truth = drive.truth();
      List<Double> errorsM = new ArrayList<>();
      double second = 0;
      int bounded = 0;
      int exceeded = 0;
      for (Epoch epoch : epochs) {
        double errorM = Monitored.errorM(epoch, truth).horizontalNorm();
        Double hplM = epoch.getHpl();
        bounded += hplM == null ? 0 : 1;
        exceeded += hplM != null && errorM > hplM ? 1 : 0;
        if (Math.floor(epoch.getTime()) > second) {
          second = Math.floor(epoch.getTime());
          errorsM.add(errorM);
        }
      }
      long unfounded =
          monitored.incidents.values().stream()
              .filter(
                  incident -> drive.faults().stream().noneMatch(fault -> explains(fault, incident)))
              .count();
      return new Run(errorsM, bounded, exceeded, drift(drive, epochs), unfounded);
    }

    private static boolean explains(Fault fault, Incident incident) {
      Double end = incident.getEndTime();
      return fault.sensor().label().equals(incident.getSensor())
          && incident.getStartTime() < fault.end() + 1
          && (end == null || end > fault.start());
    }

    private static double drift(SimulatedDrive drive, List<Epoch> epochs) {
      Fault outage =
          drive.faults().stream()
              .filter(fault -> fault.kind() == Fault.Kind.DROPOUT)
              .findFirst()
              .orElse(null);
      if (outage == null) {
        return Double.NaN;
      }
      int first =
          (int) epochs.stream().filter(epoch -> epoch.getTime() < outage.start()).count() - 1;
      int last = (int) epochs.stream().filter(epoch -> epoch.getTime() < outage.end()).count() - 1;
      DoubleFunction<Truth> truth = drive.truth();
      Vec3 beforeM = Monitored.errorM(epochs.get(first), truth);
      double wayM = 0;
      for (int i = first; i < last; i++) {
        wayM +=
            truth
                .apply(epochs.get(i).getTime())
                .position()
                .enuTo(truth.apply(epochs.get(i + 1).getTime()).position())
                .horizontalNorm();
      }
      return Monitored.errorM(epochs.get(last), truth).minus(beforeM).horizontalNorm() / wayM;
    }
  }

  static double rmsM(List<Run> runs) {
    return Math.sqrt(
        runs.stream()
            .flatMap(run -> run.errorsM().stream())
            .mapToDouble(m -> m * m)
            .average()
            .orElseThrow());
  }

  String table() {
    Map<List<Object>, List<Run>> runs = new HashMap<>();
    for (Scenario scene : SCENES) {
      for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
        SimulatedDrive drive = scene.drive(seed, 1, scene.defaultSeconds());
        ScannedDrive samples = ScannedDrive.of(drive);
        for (Stage stage : Stage.values()) {
          runs.computeIfAbsent(List.of(stage, scene), unused -> new ArrayList<>())
              .add(Run.of(drive, samples, stage));
        }
      }
    }
    Markdown table =
        new Markdown(
            "Simulated scan matching",
            "Horizontal RMS over "
                + seeds
                + " seeds from "
                + firstSeed
                + ", 80 s each. The drift is through the street's 30 s outage.",
            "",
            "Street",
            "Junction",
            "Tunnel",
            "All",
            "Against INS/GNSS",
            "Drift, mean and worst",
            "Bound exceeded, tunnel",
            "Elsewhere",
            "False incidents");
    double baseM = Double.NaN;
    for (Stage stage : Stage.values()) {
      List<List<Run>> byScene =
          SCENES.stream()
              .map(scene -> Objects.requireNonNull(runs.get(List.of(stage, scene))))
              .toList();
      List<Run> all = byScene.stream().flatMap(List::stream).toList();
      baseM = stage == Stage.INS_GNSS ? rmsM(all) : baseM;
      DoubleSummaryStatistics drift =
          byScene.get(0).stream().mapToDouble(Run::outageDrift).summaryStatistics();
      table.row(
          stage.title,
          metres(byScene.get(0)),
          metres(byScene.get(1)),
          metres(byScene.get(2)),
          metres(all),
          String.format(Locale.ROOT, "%+.0f %%", 100 * (rmsM(all) / baseM - 1)),
          String.format(
              Locale.ROOT, "%.2f %%, %.2f %%", 100 * drift.getAverage(), 100 * drift.getMax()),
          exceeded(byScene.get(2)),
          exceeded(all.subList(0, 2 * seeds)),
          all.stream().mapToLong(Run::falseIncidents).sum());
    }
    return table.toString();
  }

  private static String metres(List<Run> runs) {
    return String.format(Locale.ROOT, "%.2f m", rmsM(runs));
  }

  private static String exceeded(List<Run> runs) {
    return runs.stream().mapToInt(Run::exceeded).sum()
        + " of "
        + runs.stream().mapToInt(Run::bounded).sum();
  }
}
