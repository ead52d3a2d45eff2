package io.plumbline.source.csv;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A file's header and rows, without the titles, comments and totals around them. */
final class Table implements Closeable {
  /** The rows from which the notation of numbers and times is told. */
  private static final int SAMPLE_ROWS = 100;

  private static final int MAX_CELL_LINES = 20;
  private static final Pattern TOTALS = Pattern.compile("(?i)(grand )?(totals?|sum):?");

  final Lines lines;
  final Cells cells;
  final Layout layout;
  final List<String> firstLines;

  /** The cells of the first rows. */
  final List<List<String>> sample = new ArrayList<>();

  private final int width;
  private boolean shapeChecked;

  Table(Path file, List<String> required) throws IOException {
    lines = new Lines(file);
    List<String> first = lines.ahead(1);
    Layout found = Layout.find(first, required);
    if (!found.serves() || found.separator() == ' ') {
      first = lines.ahead(Layout.MAX_PREAMBLE);
      found = Layout.find(first, required);
    }
    firstLines = first;
    layout = found;
    cells = new Cells(layout.separator());
    width = layout.header().names.size();
    for (int at = 0; at <= layout.headerAt(); at++) {
      lines.advance();
    }
    List<String> next = lines.ahead(SAMPLE_ROWS);
    boolean units =
        !next.isEmpty() && layout.header().takeUnits(Cells.texts(next.get(0), layout.separator()));
    if (units) {
      lines.advance();
    }

    for (String line : next.subList(units ? 1 : 0, next.size())) {
      List<String> row = Cells.texts(line, layout.separator());
      if (!row.isEmpty()) {
        sample.add(row);
      }
    }
  }

  /** The sample's cells of one column. */
  List<String> column(int index) {
    return sample.stream().filter(row -> index < row.size()).map(row -> row.get(index)).toList();
  }

  /** Moves to the next row that holds anything. False at the end of the file. */
  boolean next() throws IOException {
    shapeChecked = false;
    while (lines.advance()) {
      cells.split(lines.chars(), lines.length());
      if (!cells.isWellQuoted()) {
        joinQuotedLines();
      }
      if (lines.isCut() || !cells.isWellQuoted() || (cells.filledCount() > 0 && !isAside())) {
        return true;
      }
    }
    return false;
  }

  /** A short row may be cut off within a number, and a long one may hold decimal commas. */
  void checkShape() {
    if (!shapeChecked) {
      refuseBadShape();
      shapeChecked = true;
    }
  }

  private void refuseBadShape() {
    if (lines.isCut()) {
      throw new BadRowException("the line is longer than " + Lines.MAX_LENGTH + " characters");
    }
    if (!cells.isWellQuoted()) {
      throw new BadRowException("a quote is not closed at the end of its field");
    }
    if (cells.count() < width || cells.filledCount() > width) {
      String hint =
          cells.count() > width && layout.separator() == ','
              ? "; decimal commas need semicolons between the fields"
              : "";
      throw new BadRowException("expected " + width + " fields, found " + cells.count() + hint);
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  /** A comment, a code fence, DOS's end-of-file sign or a row of totals. */
  private boolean isAside() {
    char first = cells.length(0) == 0 ? '0' : lines.chars()[cells.start(0)];
    if (first >= '+' && first <= '9') {
      return false;
    }
    return "#%`\u001a".indexOf(first) >= 0
        ? cells.count() != width
        : TOTALS.matcher(cells.text(0)).matches();
  }

  /** A quoted cell may hold line breaks, unless that would swallow a line that is a row itself. */
  private void joinQuotedLines() {
    String joined = new String(lines.chars(), 0, lines.length());
    Cells trial = new Cells(layout.separator());
    List<String> more = lines.ahead(MAX_CELL_LINES);
    for (int i = 0; i < more.size() && joined.length() < Lines.MAX_LENGTH; i++) {
      String line = more.get(i);
      trial.split(line.toCharArray(), line.length());
      boolean isRow = trial.count() >= width && line.indexOf('"') < 0;
      joined += "\n" + line;
      trial.split(joined.toCharArray(), joined.length());
      if (isRow) {
        return;
      }
      if (trial.isWellQuoted() && trial.count() == width) {
        lines.absorb(i + 1);
        cells.split(lines.chars(), lines.length());
        return;
      }
    }
  }
}
