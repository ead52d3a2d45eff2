package io.plumbline.source.folder;

import io.plumbline.packet.Column;
import io.plumbline.packet.PlanarRows;
import io.plumbline.packet.PoleRows;
import io.plumbline.packet.RangeRows;
import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.FixType;
import io.plumbline.sample.Satellite;
import io.plumbline.sample.ScannerCode;
import io.plumbline.source.csv.BadRowException;
import io.plumbline.source.csv.CsvReader;
import io.plumbline.source.text.CodePage;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the rows of one stream's CSV file as numbers. */
public final class RowParser {
  private static final List<String> FIX_LABELS =
      StreamKind.FIX_CODES.stream().map(FixType::label).toList();
  private static final Map<String, String> OTHER_LABELS =
      Map.of(
          "no-fix",
          "none",
          "3d",
          "single",
          "dgnss",
          "dgps",
          "sbas",
          "dgps",
          "float",
          "rtk-float",
          "fixed",
          "rtk-fixed",
          "rtk-fix",
          "rtk-fixed");
  private static final int NO_FIX = StreamKind.FIX_CODES.indexOf(FixType.NONE);

  private final CsvReader csv;
  private final StreamKind stream;
  private final String source;
  private final int[] cells;
  private final boolean[] required;
  private final int fixColumn;
  private final int targetColumn;

  public RowParser(CsvReader csv, StreamKind stream, String source) {
    this.csv = csv;
    this.stream = stream;
    this.source = source;
    List<String> names = stream.columns().stream().map(Column::name).toList();
    cells = names.stream().mapToInt(csv::column).toArray();
    required = new boolean[cells.length];
    for (int c = 0; c < cells.length; c++) {
      required[c] = stream.columns().get(c).required();
    }
    fixColumn = names.indexOf("fix");
    if (fixColumn >= 0 && hasFixCodes(csv)) {
      cells[fixColumn] = -1;
    }
    targetColumn = names.indexOf("target");
  }

  /** Opens a stream's file, which must have the stream's required columns. */
  public static CsvReader open(Path file, StreamKind stream) {
    return CsvReader.open(file, required(stream).toArray(String[]::new));
  }

  static List<String> required(StreamKind stream) {
    return stream.columns().stream().filter(Column::required).map(Column::name).toList();
  }

  /**
   * Whether the fix types are numbers, which mean one thing in NMEA and another in RTKLIB or ROS.
   */
  static boolean hasFixCodes(CsvReader csv) {
    List<String> first = csv.firstCells(csv.column("fix"));
    return first.stream().anyMatch(cell -> !cell.isEmpty())
        && first.stream().allMatch(cell -> cell.matches("(-?[0-9]+([.,]0)?)?"));
  }

  /**
   * The reader's present row, not yet validated.
   *
   * @throws BadRowException if it cannot be read
   */
  public Row parse() {
    double[] values = new double[cells.length];
    values[0] = csv.time(cells[0]);
    double fixCode = fixColumn < 0 ? Double.NaN : fixCode(csv.key(cells[fixColumn]));
    boolean sawNothing =
        stream == StreamKind.POLES
            && csv.isEmpty(cells[PoleRows.X])
            && csv.isEmpty(cells[PoleRows.Y]);
    sawNothing |=
        stream == StreamKind.LINES
            && csv.isEmpty(cells[PlanarRows.BEARING])
            && csv.isEmpty(cells[PlanarRows.RANGE]);
    for (int c = 1; c < cells.length; c++) {
      if (c == fixColumn) {
        values[c] = fixCode;
      } else if (stream == StreamKind.PSEUDORANGES && c == RangeRows.SAT) {
        values[c] = satelliteCode(CsvReader.plainName(csv.text(cells[c])));
      } else if (stream == StreamKind.LINES && c == PlanarRows.SCANNER) {
        values[c] =
            csv.isEmpty(cells[c])
                ? Double.NaN
                : (double) ScannerCode.of(CsvReader.plainName(csv.text(cells[c])));
      } else if (c == targetColumn) {
        values[c] = targetNumber(CsvReader.plainName(csv.key(cells[c])));
      } else if (sawNothing || !required[c]) {
        values[c] = csv.optionalNumber(cells[c]);
      } else {
        // A receiver with no solution may leave the position empty.
        values[c] = fixCode == NO_FIX && csv.isEmpty(cells[c]) ? 0 : csv.number(cells[c]);
      }
    }
    return new Row(stream, values, source, csv.line());
  }

  /** A target may have any name, since only a change of it matters. */
  private static double targetNumber(String name) {
    if (name.isEmpty()) {
      return Double.NaN;
    }
    return name.matches("[0-9]{1,15}")
        ? Double.parseDouble(name)
        : CodePage.legible(name).orElse(name).hashCode();
  }

  private static double satelliteCode(String name) {
    return Satellite.named(name)
        .orElseThrow(() -> new BadRowException("sat must be a letter and a number, such as G12"))
        .code();
  }

  private static double fixCode(String text) {
    if (text.isEmpty()) {
      return Double.NaN;
    }
    int code = FIX_LABELS.indexOf(text);
    if (code < 0) {
      String label =
          CodePage.plain(text).toLowerCase(Locale.ROOT).replace('_', '-').replace(' ', '-');
      code = FIX_LABELS.indexOf(OTHER_LABELS.getOrDefault(label, label));
    }
    if (code < 0) {
      throw new BadRowException("fix must be empty or one of " + String.join(", ", FIX_LABELS));
    }
    return code;
  }
}
