package io.plumbline.source.csv;

import io.plumbline.source.text.CodePage;
import io.plumbline.words.Decimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a table again with commas, our names and our units, so that rows can be changed or added.
 * A file that is like that already keeps its very characters.
 */
public final class PlainCsv {
  private final CsvReader csv;
  private final List<Integer> kept;
  private final boolean plain;

  /** The columns that are to be converted must have been asked for. */
  public PlainCsv(CsvReader csv) {
    this.csv = csv;
    kept =
        IntStream.range(0, csv.header().size()).filter(c -> !csv.isPartOfTime(c)).boxed().toList();
    plain =
        csv.table.layout.separator() == ','
            && kept.size() == csv.header().size()
            && kept.stream().map(csv::field).allMatch(Field::isPlain);
  }

  /** Whether the file is in that form already. */
  public boolean isPlain() {
    return plain;
  }

  public List<String> names() {
    return kept.stream().map(csv.header()::get).toList();
  }

  public String header() {
    int at = csv.table.layout.headerAt();
    return plain && at >= 0 ? CodePage.western(csv.table.firstLines.get(at)) : line(names());
  }

  /** The reader's present row, with some cells replaced by name. One that is bad stays as it is. */
  public String row(Map<String, String> replaced) {
    if (plain && replaced.isEmpty()) {
      return csv.raw();
    }
    try {
      List<String> names = csv.header();
      return line(
          kept.stream()
              .map(c -> replaced.containsKey(names.get(c)) ? replaced.get(names.get(c)) : cell(c))
              .toList());
    } catch (BadRowException e) {
      return csv.raw();
    }
  }

  private String cell(int column) {
    Field field = csv.field(column);
    String text = CodePage.western(csv.key(column));
    if (field.isPlain() || field.place == null || text.isEmpty()) {
      return text;
    }
    double value = field.time != null ? csv.time(column) : csv.number(column, text);
    return Double.isFinite(value) ? Decimal.plain(value) : text;
  }

  private static String line(List<String> cells) {
    return cells.stream()
        .map(text -> text.matches("[^,\"\n]*") ? text : '"' + text.replace("\"", "\"\"") + '"')
        .collect(Collectors.joining(","));
  }
}
