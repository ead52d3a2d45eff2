package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.metres;

import io.plumbline.detect.Sensor;
import io.plumbline.drive.DriveMonitor;
import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Vec3;
import io.plumbline.landmark.Landmark;
import io.plumbline.landmark.MapBuilder;
import io.plumbline.schema.Check;
import io.plumbline.schema.Epoch;
import io.plumbline.schema.View;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.simulate.Scenario;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.motion.Truth;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** One pass along a simulated street with a GNSS outage, mapped from forward and smoothed poses. */
record SmoothingTrials(long firstSeed, int seeds) {
  private static final int SECONDS = 120;
  private static final double FROM = SimulatedDrive.START_TIME + 60;
  private static final double TO = FROM + 30;

  /** A landmark belongs to the outage if the vehicle came this near to it then. */
  private static final double PASSED_M = 12;

  private static final double SAME_M = 2;

  /** Horizontal errors within the outages, in metres, and how many landmarks were passed there. */
  static final class Errors {
    final List<Double> epochsM = new ArrayList<>();
    final List<Double> viewsM = new ArrayList<>();
    final List<Double> landmarksM = new ArrayList<>();
    int passed;
  }

  String table() {
    Markdown table =
        new Markdown(
            "Simulated maps across an outage",
            seeds
                + " seeds from "
                + firstSeed
                + ". RTK fixes stop for 30 s; all figures are from within that time.",
            "Wheel speed",
            "Poses",
            "Pose RMS",
            "Worst pose",
            "Scans used",
            "Landmarks mapped",
            "Landmark RMS");
    for (boolean wheels : new boolean[] {true, false}) {
      for (boolean smoothed : new boolean[] {false, true}) {
        Errors errors = run(wheels, smoothed);
        // The forward pose has no view where it is too vague, but it always has an epoch.
        List<Double> posesM = smoothed ? errors.viewsM : errors.epochsM;
        table.row(
            wheels ? "Yes" : "No",
            smoothed ? "Smoothed" : "Forward",
            metres(rms(posesM)),
            metres(posesM.stream().mapToDouble(m -> m).max().orElse(Double.NaN)),
            errors.viewsM.size() + " of " + 150 * seeds,
            errors.landmarksM.size() + " of " + errors.passed,
            metres(rms(errors.landmarksM)));
      }
    }
    return table.toString();
  }

  Errors run(boolean wheels, boolean smoothed) {
    Errors errors = new Errors();
    Fault outage = Fault.of(Sensor.GNSS, Fault.Kind.DROPOUT, FROM, TO - FROM, 0);
    for (long seed = firstSeed; seed < firstSeed + seeds; seed++) {
      Scenario scenario = wheels ? Scenario.STREET : Scenario.VIADUCT;
      SimulatedDrive drive = scenario.drive(seed, 1, SECONDS).withFaults(List.of(outage));
      Pass pass = new Pass(drive, smoothed ? DriveMonitor.VIEW_LAG_S : 0, errors);
      pass.monitor(drive.settings(), drive);
      compare(drive, pass.builder.build(), errors);
    }
    return errors;
  }

  static double rms(List<Double> values) {
    return Math.sqrt(values.stream().mapToDouble(v -> v * v).average().orElse(Double.NaN));
  }

  private static void compare(SimulatedDrive drive, MapBuilder.Result built, Errors errors) {
    DoubleFunction<Truth> truth = drive.truth();
    List<Geodetic> track = new ArrayList<>();
    for (double time = FROM; time < TO; time += 0.5) {
      track.add(truth.apply(time).position());
    }
    for (Landmark landmark : drive.map()) {
      if (track.stream()
          .anyMatch(at -> apartM(at, landmark.latDeg(), landmark.lonDeg()) < PASSED_M)) {
        errors.passed++;
        Geodetic at = new Geodetic(landmark.latDeg(), landmark.lonDeg(), 0);
        built.entries().stream()
            .mapToDouble(entry -> apartM(at, entry.landmark().latDeg(), entry.landmark().lonDeg()))
            .filter(m -> m < SAME_M)
            .min()
            .ifPresent(errors.landmarksM::add);
      }
    }
  }

  private static double apartM(Geodetic from, double latDeg, double lonDeg) {
    return from.enuTo(new Geodetic(latDeg, lonDeg, from.heightM())).horizontalNorm();
  }

  private static final class Pass extends Monitored {
    final MapBuilder builder = new MapBuilder();
    private final DoubleFunction<Truth> epochTruth;
    private final DoubleFunction<Truth> viewTruth;
    private final Vec3 antennaM;
    private final double lagS;
    private final Errors errors;

    Pass(SimulatedDrive drive, double lagS, Errors errors) {
      epochTruth = drive.truth();
      viewTruth = drive.truth();
      antennaM = drive.settings().get(MonitorSettings.GNSS_LEVER_ARM);
      this.lagS = lagS;
      this.errors = errors;
    }

    @Override
    public double viewLagS() {
      return lagS;
    }

    @Override
    public void view(View view) {
      builder.add("", view);
      if (view.getTime() >= FROM && view.getTime() < TO) {
        Truth truth = viewTruth.apply(view.getTime());
        Geodetic imu = truth.position().moved(truth.enuFromVehicle().apply(antennaM).times(-1));
        errors.viewsM.add(apartM(imu, view.getLat(), view.getLon()));
      }
    }

    @Override
    public void epoch(Epoch epoch) {
      Double lat = epoch.getLat();
      Double lon = epoch.getLon();
      if (epoch.getTime() >= FROM && epoch.getTime() < TO && lat != null && lon != null) {
        errors.epochsM.add(apartM(epochTruth.apply(epoch.getTime()).position(), lat, lon));
      }
    }

    @Override
    public void check(Check check) {}
  }
}
