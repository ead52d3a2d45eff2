package io.plumbline.align;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A buffered row, with what its own stream says about it. */
final class Entry {
  private static final int NOTES = 5;

  final Row row;
  final double stamp;

  /** The stream's usual step before this row; 0 while unknown. */
  double periodS;

  /** Whether the stream has nothing within the longest pause on either side. */
  boolean lone;

  /** Whether another row had the same stamp. */
  boolean repeated;

  Entry(Row row) {
    this.row = row;
    this.stamp = row.time();
  }

  /** Saves or restores a buffer, as one array of numbers and the names of its sources. */
  static void persist(Fields fields, StreamKind stream, Deque<Entry> entries) {
    int columns = fields.integer("columns", stream.columns().size());
    int width = NOTES + columns;
    double[] table = new double[width * entries.size()];
    List<String> sources = new ArrayList<>();
    int at = 0;
    for (Entry entry : entries) {
      if (sources.isEmpty() || !sources.get(sources.size() - 1).equals(entry.row.source())) {
        sources.add(entry.row.source());
      }
      table[at] = sources.size() - 1;
      table[at + 1] = (double) entry.row.position();
      table[at + 2] = entry.periodS;
      table[at + 3] = entry.lone ? 1 : 0;
      table[at + 4] = entry.repeated ? 1 : 0;
      System.arraycopy(entry.row.values(), 0, table, at + NOTES, columns);
      at += width;
    }
    table = fields.numbers("rows", table);
    String[] names = fields.text("sources", String.join("\0", sources)).split("\0", -1);
    if (!entries.isEmpty()) {
      return;
    }
    for (at = 0; at < table.length; at += width) {
      double[] values = new double[stream.columns().size()];
      Arrays.fill(values, Double.NaN);
      System.arraycopy(table, at + NOTES, values, 0, columns);
      Entry entry =
          new Entry(new Row(stream, values, names[(int) table[at]], (long) table[at + 1]));
      entry.periodS = table[at + 2];
      entry.lone = table[at + 3] != 0;
      entry.repeated = table[at + 4] != 0;
      entries.add(entry);
    }
  }
}
