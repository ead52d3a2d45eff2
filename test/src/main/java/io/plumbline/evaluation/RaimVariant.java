package io.plumbline.evaluation;

import io.plumbline.words.Label;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A drive of pseudoranges with fewer sensors, or under another method. */
enum RaimVariant {
  DEFAULT("Default", "plumbline", ""),
  NO_IMU("Default, no IMU", "plumbline", "imu.csv"),
  NO_ODOMETRY("Default, no odometry", "plumbline", "speed.csv|odometry.csv"),
  RANGES_ALONE("Default, pseudoranges alone", "plumbline", "imu.csv|speed.csv|odometry.csv"),
  PAPER("`paper`", "paper", ""),
  GNSS_ONLY("`gnss-only`", "gnss-only", "imu.csv|speed.csv|odometry.csv");

  final String title;
  private final String method;
  private final String leftOut;

  RaimVariant(String title, String method, String leftOut) {
    this.title = title;
    this.method = method;
    this.leftOut = leftOut;
  }

  /** The name of its folders' parent, and the start of its vehicles' names. */
  String label() {
    return Label.of(this);
  }

  String vehicle(Path drive) {
    return label() + "-of-" + drive.getFileName();
  }

  /** Writes it under {@code parent}, as links to a drive's files. */
  void write(Path drive, Path parent) throws IOException {
    Path to = Files.createDirectories(parent.resolve(label()).resolve(vehicle(drive)));
    try (Stream<Path> files = Files.list(drive.toAbsolutePath())) {
      for (Path file : files.toList()) {
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".csv") && !name.matches(leftOut)) {
          Files.createSymbolicLink(to.resolve(name), file);
        }
      }
    }
    List<String> yaml = new ArrayList<>(Files.readAllLines(drive.resolve("vehicle.yaml")));
    yaml.removeIf(line -> line.startsWith("vehicle:"));
    yaml.add("raim:\n  method: " + method);
    Files.write(to.resolve("vehicle.yaml"), yaml);
  }
}
