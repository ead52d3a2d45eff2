package io.plumbline.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that checks against a map. */
final class MapOption {
  @Option(
      names = "--map",
      paramLabel = "FILE",
      description =
          "Landmarks to check the fixes against: CSV with id, lat, lon. See 'map build'. On a"
              + " cluster, every TaskManager reads it.")
  private @Nullable Path file;

  Optional<Path> file() {
    return Optional.ofNullable(file);
  }
}
