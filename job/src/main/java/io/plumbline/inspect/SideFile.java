package io.plumbline.inspect;

import io.plumbline.report.Words;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvFiles;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.yaml.SettingsFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Describes a file that goes with a drive but is no recording: settings, a map, truth or faults.
 */
public final class SideFile {
  /**
   * {@code stem} is the name that makes a file this kind; {@code marks} are the columns that do.
   */
  private record Kind(String title, String stem, List<String> marks, List<String> numbers) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(
              "the truth, which score reads", "truth", List.of(), List.of("time", "lat", "lon")),
          new Kind(
              "known faults, which score reads",
              "faults",
              List.of("start", "end", "sensor"),
              List.of("start", "end")),
          new Kind(
              "a plane map",
              "planes",
              List.of("a_east", "b_east"),
              List.of("lat", "lon", "height")),
          new Kind("a starting pose", "start", List.of(), List.of("time", "lat", "lon", "yaw")),
          new Kind(
              "a landmark map, for --map",
              "map",
              List.of("id", "lat", "lon"),
              List.of("lat", "lon")));

  private SideFile() {}

  /** Empty if the input is no such file. */
  public static Optional<String> describe(Path file) {
    if (SettingsFile.isNamedLikeOne(file) && Files.isRegularFile(file)) {
      return Optional.of(new StarterFile(SettingsFile.layers(file).config()).toString());
    }
    if (CsvFiles.stem(file).isEmpty() || !Files.isRegularFile(file)) {
      return Optional.empty();
    }
    boolean timed = CsvFiles.hasColumns(file, List.of("time"));
    return KINDS.stream()
        .filter(
            kind ->
                kind.stem().equals(CsvFiles.stem(file))
                    || (!timed
                        && !kind.marks().isEmpty()
                        && CsvFiles.hasColumns(file, kind.marks())))
        .findFirst()
        .map(kind -> Words.printable(file + ": " + kind.title()) + "\n" + contents(file, kind));
  }

  private static String contents(Path file, Kind kind) {
    List<DoubleSummaryStatistics> ranges = new ArrayList<>();
    kind.numbers().forEach(name -> ranges.add(new DoubleSummaryStatistics()));
    String[] required =
        Stream.concat(kind.marks().stream(), kind.numbers().stream())
            .distinct()
            .toArray(String[]::new);
    try (CsvReader csv = CsvReader.open(file, required)) {
      while (csv.next()) {
        try {
          for (int i = 0; i < ranges.size(); i++) {
            int column = csv.column(kind.numbers().get(i));
            ranges.get(i).accept(csv.holdsTimes(column) ? csv.time(column) : csv.number(column));
          }
        } catch (BadRowException e) {
          throw new InputException(file + ":" + csv.line() + ": " + e.getMessage(), e);
        }
      }
    }
    StringBuilder text =
        new StringBuilder("  " + Words.count(ranges.get(0).getCount(), "row") + "\n");
    for (int i = 0; i < ranges.size() && ranges.get(i).getCount() > 0; i++) {
      text.append(
          "  "
              + StreamTally.range(
                  kind.numbers().get(i), ranges.get(i).getMin(), ranges.get(i).getMax(), 13)
              + "\n");
    }
    return text.toString();
  }
}
