package io.plumbline.cli;

import io.plumbline.pipeline.FlinkClient;
import io.plumbline.pipeline.Warnings;
import io.plumbline.report.Progress;
import io.plumbline.report.Words;
import io.plumbline.source.InputException;
import io.plumbline.source.archive.ArchiveWriter;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.store.Locations;
import io.plumbline.source.store.StoreFailure;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "archive",
    description = "Pack each drive into one Avro file, which 'run' reads as it would the folder.",
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class ArchiveCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A drive's folder, a log, or a tree of them: a path, or a URI.")
  private List<String> inputs;

  @Option(
      names = "--out",
      paramLabel = "DIR|URI",
      required = true,
      description = "Gets VEHICLE/DRIVE.avro. An earlier archive of the same drive is replaced.")
  private String out;

  @Override
  public void run() {
    Warnings.hush();
    FlinkClient.loadFileSystemPlugins();
    try {
      pack(
          DriveFolders.find(inputs.stream().map(Locations::path).toList()),
          new ArchiveWriter(Locations.path(out)));
    } catch (StoreFailure e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }

  private void pack(List<DriveFolder> drives, ArchiveWriter writer) {
    long totalBytes = drives.stream().mapToLong(DriveFolder::bytes).sum();
    long read = 0;
    long written = 0;
    try (Progress progress = Progress.on(spec.commandLine().getErr())) {
      for (DriveFolder drive : drives) {
        written += writer.write(drive, drive.described(), drive.span());
        read += drive.bytes();
        progress.show(read, totalBytes);
      }
    }
    for (DriveFolder drive : drives) {
      if (!drive.unused().isEmpty()) {
        print("%s: not archived: %s".formatted(drive.source(), String.join(", ", drive.unused())));
      }
    }
    print(
        String.format(
            Locale.ROOT,
            "Packed %s of %.1f MB into %.1f MB in %s",
            Words.count(drives.size(), "drive"),
            read / 1e6,
            written / 1e6,
            out));
  }

  private void print(String line) {
    spec.commandLine().getOut().println(Words.printable(line));
    spec.commandLine().getOut().flush();
  }
}
