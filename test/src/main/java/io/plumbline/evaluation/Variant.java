package io.plumbline.evaluation;

import io.plumbline.source.csv.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A real recording as a less well equipped vehicle would have made it. */
enum Variant {
  TOKYO("tokyo", "as recorded"),
  TOKYO_NO_SPEED("tokyo", "without speed.csv"),
  TOKYO_NO_SD("tokyo", "without sd_*"),
  TOKYO_POSITION_ONLY("tokyo", "without sd_*, fix and satellites"),
  COLORADO("colorado", "as recorded"),
  COLORADO_1HZ("colorado", "1 Hz, position only"),
  CALIFORNIA("california", "as recorded"),
  CALIFORNIA_1HZ("california", "1 Hz, position only");

  static final List<Variant> CITY =
      List.of(TOKYO, TOKYO_NO_SPEED, TOKYO_NO_SD, TOKYO_POSITION_ONLY);
  static final List<Variant> HEALTHY = List.of(COLORADO, COLORADO_1HZ, CALIFORNIA, CALIFORNIA_1HZ);

  private final String recording;
  private final String form;

  Variant(String recording, String form) {
    this.recording = recording;
    this.form = form;
  }

  String title() {
    return "`" + recording + "`, " + form;
  }

  /** The name of its folder, and so of its drive. */
  String drive() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Writes its folder under {@code parent}, from the recordings in {@code data}. */
  void write(Path data, Path parent) throws IOException {
    Path from = data.resolve("drives").resolve(recording).toAbsolutePath();
    Path to = Files.createDirectories(parent.resolve(drive()));
    Files.write(to.resolve("gnss.csv"), fixes(from.resolve("gnss.csv")));
    for (String name : List.of("vehicle.yaml", "imu.csv", "speed.csv", "mag.csv", "truth.csv")) {
      if (Files.exists(from.resolve(name))
          && !(this == TOKYO_NO_SPEED && name.equals("speed.csv"))) {
        Files.createSymbolicLink(to.resolve(name), from.resolve(name));
      }
    }
  }

  private List<String> fixes(Path file) {
    try (CsvReader csv = CsvReader.open(file, "time")) {
      List<String> columns = csv.header().stream().filter(this::keeps).toList();
      List<String> lines = new ArrayList<>(List.of(String.join(",", columns)));
      double lastSecond = Double.NEGATIVE_INFINITY;
      while (csv.next()) {
        double second = Math.floor(csv.time(csv.column("time")));
        if (second > lastSecond || !thinned()) {
          lines.add(
              columns.stream().map(c -> csv.text(csv.column(c))).collect(Collectors.joining(",")));
        }
        lastSecond = second;
      }
      return lines;
    }
  }

  private boolean keeps(String column) {
    if (thinned() || this == TOKYO_POSITION_ONLY) {
      return List.of("time", "lat", "lon", "height").contains(column);
    }
    return this != TOKYO_NO_SD || !column.startsWith("sd_");
  }

  private boolean thinned() {
    return this == COLORADO_1HZ || this == CALIFORNIA_1HZ;
  }
}
