package io.plumbline.evaluation;

import static io.plumbline.score.FigureText.metres;
import static io.plumbline.score.FigureText.seconds;

import io.plumbline.detect.Sensor;
import io.plumbline.score.FaultScore;
import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.inject.FaultyCopy;
import io.plumbline.sink.Database;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** A 15 m GNSS step of 20 s in each healthy real drive: one copy of the drive for each onset. */
record Steps(List<Step> all) {
  static final double MIN_FLAGGED = 0.95;
  static final double MAX_CLEAR_S = 1.5;

  /** A track further off than this is as bad as a bad fix, and is taken to follow the step. */
  static final double MAX_ERROR_M = Rules.DEFAULTS.badM();

  private static final double SIZE_M = 15;
  private static final double LENGTH_S = 20;
  private static final double GOLDEN_ANGLE_DEG = 137.5;

  /** One onset, in seconds from the drive's first sample, and its outcome. */
  record Step(Variant variant, double atS, double directionDeg, Score score) {
    FaultScore fault() {
      return score.faults().get(0);
    }

    double flagged() {
      return fault().fixesFlagged().rate();
    }

    // A missed step, or an alarm still on when the drive ends, has not cleared.
    double flagClearS() {
      return orNever(fault().flagClearS());
    }

    double incidentClearS() {
      return orNever(fault().clearS());
    }

    boolean meetsTargets() {
      return flagged() >= MIN_FLAGGED
          && flagClearS() <= MAX_CLEAR_S
          && incidentClearS() <= MAX_CLEAR_S
          && fault().worstErrorM() <= MAX_ERROR_M;
    }

    private static double orNever(double clearS) {
      return Double.isNaN(clearS) ? Double.POSITIVE_INFINITY : clearS;
    }

    @Override
    public String toString() {
      return String.format(
          Locale.ROOT,
          "%s, `gnss:step:at=%.3f,for=20,size=15,direction=%.1f`: %s flagged; flag cleared: %s;"
              + " incident cleared: %s; track %s off",
          variant.title(),
          atS,
          directionDeg,
          fault().fixesFlagged().percent(),
          seconds(flagClearS()),
          seconds(incidentClearS()),
          metres(fault().worstErrorM()));
    }
  }

  private record Onset(Variant variant, double atS, double directionDeg, Path folder) {}

  /** Spreads the onsets evenly from the end of alignment to the last that leaves time to clear. */
  static Steps run(RealDrives healthy, int onsetsPerDrive) throws IOException, SQLException {
    try (Trial trial = new Trial();
        Connection db = Database.in(healthy.results()).read()) {
      List<Onset> onsets = new ArrayList<>();
      for (Variant variant : Variant.HEALTHY) {
        double firstS = secondsTo(db, variant, "min(time)", "state <> 'initialising'");
        double lastS = secondsTo(db, variant, "max(time)", "gnss_fault IS NOT NULL") - LENGTH_S - 2;
        if (lastS < firstS) {
          throw new IllegalStateException(variant.title() + ": aligned too late for a step");
        }
        for (int i = 0; i < onsetsPerDrive; i++) {
          double atS = firstS + (lastS - firstS) * i / (onsetsPerDrive - 1);
          Path folder = trial.drives().resolve(variant.drive() + "-" + i);
          onsets.add(new Onset(variant, atS, directionDeg(onsets.size()), folder));
        }
      }
      onsets.parallelStream().forEach(onset -> inject(healthy.folder(onset.variant()), onset));
      trial.run("full");
      return new Steps(onsets.parallelStream().map(onset -> score(trial, onset)).toList());
    }
  }

  /** However many faults there are, their directions are spread evenly. */
  static double directionDeg(int number) {
    return number * GOLDEN_ANGLE_DEG % 360;
  }

  List<Step> failures() {
    return all.stream().filter(step -> !step.meetsTargets()).toList();
  }

  String table() {
    Markdown table =
        new Markdown(
            "A 15 m step lasting 20 s",
            "Injected into the real drives, one onset at a time and in changing directions, from the"
                + " end of\nalignment to 22 s before the last judged fix. Each figure is the worst"
                + " over the onsets.",
            "Drive",
            "Onsets",
            "Meeting every target",
            "Epochs flagged",
            "Flag cleared in",
            "Incident cleared in",
            "Track error",
            "Other incidents, in all");
    for (Variant variant : Variant.HEALTHY) {
      List<Step> steps = all.stream().filter(step -> step.variant() == variant).toList();
      table.row(
          variant.title(),
          String.format(
              Locale.ROOT,
              "%d, from %.1f to %.1f s",
              steps.size(),
              steps.get(0).atS(),
              steps.get(steps.size() - 1).atS()),
          steps.stream().filter(Step::meetsTargets).count(),
          String.format(
              Locale.ROOT, "%.1f %%", 100 * each(steps, Step::flagged).min().orElseThrow()),
          seconds(each(steps, Step::flagClearS).max().orElseThrow()),
          seconds(each(steps, Step::incidentClearS).max().orElseThrow()),
          metres(each(steps, step -> step.fault().worstErrorM()).max().orElseThrow()),
          steps.stream().mapToInt(step -> step.score().falseIncidents()).sum());
    }
    StringBuilder text = new StringBuilder(table.toString());
    if (!failures().isEmpty()) {
      text.append("\nThese miss a target (95 % flagged, cleared in 1.5 s, track within 5 m):\n\n");
      failures().forEach(step -> text.append("- ").append(step).append('\n'));
    }
    return text.toString();
  }

  private static DoubleStream each(List<Step> steps, ToDoubleFunction<Step> measure) {
    return steps.stream().mapToDouble(measure);
  }

  private static void inject(Path drive, Onset onset) {
    Fault step =
        Fault.of(Sensor.GNSS, Fault.Kind.STEP, onset.atS(), LENGTH_S, SIZE_M)
            .toward(onset.directionDeg(), 0);
    FaultyCopy.write(drive, onset.folder(), List.of(step), 1);
  }

  private static Step score(Trial trial, Onset onset) {
    Score score = trial.score(onset.folder(), Rules.DEFAULTS).total();
    return new Step(onset.variant(), onset.atS(), onset.directionDeg(), score);
  }

  private static double secondsTo(Connection db, Variant variant, String time, String condition)
      throws SQLException {
    try (PreparedStatement query =
        db.prepareStatement(
            "SELECT %s - start_time FROM epochs JOIN drives USING (vehicle, drive) WHERE drive = ? AND %s"
                .formatted(time, condition))) {
      query.setString(1, variant.drive());
      try (ResultSet row = query.executeQuery()) {
        if (!row.next() || row.getObject(1) == null) {
          throw new IllegalStateException(variant.title() + ": no epoch has " + condition);
        }
        return row.getDouble(1);
      }
    }
  }
}
