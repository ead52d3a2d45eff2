package io.plumbline.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plumbline.report.Words;
import io.plumbline.sink.Database;
import io.plumbline.sink.WholeFile;
import io.plumbline.source.InputException;
import io.plumbline.source.search.Selection;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;

/**
 * Writes tables to files, all as they were at one moment.
 *
 * @param tables empty for the format's usual ones
 * @param byteOrderMark whether a CSV file starts with the mark by which Excel knows UTF-8
 */
public record Export(
    Database database,
    Format format,
    List<String> tables,
    Selection selection,
    boolean byteOrderMark) {

  /** Its name in lower case is the files' extension. */
  public enum Format {
    CSV,
    GEOJSON;

    private List<String> tables() {
      return this == CSV ? List.copyOf(SelectedRows.ORDERS.keySet()) : GeoJson.LAYERS;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Export {
    for (String table : tables) {
      if (!format.tables().contains(table)) {
        throw new InputException(
            "--table %s: %s has %s".formatted(table, format, String.join(", ", format.tables())));
      }
    }
    if (byteOrderMark && format != Format.CSV) {
      throw new InputException("--bom is for csv only");
    }
    if (tables.isEmpty()) {
      // On a map, the tracks stand for the epochs.
      tables =
          format.tables().stream()
              .filter(table -> format == Format.CSV || !table.equals("epochs"))
              .toList();
    }
  }

  /** Writes a file for each table, each whole or not at all, and lists them on {@code out}. */
  public void into(Path folder, PrintWriter out) {
    try (Connection db = database.read()) {
      SelectedRows rows = new SelectedRows(db, selection);
      if (rows.noneSelected()) {
        throw new InputException(database + ": no drive matches --vehicle, --from and --to");
      }
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      for (String table : tables) {
        Path file = folder.resolve(table + "." + format);
        String size =
            Words.count(write(table, rows, file), format == Format.CSV ? "row" : "feature");
        out.println(Words.printable(file + ": " + size));
        out.flush();
      }
    } catch (SQLException e) {
      throw new InputException(database + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw InputException.of(folder, e);
    }
  }

  private long write(String table, SelectedRows rows, Path file) throws SQLException, IOException {
    long[] count = {0};
    WholeFile.replace(
        file,
        draft -> {
          try (Writer text = Files.newBufferedWriter(draft, UTF_8)) {
            text.write(byteOrderMark ? "\uFEFF" : "");
            count[0] =
                format == Format.CSV
                    ? Csv.write(table, rows, text)
                    : GeoJson.write(table, rows, text);
          }
        });
    return count[0];
  }
}
