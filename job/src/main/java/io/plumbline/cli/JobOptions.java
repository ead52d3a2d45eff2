package io.plumbline.cli;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of every command that runs the job. */
final class JobOptions {
  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "How many drives to monitor at once. Default: the number of cores.")
  private @Nullable Integer parallelism;

  @Mixin private final SettingsOptions settings = new SettingsOptions();

  void passTo(IntConsumer tasks, Consumer<Path> settingsFile, BiConsumer<String, String> setting) {
    if (parallelism != null) {
      tasks.accept(parallelism);
    }
    settings.passTo(settingsFile, setting);
  }
}
