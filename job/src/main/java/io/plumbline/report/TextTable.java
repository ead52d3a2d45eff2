package io.plumbline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Aligned columns for a terminal. A column with nothing but dashes below its title is left out. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... titles) {
    add(titles);
  }

  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Words::printable).toList());
  }

  @Override
  public String toString() {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int c = 0; c < rows.get(0).size(); c++) {
      int column = c;
      if (rows.stream().skip(1).allMatch(row -> row.get(column).equals("-"))) {
        continue;
      }
      int width = rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
      for (int r = 0; r < rows.size(); r++) {
        String cell = rows.get(r).get(column);
        lines.get(r).append(cell).append(" ".repeat(width + 2 - cell.length()));
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
