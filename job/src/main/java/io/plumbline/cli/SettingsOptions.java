package io.plumbline.cli;

import io.plumbline.settings.Catalogue;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import io.plumbline.source.yaml.SettingsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that takes settings. */
final class SettingsOptions {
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

  void passTo(Consumer<Path> settingsFile, BiConsumer<String, String> setting) {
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

  /** For a command that starts no job. */
  Layers layers() {
    Map<String, String> values = new HashMap<>();
    passTo(file -> {}, values::put);
    try {
      values.forEach(Catalogue::check);
    } catch (IllegalArgumentException e) {
      throw new InputException("--set: " + e.getMessage(), e);
    }
    return (config == null ? Layers.NONE : SettingsFile.layers(config)).overriddenBy(values);
  }
}
