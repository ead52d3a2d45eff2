package io.plumbline.simulate.files;

import io.plumbline.report.Progress;
import io.plumbline.settings.LidarSettings;
import io.plumbline.settings.MonitorSettings;
import io.plumbline.simulate.SimulatedDrive;
import io.plumbline.simulate.instrument.SpinningLidar;
import io.plumbline.simulate.motion.Truth;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Writes a simulated drive as a drive folder. */
public final class DriveWriter {
  private static final String MARK = "# Simulated by Plumbline.";
  private static final int TRUTH_HZ = 10;

  private DriveWriter() {}

  /**
   * Writes each drive to the folder of its vehicle's name, on all cores, and their streets' map.
   *
   * @throws InputException before writing anything, if a folder holds other than a simulated drive
   */
  public static void writeFleet(List<SimulatedDrive> fleet, Path out, Progress progress) {
    try {
      Files.createDirectories(out);
      for (SimulatedDrive drive : fleet) {
        Path folder = out.resolve(drive.vehicle());
        if (!mayWrite(folder)) {
          throw new InputException(
              folder + " exists and is no simulated drive; choose another --out");
        }
      }
      requireRoom(fleet, out);
      if (fleet.stream().anyMatch(drive -> !drive.map().isEmpty())) {
        FleetMap.requireReplaceable(FleetMap.in(out));
        FleetMap.write(fleet, FleetMap.in(out));
      }
      AtomicInteger written = new AtomicInteger();
      fleet.parallelStream()
          .forEach(
              drive -> {
                write(drive, out.resolve(drive.vehicle()));
                synchronized (written) {
                  progress.show(written.incrementAndGet(), fleet.size());
                }
              });
    } catch (IOException e) {
      throw InputException.of(out, e);
    }
  }

  private static void requireRoom(List<SimulatedDrive> fleet, Path out) throws IOException {
    long scans =
        fleet.stream().filter(SimulatedDrive::hasScans).mapToLong(SimulatedDrive::sweeps).sum();
    long bytes = scans * ScanFiles.BYTES_PER_SCAN;
    if (bytes > 0 && bytes > Files.getFileStore(out).getUsableSpace()) {
      throw new InputException(
          "%s has no room for %d MB of scans; simulate less, or add --lidar poles"
              .formatted(out, bytes / 1_000_000));
    }
  }

  private static boolean mayWrite(Path folder) throws IOException {
    Path yaml = folder.resolve("vehicle.yaml");
    if (Files.isRegularFile(yaml)) {
      return Files.readString(yaml, StandardCharsets.ISO_8859_1).startsWith(MARK);
    }
    if (!Files.isDirectory(folder)) {
      return !Files.exists(folder);
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.findAny().isEmpty();
    }
  }

  private static void write(SimulatedDrive drive, Path folder) {
    try {
      writeFiles(drive, folder);
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private static void writeFiles(SimulatedDrive drive, Path folder) throws IOException {
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("vehicle.yaml"), yaml(drive));
    Files.writeString(folder.resolve(FaultsFile.NAME), FaultsFile.of(drive.faults()));
    SampleFiles.write(drive, folder);
    ScanFiles.clear(folder.resolve(ScanFiles.FOLDER));
    if (drive.hasScans()) {
      ScanFiles.write(drive, folder.resolve(ScanFiles.FOLDER));
    }
    try (NumberFile table = new NumberFile(folder.resolve("truth.csv"))) {
      DoubleFunction<Truth> truth = drive.truth();
      table.start("time,lat,lon,height");
      for (int i = 0; i <= drive.seconds() * TRUTH_HZ; i++) {
        double time = SimulatedDrive.START_TIME + (double) i / TRUTH_HZ;
        table.row(time).add(truth.apply(time).position());
      }
    }
  }

  private static String yaml(SimulatedDrive drive) {
    Map<String, String> settings = drive.settings().values();
    List<String> lines = new ArrayList<>(List.of(MARK));
    drive.describe().forEach(line -> lines.add("# " + line));
    lines.add("vehicle: " + drive.vehicle());
    lines.add("drive: " + drive.drive());
    if (drive.isPlanar()) {
      new TreeMap<>(settings).forEach((key, value) -> lines.add(key + ": " + value));
      return String.join("\n", lines) + "\n";
    }
    lines.add("kind: " + settings.get(MonitorSettings.KIND.key()));
    lines.add("imu:\n  axes: " + settings.get(MonitorSettings.IMU_AXES.key()));
    lines.add("gnss:\n  lever-arm: " + settings.get(MonitorSettings.GNSS_LEVER_ARM.key()));
    if (drive.hasScans()) {
      lines.add("lidar:\n  lever-arm: " + settings.get(LidarSettings.LEVER_ARM.key()));
      lines.add("  rotation: " + settings.get(LidarSettings.ROTATION.key()));
      lines.add("  sweep: clockwise\n  stamp: middle\n  sweep-time: " + SpinningLidar.SWEEP_S);
    }
    return String.join("\n", lines) + "\n";
  }
}
