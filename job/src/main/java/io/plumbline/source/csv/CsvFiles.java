package io.plumbline.source.csv;

import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that a table's file may have: imu.csv, IMU.TSV, imu.csv.gz, or Notepad's imu.csv.txt.
 */
public final class CsvFiles {
  private static final Pattern NAME = Pattern.compile("(?s)(.*?)\\.[ct]sv(\\.txt|\\.csv)?(\\.gz)?");

  private CsvFiles() {}

  /** The name in lower case and without its endings; empty unless they are a table's. */
  public static String stem(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT));
    return name.matches() ? name.group(1) : "";
  }

  /** The file itself if it exists, or else the first beside it with the same stem, if any has. */
  public static Path orAlike(Path file) {
    Path folder = file.getParent();
    if (Files.exists(file)
        || folder == null
        || stem(file).isEmpty()
        || !Files.isDirectory(folder)) {
      return file;
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> stem(entry).equals(stem(file)))
          .sorted()
          .findFirst()
          .orElse(file);
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  /** Whether a line near a file's start names all of these columns. */
  public static boolean hasColumns(Path file, List<String> columns) {
    try (Table table = new Table(file, columns)) {
      return table.layout.missing().isEmpty();
    } catch (IOException e) {
      return false;
    }
  }
}
