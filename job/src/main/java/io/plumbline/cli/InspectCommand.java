package io.plumbline.cli;

import io.plumbline.inspect.Inspection;
import io.plumbline.inspect.SideFile;
import io.plumbline.source.InputException;
import io.plumbline.source.store.Locations;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description =
        "Show a recording's streams, rates, gaps and set-up mistakes, and a vehicle.yaml to start from.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class InspectCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "Anything that run takes: a log, a drive's folder, one CSV file, or a tree of them. Or one map, truth, faults or settings file.")
  private List<String> inputs;

  @Option(names = "--yaml", description = "Print only the vehicle.yaml, of one drive.")
  private boolean yaml;

  @Mixin private SettingsOptions settings;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    Optional<String> side =
        inputs.size() == 1 ? SideFile.describe(Locations.path(inputs.get(0))) : Optional.empty();
    side.ifPresentOrElse(out::print, () -> inspectDrives(out));
    out.flush();
  }

  private void inspectDrives(PrintWriter out) {
    List<String> files = new ArrayList<>();
    Inspection.forEach(
        inputs,
        settings.layers(),
        drive -> {
          if (yaml && !files.isEmpty()) {
            throw new InputException("--yaml takes one drive, and the input has several");
          }
          if (!yaml) {
            out.println(drive);
          }
          files.add(drive.vehicleYaml());
        });
    if (yaml) {
      files.forEach(out::print);
    }
  }
}
