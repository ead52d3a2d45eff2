package io.plumbline.cli;

import io.plumbline.pipeline.LocalRun;
import io.plumbline.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "run",
    description = "Monitor recorded drives, write the result tables and print a summary.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class RunCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A drive's folder, or a tree of them.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "The folder for plumbline.db. Other drives' results in it are kept.")
  private Path out;

  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "Landmarks to check the fixes against: CSV with id, lat, lon. See 'map build'.")
  private @Nullable Path map;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "How many drives to monitor at once. Default: the number of cores.")
  private @Nullable Integer parallelism;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "YAML settings for all drives. A drive's vehicle.yaml overrides them.")
  private @Nullable Path config;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A setting that overrides all others, such as output.detail=full.")
  private List<String> overrides = new ArrayList<>();

  @Override
  public void run() {
    LocalRun run = LocalRun.of(inputs, out);
    if (parallelism != null) {
      run.parallelism(parallelism);
    }
    if (config != null) {
      run.config(config);
    }
    for (String override : overrides) {
      String[] parts = override.split("=", 2);
      if (parts.length < 2) {
        throw new InputException("--set " + override + ": expected KEY=VALUE");
      }
      run.set(parts[0].strip(), parts[1]);
    }
    if (map != null) {
      run.map(map);
    }
    run.execute(spec.commandLine().getOut(), spec.commandLine().getErr());
  }
}
