package io.plumbline.cli;

import io.plumbline.source.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that runs the job. */
final class JobOptions {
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

  void passTo(IntConsumer tasks, Consumer<Path> settingsFile, BiConsumer<String, String> setting) {
    if (parallelism != null) {
      tasks.accept(parallelism);
    }
    if (config != null) {
      settingsFile.accept(config);
    }
    for (String override : overrides) {
      String[] parts = override.split("=", 2);
      if (parts.length < 2) {
        throw new InputException("--set " + override + ": expected KEY=VALUE");
      }
      setting.accept(parts[0].strip(), parts[1]);
    }
  }
}
