package io.plumbline.source.csv;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.plumbline.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Streams a CSV file with a header, row by row. A fault of the file is an {@link InputException};
 * one of a row is a {@link BadRowException} from the methods that read its cells.
 */
public final class CsvReader implements AutoCloseable {
  private static final int QUOTED_LENGTH = 40;

  private final Path file;
  private final Lines lines;
  private final Cells cells = new Cells();
  private final List<String> header = new ArrayList<>();
  private long headerLine;

  private CsvReader(Path file, Lines lines) {
    this.file = file;
    this.lines = lines;
  }

  /** Reads the header, which must have the required columns unless the file is empty. */
  public static CsvReader open(Path file, String... required) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + ": not a regular file");
    }
    CsvReader reader;
    try {
      reader = new CsvReader(file, new Lines(file));
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    try {
      reader.readHeader(required);
      return reader;
    } catch (InputException e) {
      reader.close();
      throw e;
    }
  }

  /** The columns' names, in lower case and with underscores between words. */
  public List<String> header() {
    return List.copyOf(header);
  }

  /** The index of a column, or -1 if the file lacks it. */
  public int column(String name) {
    int index = header.indexOf(name);
    if (index != header.lastIndexOf(name)) {
      throw new InputException(file + ":" + headerLine + ": two columns are named " + name);
    }
    return index;
  }

  /** Moves to the next row that holds anything. False at the end of the file. */
  public boolean next() {
    try {
      while (lines.advance()) {
        cells.split(lines.chars(), lines.length());
        if (cells.filledCount() > 0 || lines.isCut() || !cells.isWellQuoted()) {
          return true;
        }
      }
      return false;
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** The row's line number, from 1. */
  public long line() {
    return lines.number();
  }

  /** How much of the file has been read: about its size in bytes, at the end. */
  public long charsRead() {
    return lines.charsRead();
  }

  /** The row as it was written. */
  public String raw() {
    return new String(lines.chars(), 0, lines.length());
  }

  /** A cell's text; empty for column -1. */
  public String text(int column) {
    return isEmpty(column) ? "" : cells.text(column);
  }

  /** Whether a cell holds nothing; true for column -1. */
  public boolean isEmpty(int column) {
    checkShape();
    return column < 0 || cells.length(column) == 0;
  }

  /** A finite decimal number. */
  public double number(int column) {
    return finite(column, decimal(column), "a finite number");
  }

  /** As {@link #number}, but NaN for an empty cell or column -1. */
  public double optionalNumber(int column) {
    return isEmpty(column) ? Double.NaN : number(column);
  }

  /** Unix seconds, from a number or from ISO 8601. */
  public double time(int column) {
    double seconds = decimal(column);
    return finite(
        column,
        Double.isNaN(seconds) ? IsoTime.parse(text(column)) : seconds,
        "Unix seconds or an ISO 8601 time");
  }

  @Override
  public void close() {
    try {
      lines.close();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  private void readHeader(String... required) {
    if (!next()) {
      return;
    }
    headerLine = line();
    for (int i = 0; i < cells.filledCount(); i++) {
      header.add(cells.text(i).toLowerCase(Locale.ROOT).replaceAll("[ -]", "_"));
    }
    List<String> missing = new ArrayList<>(List.of(required));
    missing.removeIf(name -> column(name) >= 0);
    if (!missing.isEmpty()) {
      throw new InputException(
          "%s:%d: missing column %s. The first line must name the columns %s, separated by commas; it is \"%s\""
              .formatted(
                  file,
                  headerLine,
                  String.join(", ", missing),
                  String.join(", ", required),
                  shorten(raw(), 3 * QUOTED_LENGTH)));
    }
  }

  /** A short row may be cut off within a number, and a long one may hold decimal commas. */
  private void checkShape() {
    if (lines.isCut()) {
      throw new BadRowException("the line is longer than " + Lines.MAX_LENGTH + " characters");
    }
    if (!cells.isWellQuoted()) {
      throw new BadRowException("a quote is not closed at the end of its field");
    }
    if (cells.count() < header.size() || cells.filledCount() > header.size()) {
      throw new BadRowException("expected " + header.size() + " fields, found " + cells.count());
    }
  }

  /** NaN unless the cell is a plain decimal number: Java's own syntax also takes 1f and 0x1p3. */
  private double decimal(int column) {
    if (isEmpty(column)) {
      return Double.NaN;
    }
    char[] chars = lines.chars();
    int start = cells.start(column);
    int length = cells.length(column);
    for (int i = start; i < start + length; i++) {
      char c = chars[i];
      if ((c > '9' && c != 'e' && c != 'E') || c < '+') {
        return Double.NaN;
      }
    }
    try {
      return JavaDoubleParser.parseDouble(chars, start, length);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  private double finite(int column, double value, String expected) {
    if (Double.isFinite(value)) {
      return value;
    }
    String found = isEmpty(column) ? "empty" : '"' + shorten(text(column), QUOTED_LENGTH) + '"';
    throw new BadRowException(header.get(column) + " is " + found + ", not " + expected);
  }

  private static String shorten(String text, int limit) {
    return text.length() <= limit ? text : text.substring(0, limit) + "...";
  }
}
