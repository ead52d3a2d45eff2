package io.plumbline.cli;

import io.plumbline.dashboard.Dashboard;
import io.plumbline.pipeline.LocalRun;
import io.plumbline.report.Progress;
import io.plumbline.score.Rules;
import io.plumbline.score.Score;
import io.plumbline.score.ScoreText;
import io.plumbline.score.Scorecard;
import io.plumbline.simulate.DemoFleet;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.files.DriveWriter;
import io.plumbline.simulate.files.FleetMap;
import io.plumbline.sink.Database;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Simulate a small faulty fleet, monitor it, and show it on the dashboard.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class DemoCommand implements Runnable {
  private static final int STANDARD_OUTPUT = 1;

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "out/demo",
      description = "Gets the drives and the result tables. Default: ${DEFAULT-VALUE}.")
  private Path folder;

  @Option(
      names = "--serve",
      negatable = true,
      description = "End in the dashboard, as it does on a terminal. --no-serve exits instead.")
  private @Nullable Boolean serve;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    List<SimulatedDrive> fleet = DemoFleet.drives();
    Path drives = folder.resolve("drives");
    err.println(
        "Simulating " + fleet.size() + " vehicles into " + drives + ", then monitoring them.");
    DriveWriter.writeFleet(fleet, drives, Progress.none());

    List<Path> inputs = fleet.stream().map(drive -> drives.resolve(drive.vehicle())).toList();
    LocalRun.of(inputs, folder)
        .map(FleetMap.in(drives))
        .set("output.detail", "full")
        .execute(out, err);

    Scorecard card = Scorecard.of(folder, inputs, Rules.DEFAULTS);
    Score total = card.total();
    out.println();
    out.println("The faults that were injected, which the monitor was not told:");
    out.println();
    out.println(ScoreText.faults(card));
    out.println();
    out.printf(
        "Detected %d of %d, and named the right sensor for %d. False incidents: %d.%n",
        total.detected().count(),
        total.faults().size(),
        total.rightSensor().count(),
        total.falseIncidents());
    out.println("For every measure: plumbline score " + folder + " " + drives);
    if (serve != null ? serve : Progress.isTerminal(STANDARD_OUTPUT)) {
      out.println();
      Dashboard.startOnAnyPort(Database.in(folder), err).announceAndWait(out);
    } else {
      out.println("For the dashboard: plumbline serve " + folder);
    }
  }
}
