package io.plumbline.simulate.inject;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.stream.Collectors.joining;

import io.plumbline.packet.Column;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.Satellite;
import io.plumbline.schema.Cloud;
import io.plumbline.simulate.files.FaultsFile;
import io.plumbline.simulate.files.NumberFile;
import io.plumbline.simulate.files.ScanFiles;
import io.plumbline.source.Feed;
import io.plumbline.source.InputException;
import io.plumbline.source.folder.DriveFolder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.apache.commons.io.FileUtils;

/** Writes what a drive reads from a log as the files of a drive folder, which faults can change. */
final class UnpackedLog {
  private static final int BATCH_ROWS = 1_000;
  private static final int MICROSECONDS = 6;
  private static final List<String> COMPANIONS = List.of("truth.csv", FaultsFile.NAME);

  private UnpackedLog() {}

  /** Does some work on the drive as a folder, which is there only for that long. */
  static long using(DriveFolder drive, ToLongFunction<Path> work) {
    Path folder = null;
    try {
      folder = Files.createTempDirectory("plumbline-").toRealPath();
      write(drive, folder);
      return work.applyAsLong(folder);
    } catch (IOException e) {
      throw InputException.of(drive.path(), e);
    } catch (InputException e) {
      throw new InputException(
          String.valueOf(e.getMessage()).replace(String.valueOf(folder), drive.source()), e);
    } finally {
      if (folder != null) {
        FileUtils.deleteQuietly(folder.toFile());
      }
    }
  }

  /** Fills an empty folder. Scans become .bin files, and so lose the times of their points. */
  private static void write(DriveFolder drive, Path folder) throws IOException {
    if (drive.frames().containsKey(StreamKind.LINES) && !Files.isDirectory(drive.path())) {
      throw new InputException(
          drive.path()
              + ": its 2D scans cannot be copied; leave them out with topics.scanners: none in a vehicle.yaml beside it");
    }
    if (Files.isDirectory(drive.path())) {
      FaultyCopy.copyFiles(drive.path(), folder);
    } else {
      for (String name : COMPANIONS) {
        if (Files.exists(drive.folder().resolve(name))) {
          Files.copy(drive.folder().resolve(name), folder.resolve(name));
        }
      }
    }
    for (Map.Entry<StreamKind, Feed.Origin> stream : drive.frames().entrySet()) {
      if (stream.getKey() == StreamKind.GNSS || !Files.isDirectory(drive.path())) {
        try (Feed feed = stream.getValue().open()) {
          write(stream.getKey(), feed, folder);
        }
      }
    }
    Files.writeString(
        folder.resolve("vehicle.yaml"),
        new TreeMap<>(drive.settings())
            .entrySet().stream()
                .map(setting -> quoted(setting.getKey()) + ": " + quoted(setting.getValue()) + "\n")
                .collect(joining()));
  }

  private static String quoted(String text) {
    return text.matches("[a-z][a-z.-]*[a-z]|\\[[-0-9., ]+]") && !text.equals("null")
        ? text
        : "'" + text.replace("'", "''") + "'";
  }

  private static void write(StreamKind stream, Feed feed, Path folder) throws IOException {
    List<String> names = stream.columns().stream().map(Column::name).toList();
    try (NumberFile table = new NumberFile(folder.resolve(stream.label() + ".csv"))) {
      while (!feed.hasEnded()) {
        Feed.Batch batch = feed.read(BATCH_ROWS);
        Cloud cloud = batch.cloud();
        if (cloud != null) {
          write(cloud, Files.createDirectories(folder.resolve(ScanFiles.FOLDER)));
        }
        for (Row row : batch.validRows()) {
          table.start(String.join(",", names));
          table.row(row.time(), MICROSECONDS);
          for (int c = 1; c < names.size(); c++) {
            table.add(cell(names.get(c), row.values()[c]));
          }
        }
      }
    }
  }

  private static String cell(String column, double value) {
    if (Double.isNaN(value)) {
      return "";
    }
    return switch (column) {
      case "fix" -> StreamKind.FIX_CODES.get((int) value).label();
      case "sat" -> Satellite.coded(value).label();
      default -> Double.toString(value);
    };
  }

  private static void write(Cloud cloud, Path folder) {
    ByteBuffer xyz = cloud.getXyz().duplicate().order(LITTLE_ENDIAN);
    float[] points = new float[xyz.remaining() / (3 * Float.BYTES) * 4];
    for (int i = 0; i < points.length; i++) {
      points[i] = i % 4 == 3 ? 0 : xyz.getFloat();
    }
    ScanFiles.write(
        points, folder.resolve(String.format(Locale.ROOT, "%.6f.bin", cloud.getTime())));
  }
}
