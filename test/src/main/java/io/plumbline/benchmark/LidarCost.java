package io.plumbline.benchmark;

import io.plumbline.evaluation.AlignedDrive;
import io.plumbline.evaluation.KittiCopies;
import io.plumbline.sample.PoleScan;
import io.plumbline.simulate.files.FleetMap;
import io.plumbline.sink.Database;
import io.plumbline.testing.Contents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The share of a core that a further vehicle takes with a 16-ring LiDAR at 10 Hz and a map. */
final class LidarCost {
  private static final int STREET_S = 60;

  private final Bench bench;
  private final Report report;

  private LidarCost(Bench bench, Report report) {
    this.bench = bench;
    this.report = report;
  }

  static void measure(Bench bench, Report report) throws IOException {
    bench.warmLauncher();
    LidarCost cost = new LidarCost(bench, report);
    cost.street();
    cost.kitti();
  }

  /** It has a fast IMU and wheel speed, so every detector of a road vehicle runs. */
  private void street() throws IOException {
    Path street = bench.newFolder();
    bench.plumbline(
        "simulate", "--scenario=street", "--vehicles=1", "--seconds", STREET_S, "--out", street);
    Path drive = street.resolve("car-001");
    List<Path> copies = Recordings.copies(drive, bench.newFolder(), 3 * bench.scaled(2));
    add("simulated street", copies, FleetMap.in(street));
  }

  /** Its scans are real, and denser. */
  private void kitti() throws IOException {
    Path drive = KittiCopies.healthy(Recordings.folder()).write(bench.newFolder().resolve("drive"));
    Path map = bench.newFolder().resolve("map.csv");
    bench.plumbline("map", "build", drive, "--out", map);
    Path fleet = bench.newFolder();
    String calibration = "calib_imu_to_velo.txt";
    Files.copy(drive.resolveSibling(calibration), fleet.resolve(calibration));
    add("KITTI", Recordings.copies(drive, fleet, 3 * bench.scaled(4)), map);
  }

  /** A third of the copies against all of them. */
  private void add(String name, List<Path> copies, Path map) throws IOException {
    List<Path> few = copies.subList(0, copies.size() / 3);
    double furtherS = -cpuS(few, map, bench.newFolder());
    Path out = bench.newFolder();
    furtherS += cpuS(copies, map, out);
    Database tables = Database.in(out);
    double drivenS = Contents.number(tables, "SELECT avg(duration) FROM drives");
    double cores = furtherS / (copies.size() - few.size()) / drivenS;
    List<String> detectors =
        Contents.query(tables, "SELECT DISTINCT detector FROM checks ORDER BY detector");
    System.err.println("  detectors: " + String.join(", ", detectors));
    double points =
        AlignedDrive.read(few.get(0)).samples(PoleScan.class).stream()
            .mapToDouble(PoleScan::points)
            .average()
            .orElseThrow();
    report.add(
        "A LiDAR vehicle, %s: %,.0f points a scan, %d detectors"
            .formatted(name, points, detectors.size()),
        "%.3f cores".formatted(cores),
        report.inSteps(1e6 * cores) + " a second",
        Report.target("0.25", cores <= 0.25));
  }

  private double cpuS(List<Path> drives, Path map, Path out) throws IOException {
    double cpuS = bench.plumbline("run", drives, "--map", map, "--out", out).cpuS();
    Bench.requireWhole(Database.in(out), drives.size());
    return cpuS;
  }
}
