package io.plumbline.simulate.files;

import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.SimulatedScan;
import io.plumbline.simulate.instrument.SpinningLidar;
import io.plumbline.simulate.number.Precision;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Writes a drive's lidar/ folder. */
public final class ScanFiles {
  public static final String FOLDER = "lidar";

  /** What a scan takes if every ray returns. */
  static final long BYTES_PER_SCAN = 16L * SpinningLidar.RINGS * SpinningLidar.COLUMNS;

  private ScanFiles() {}

  static void write(SimulatedDrive drive, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (SimulatedScan scan : drive.scans()) {
      String stamp = Precision.append(new StringBuilder(), scan.time(), Precision.TIME).toString();
      write(scan.points(), folder.resolve(stamp + ".bin"));
    }
  }

  public static void write(float[] points, Path file) {
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * points.length);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(points);
    try {
      Files.write(file, bytes.array());
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** Removes the scans of an earlier simulation, which would mix with the new drive. */
  static void clear(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files = listing.toList();
    }
    List<Path> scans =
        files.stream()
            .filter(file -> String.valueOf(file.getFileName()).matches("\\d+\\.\\d{3}\\.bin"))
            .toList();
    for (Path scan : scans) {
      Files.delete(scan);
    }
    if (scans.size() == files.size()) {
      Files.delete(folder);
    }
  }
}
