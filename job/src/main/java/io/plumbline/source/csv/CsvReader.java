package io.plumbline.source.csv;

import io.plumbline.geo.TimeScale;
import io.plumbline.source.InputException;
import io.plumbline.source.csv.Header.Place;
import io.plumbline.source.text.CodePage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Streams a table with a header, row by row, in whatever way it was saved. Its numbers come in our
 * units. A fault of the file is an {@link InputException}; one of a row is a {@link
 * BadRowException} from the methods that read its cells.
 */
public final class CsvReader implements AutoCloseable {
  private static final int QUOTED_LENGTH = 40;
  private static final Pattern ABSENT = Pattern.compile("(?i)-?nan|#?n/?a|null|none|-");

  final Table table;
  private final Path file;
  private final Header header;
  private final Cells cells;
  private final Field[] fields;
  private final Map<String, Integer> columns = new HashMap<>();

  private CsvReader(Path file, Table table) {
    this.file = file;
    this.table = table;
    header = table.layout.header();
    cells = table.cells;
    fields = Field.all(table);
  }

  /** Reads the header, which must have the required columns unless the file is empty. */
  public static CsvReader open(Path file, String... required) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + ": not a regular file");
    }
    CsvReader reader;
    try {
      reader = new CsvReader(file, new Table(file, List.of(required)));
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
    try {
      reader.require(List.of(required));
      return reader;
    } catch (InputException e) {
      reader.close();
      throw e;
    }
  }

  /**
   * The columns' names, in lower case and with underscores between words. One that has been asked
   * for has our name.
   */
  public List<String> header() {
    return List.copyOf(header.names);
  }

  /** The index of a column, under our name or another that is common; -1 if the file lacks it. */
  public int column(String name) {
    try {
      return columns.computeIfAbsent(name, this::locate);
    } catch (BadRowException e) {
      throw new InputException(atHeader() + e.getMessage(), e);
    }
  }

  /** Whether a column has been asked for, or is part of a time that has. */
  public boolean isUsed(int column) {
    return fields[column].place != null || isPartOfTime(column);
  }

  public boolean holdsTimes(int column) {
    return fields[column].time != null;
  }

  /** The cells of a column's first rows, for telling what kind of thing it holds. */
  public List<String> firstCells(int column) {
    return column < 0 ? List.of() : table.column(column);
  }

  /** Moves to the next row that holds anything. False at the end of the file. */
  public boolean next() {
    try {
      return table.next();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  /** The row's line number, from 1. */
  public long line() {
    return table.lines.number();
  }

  /** How much of the file has been read. */
  public long bytesRead() {
    return table.lines.bytesRead();
  }

  /** The row as it was written. */
  public String raw() {
    return CodePage.western(new String(table.lines.chars(), 0, table.lines.length()));
  }

  /** A cell's text; empty for column -1. */
  public String text(int column) {
    return CodePage.legible(key(column))
        .orElseThrow(() -> new BadRowException(header.names.get(column) + " " + CodePage.UNKNOWN));
  }

  /** A name that may be a whole number. pandas writes 12 as 12.0 in a column that has gaps. */
  public static String plainName(String text) {
    int sign = text.length() - 2;
    boolean whole =
        sign > 0
            && (text.endsWith(".0") || text.endsWith(",0"))
            && text.chars().limit(sign).allMatch(c -> c >= '0' && c <= '9');
    return whole ? text.substring(0, sign) : text;
  }

  /** A cell's text, for telling it from others alone: its code page need not be known. */
  public String key(int column) {
    return isEmpty(column) ? "" : cells.text(column);
  }

  /** Whether a cell holds nothing; true for column -1. */
  public boolean isEmpty(int column) {
    table.checkShape();
    return column < 0 || cells.length(column) == 0;
  }

  /** A finite number. */
  public double number(int column) {
    return finite(column, decimal(column, 0), "a finite number") * fields[column].factor;
  }

  /** As {@link #number}, but NaN for column -1, and for a cell that is empty, NaN, NA or null. */
  public double optionalNumber(int column) {
    if (isEmpty(column)) {
      return Double.NaN;
    }
    double value = decimal(column, 0);
    return Double.isNaN(value) && ABSENT.matcher(key(column)).matches()
        ? value
        : finite(column, value, "a finite number") * fields[column].factor;
  }

  /** One of several numbers in a cell; NaN if the word is none. */
  public double number(int column, String word) {
    return fields[column].parse(word) * fields[column].factor;
  }

  /** Unix seconds in UTC. */
  public double time(int column) {
    TimeColumn form = fields[column].time;
    if (form == null) {
      throw new IllegalArgumentException(header.names.get(column) + " is no column of times");
    }
    double seconds = decimal(column, form.exponent());
    double time =
        switch (form.form()) {
          case ONE_CELL -> Double.isNaN(seconds) ? writtenTime(key(column)) : seconds;
          case WEEK_AND_SECONDS -> TimeScale.utcOfGpsWeek(number(form.partner()), seconds);
          case SECONDS_AND_NANOSECONDS -> seconds + number(form.partner()) / 1e9;
          case DATE_AND_TIME_OF_DAY -> writtenTime(key(form.partner()) + " " + key(column));
        };
    return finite(column, time, "Unix seconds or an ISO 8601 time");
  }

  @Override
  public void close() {
    try {
      table.close();
    } catch (IOException e) {
      throw InputException.of(file, e);
    }
  }

  Field field(int column) {
    return fields[column];
  }

  boolean isPartOfTime(int column) {
    for (Field field : fields) {
      if (field.time != null && field.time.partner() == column) {
        return true;
      }
    }
    return false;
  }

  private void require(List<String> required) {
    Layout layout = table.layout;
    if (layout.headerAt() >= 0 && !layout.missing().isEmpty()) {
      throw new InputException(atHeader() + layout.complaint(table.firstLines, required));
    }
    required.forEach(this::column);
  }

  private int locate(String name) {
    Place place = header.find(name);
    TimeColumn.Pair pair = place == null && name.equals("time") ? TimeColumn.pair(header) : null;
    place = pair == null ? place : pair.main();
    if (place == null) {
      return -1;
    }
    List<String> first = table.column(place.index());
    boolean isTime = List.of("time", "start", "end").contains(name);
    // Beside times that are written out, brackets hold their pattern, or a scale that is not ours.
    boolean pattern = isTime && place.unit().matches("(?i)[-ymdhsftz:/. ]{8,}");
    if (Double.isNaN(place.factor()) && !pattern) {
      throw new BadRowException(
          "%s is in \"%s\", and Plumbline reads it in %s"
              .formatted(
                  name,
                  shorten(CodePage.western(place.unit()), QUOTED_LENGTH),
                  place.quantity().choices));
    }
    Field field = fields[place.index()];
    field.place = place;
    field.factor = (place.factor() > 0 ? place.factor() : 1) * (place.negated() ? -1 : 1);
    if (isTime) {
      field.time =
          TimeColumn.of(header, place, first, first.stream().mapToDouble(field::guess).toArray());
    }
    header.names.set(place.index(), name);
    return place.index();
  }

  private double decimal(int column, int exponent) {
    if (isEmpty(column)) {
      return Double.NaN;
    }
    double plain = cells.plainNumber(column);
    return exponent == 0 && fields[column].hasPoints() && !Double.isNaN(plain)
        ? plain
        : parsed(column, exponent);
  }

  private double parsed(int column, int exponent) {
    try {
      return fields[column].parse(
          table.lines.chars(), cells.start(column), cells.length(column), exponent);
    } catch (BadRowException e) {
      throw new BadRowException(found(column) + ", " + e.getMessage());
    }
  }

  private static double writtenTime(String text) {
    double time = IsoTime.parse(text);
    return Double.isNaN(time) ? OtherTimes.parse(CodePage.plain(text)) : time;
  }

  private double finite(int column, double value, String expected) {
    if (Double.isFinite(value)) {
      return value;
    }
    throw new BadRowException(found(column) + ", not " + expected);
  }

  private String found(int column) {
    String text = shorten(CodePage.western(key(column)), QUOTED_LENGTH);
    return header.names.get(column) + " is " + (text.isEmpty() ? "empty" : '"' + text + '"');
  }

  private String atHeader() {
    return file + ":" + (table.layout.headerAt() + 1) + ": ";
  }

  static String shorten(String text, int limit) {
    return text.length() <= limit ? text : text.substring(0, limit) + "...";
  }
}
