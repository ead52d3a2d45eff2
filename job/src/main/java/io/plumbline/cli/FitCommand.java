package io.plumbline.cli;

import io.plumbline.fit.NoiseFit;
import io.plumbline.settings.Layers;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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
    name = "fit",
    description =
        "Fit Gaussian mixtures to the noise of 2D scanners' lines, and write them as settings.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class FitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description =
          "Healthy drives of one kind of vehicle, with lines or 2D scans and a plane map.")
  private List<Path> inputs;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "A file for the settings, for --config. Default: standard output.")
  private @Nullable Path out;

  @Mixin private SettingsOptions settings;

  @Override
  public void run() {
    Layers layers = settings.layers();
    Path file = out;
    if (file == null) {
      spec.commandLine().getOut().print(NoiseFit.of(inputs, layers).yaml());
      spec.commandLine().getOut().flush();
      return;
    }
    try {
      // Any other file may hold settings that someone wrote, such as a vehicle.yaml.
      if (Files.exists(file) && !(Files.isRegularFile(file) && isEarlierFit(file))) {
        throw new InputException(file + " exists and is no earlier fit; choose another --out");
      }
      Files.writeString(file, NoiseFit.of(inputs, layers).yaml());
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    spec.commandLine()
        .getOut()
        .printf("Wrote %s. Give it to run with --config, or copy it into vehicle.yaml.%n", file);
  }

  private static boolean isEarlierFit(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(NoiseFit.MARK.length()), StandardCharsets.ISO_8859_1)
          .equals(NoiseFit.MARK);
    }
  }
}
