package io.plumbline.align;

import io.plumbline.packet.Row;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.ThinCloud;
import io.plumbline.schema.Reject;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A buffered row, or the rows of one scan, with what its own stream says about it. */
final class Entry {
  private static final int MAX_CLOUDS = 600;
  private static final int NOTES = 5;
  private static final double JOINED = -1;

  /** The first row to arrive. */
  final Row row;

  final double stamp;

  /** All rows, once there are several. */
  private @Nullable List<Row> joined;

  /** The stream's usual step before this row; 0 while unknown. */
  double periodS;

  /** Whether the stream has nothing within the longest pause on either side. */
  boolean lone;

  /** Whether another row had the same stamp; for a scan, whether it came after a newer one. */
  boolean repeated;

  Entry(Row row) {
    this.row = row;
    this.stamp = row.time();
  }

  /** Whether a buffer is over its limit, which is far lower for scans that have their points. */
  static boolean exceed(Deque<Entry> entries, int maxRows) {
    return entries.size() > MAX_CLOUDS
        && (entries.size() > maxRows || entries.getLast().row.cloud() != null);
  }

  List<Row> rows() {
    return joined == null ? List.of(row) : joined;
  }

  /** Adds a row to this scan, unless it is full. */
  void join(Row part, Consumer<Reject> rejects) {
    if (joined == null) {
      joined = new ArrayList<>(List.of(row));
    }
    if (joined.size() < row.stream().maxRows()) {
      joined.add(part);
    } else {
      rejects.accept(
          part.reject("oversized", "a scan may have at most " + row.stream().maxRows() + " rows"));
    }
  }

  void reject(String kind, String reason, Consumer<Reject> rejects) {
    rows().forEach(each -> rejects.accept(each.reject(kind, reason)));
  }

  /**
   * Saves or restores a buffer, as one array of numbers and the names of its sources. A scan's
   * further rows follow its first, with {@link #JOINED} in place of the period.
   */
  static void persist(Fields fields, StreamKind stream, Deque<Entry> entries) {
    int columns = fields.integer("columns", stream.columns().size());
    int width = NOTES + columns;
    double[] table =
        new double[width * entries.stream().mapToInt(entry -> entry.rows().size()).sum()];
    List<String> sources = new ArrayList<>();
    int at = 0;
    for (Entry entry : entries) {
      double periodS = entry.periodS;
      for (Row row : entry.rows()) {
        if (row.cloud() != null) {
          fields.bytes("cloud" + at / width, ThinCloud.toBytes(row.cloud()));
        }
        if (sources.isEmpty() || !sources.get(sources.size() - 1).equals(row.source())) {
          sources.add(row.source());
        }
        table[at] = sources.size() - 1;
        table[at + 1] = (double) row.position();
        table[at + 2] = periodS;
        table[at + 3] = entry.lone ? 1 : 0;
        table[at + 4] = entry.repeated ? 1 : 0;
        System.arraycopy(row.values(), 0, table, at + NOTES, columns);
        at += width;
        periodS = JOINED;
      }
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
      ThinCloud cloud =
          stream == StreamKind.POLES
              ? ThinCloud.fromBytes(fields.bytes("cloud" + at / width, ThinCloud.toBytes(null)))
              : null;
      Row row = new Row(stream, values, names[(int) table[at]], (long) table[at + 1], cloud);
      if (table[at + 2] == JOINED) {
        entries.getLast().join(row, reject -> {});
        continue;
      }
      Entry entry = new Entry(row);
      entry.periodS = table[at + 2];
      entry.lone = table[at + 3] != 0;
      entry.repeated = table[at + 4] != 0;
      entries.add(entry);
    }
  }
}
