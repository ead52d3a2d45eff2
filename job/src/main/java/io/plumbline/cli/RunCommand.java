package io.plumbline.cli;

import io.plumbline.pipeline.LocalRun;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  @Mixin private JobOptions options;

  @Override
  public void run() {
    LocalRun run = LocalRun.of(inputs, out);
    options.passTo(run::parallelism, run::config, run::set);
    if (map != null) {
      run.map(map);
    }
    run.execute(spec.commandLine().getOut(), spec.commandLine().getErr());
  }
}
