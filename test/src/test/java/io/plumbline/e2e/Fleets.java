package io.plumbline.e2e;

import io.plumbline.testing.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Simulated input, and ways to spoil it. */
final class Fleets {
  private Fleets() {}

  /** Writes car-001 and so on. The same arguments give the same files. */
  static Path simulate(Path folder, String scenario, int vehicles, int seconds) {
    Outcome.succeed(
        "simulate",
        "--scenario",
        scenario,
        "--vehicles",
        vehicles,
        "--seconds",
        seconds,
        "--out",
        folder);
    return folder;
  }

  /** A GNSS step, a stuck wheel speed and an IMU dropout. */
  static Path faulty(Path folder) {
    return simulate(folder, "mixed", 3, 240);
  }

  /** Edits the rows of a file, if there is one. Row i stands on line i + 2. */
  static void edit(Path file, Consumer<List<String>> change) {
    if (!Files.exists(file)) {
      return;
    }
    try {
      List<String> lines = new ArrayList<>(Files.readAllLines(file));
      change.accept(lines.subList(1, lines.size()));
      Files.write(file, lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static double time(String row) {
    return Double.parseDouble(row.split(",", 2)[0]);
  }

  static String with(String row, int column, String value) {
    String[] cells = row.split(",", -1);
    cells[column] = value;
    return String.join(",", cells);
  }

  static String shifted(String row, long seconds) {
    BigDecimal time = new BigDecimal(row.split(",", 2)[0]);
    return with(row, 0, time.add(BigDecimal.valueOf(seconds)).toPlainString());
  }

  /** Makes the clock of some of a drive's streams jump at a time. */
  static void jump(Path drive, double at, long seconds, String... streams) {
    for (String stream : streams) {
      edit(
          drive.resolve(stream + ".csv"),
          rows -> rows.replaceAll(row -> time(row) >= at ? shifted(row, seconds) : row));
    }
  }
}
