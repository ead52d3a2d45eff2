package io.plumbline.simulate.inject;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Sample;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Injector;
import io.plumbline.simulate.fault.RangeFaults;
import io.plumbline.simulate.files.FaultsFile;
import io.plumbline.simulate.number.Precision;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.CsvFiles;
import io.plumbline.source.folder.DriveFolder;
import io.plumbline.source.folder.DriveFolders;
import io.plumbline.source.folder.SampleFile;
import io.plumbline.source.planar.SweepFile;
import io.plumbline.words.Decimal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Copies a drive folder, or a log as one, with faults applied. */
public final class FaultyCopy {
  private FaultyCopy() {}

  /**
   * Writes the copy, and returns the number of rows and scans that it changed or dropped.
   *
   * @param faults with their times counted from the drive's first sample
   * @throws InputException before writing, unless {@code out} is new or empty and outside the
   *     input, and every fault meets a sample
   */
  public static long write(Path input, Path out, List<Fault> faults, long seed) {
    DriveFolder drive = onlyDrive(input);
    if (!drive.notes().isEmpty()) {
      try {
        requireFree(out, drive.path());
      } catch (IOException e) {
        throw InputException.of(out, e);
      }
      return UnpackedLog.using(drive, folder -> write(folder, out, faults, seed));
    }
    FaultyScans scans = new FaultyScans(drive);
    double start = Math.min(firstTime(drive), scans.firstTime());
    List<Fault> dated = faults.stream().map(fault -> fault.delayed(start)).toList();
    for (Fault fault : dated) {
      if (stream(fault) == StreamKind.LINES) {
        FaultyLines.of(drive).requireApplicable(fault);
      } else if (stream(fault) == StreamKind.POLES && !scans.isEmpty()) {
        scans.requireApplicable(fault);
      } else if (stream(fault) == StreamKind.POLES
          && (fault.kind() == Fault.Kind.STUCK || fault.kind() == Fault.Kind.BLOCKED)) {
        throw new InputException(
            drive.path()
                + " has no scans in lidar/, which lidar:"
                + fault.kind().label()
                + " needs");
      } else {
        requireSamples(drive, fault, start);
      }
    }
    String faultsText =
        FaultsFile.adding(dated, CsvFiles.orAlike(drive.path().resolve(FaultsFile.NAME)));
    try {
      requireFree(out, drive.path());
      copyFiles(drive.path(), out);
      List<Fault> ofLines = on(StreamKind.LINES, dated);
      List<Fault> others = dated.stream().filter(fault -> !ofLines.contains(fault)).toList();
      Injector injector = new Injector(others, seed);
      long rows = scans.write(on(StreamKind.POLES, dated), injector, out);
      rows += ofLines.isEmpty() ? 0 : FaultyLines.of(drive).write(ofLines, seed, out);
      for (Map.Entry<StreamKind, String> file : drive.files().entrySet()) {
        if (!on(file.getKey(), others).isEmpty()) {
          Path from = Path.of(file.getValue());
          rows += FaultyRows.write(from, file.getKey(), injector, out.resolve(from.getFileName()));
        }
      }
      Files.writeString(out.resolve(FaultsFile.NAME), faultsText);
      return rows;
    } catch (IOException e) {
      throw InputException.of(out, e);
    }
  }

  private static DriveFolder onlyDrive(Path input) {
    List<DriveFolder> drives = DriveFolders.find(List.of(input));
    if (drives.size() > 1) {
      throw new InputException(
          input + " holds " + drives.size() + " drives; give one drive's folder");
    }
    return drives.get(0);
  }

  private static double firstTime(DriveFolder drive) {
    double first = Double.POSITIVE_INFINITY;
    for (Map.Entry<StreamKind, String> entry : drive.files().entrySet()) {
      try (SampleFile file = new SampleFile(Path.of(entry.getValue()), entry.getKey())) {
        Sample sample = null;
        while (sample == null && file.csv().next()) {
          sample = file.sample();
        }
        first = sample == null ? first : Math.min(first, sample.time());
      }
    }
    if (drive.frames().get(StreamKind.LINES) instanceof SweepFile sweeps) {
      try (Feed feed = sweeps.open()) {
        List<Row> rows = List.of();
        while (rows.isEmpty() && !feed.hasEnded()) {
          rows = feed.read(1).validRows();
        }
        first = rows.isEmpty() ? first : Math.min(first, rows.get(0).time());
      }
    }
    return first;
  }

  private static void requireSamples(DriveFolder drive, Fault fault, double start) {
    StreamKind stream = stream(fault);
    String path = drive.files().get(stream);
    if (path == null) {
      throw new InputException(
          drive.path() + " has no " + stream.label() + ".csv to put a fault in");
    }
    try (SampleFile file = new SampleFile(Path.of(path), stream)) {
      while (file.csv().next()) {
        Sample sample = file.sample();
        if (sample != null && fault.covers(sample.time()) && RangeFaults.meets(fault, sample)) {
          return;
        }
      }
    }
    throw new InputException(
        Double.isFinite(start)
            ? "%s has no row during the %s at=%s; 'at' counts seconds from the drive's first sample"
                .formatted(
                    path,
                    fault.kind().label(),
                    Decimal.plain(Precision.round(fault.start() - start, Precision.TIME)))
            : path + " has no usable row");
  }

  private static List<Fault> on(StreamKind stream, List<Fault> faults) {
    return faults.stream().filter(fault -> stream(fault) == stream).toList();
  }

  private static StreamKind stream(Fault fault) {
    return switch (fault.sensor()) {
      case GNSS -> StreamKind.GNSS;
      case SPEED -> StreamKind.SPEED;
      case LIDAR ->
          fault.subject().isEmpty()
              ? StreamKind.POLES
              : RangeFaults.AXES.contains(fault.subject()) ? StreamKind.ODOMETRY : StreamKind.LINES;
      case MAG -> StreamKind.MAG;
      case ATTITUDE -> StreamKind.ATTITUDE;
      case SATELLITE -> StreamKind.PSEUDORANGES;
      case RADAR -> StreamKind.RADAR;
      default -> StreamKind.IMU;
    };
  }

  private static void requireFree(Path out, Path input) throws IOException {
    Path existing = out.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    Path rest = existing.relativize(out.toAbsolutePath());
    Path real = existing.toRealPath().resolve(rest).normalize();
    if (real.startsWith(input)) {
      throw new InputException(out + ": --out must lie outside the input, which is never changed");
    }
    Files.createDirectories(real);
    try (Stream<Path> entries = Files.list(real)) {
      if (entries.findAny().isPresent()) {
        throw new InputException(out + ": the folder is not empty; choose another --out");
      }
    }
  }

  /** Copies contents alone, so that the copy of a read-only recording can be changed. */
  static void copyFiles(Path from, Path to) throws IOException {
    List<Path> sources;
    try (Stream<Path> walk = Files.walk(from, FileVisitOption.FOLLOW_LINKS)) {
      sources = walk.toList();
    } catch (UncheckedIOException e) {
      throw InputException.of(from, new IOException(e.getMessage(), e));
    }
    for (Path source : sources) {
      Path target = to.resolve(from.relativize(source));
      if (Files.isDirectory(source)) {
        Files.createDirectories(target);
      } else if (Files.isRegularFile(source)) {
        try (InputStream bytes = Files.newInputStream(source)) {
          Files.copy(bytes, target);
        } catch (IOException e) {
          throw InputException.of(source, e);
        }
      }
    }
  }
}
