package io.plumbline.ksfd;

import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The latest rows of a signal on an even grid. Cell k lies k periods after the origin. */
final class Cells implements Persistent {
  /** The period of the grid on which all residuals are formed. */
  static final double PERIOD_S = 0.1;

  static final int MOST = 32;

  /** Each row ends with its cell's number. */
  private final List<double[]> rows = new ArrayList<>();

  private long newest = -1;

  void put(long cell, double[] values) {
    double[] row = Arrays.copyOf(values, values.length + 1);
    row[values.length] = (double) cell;
    rows.add(row);
    newest = cell;
    if (rows.size() > MOST) {
      rows.remove(0);
    }
  }

  /** Null for a cell in a gap. */
  double @Nullable [] get(long cell) {
    for (double[] row : rows) {
      if (row[row.length - 1] == (double) cell) {
        return row;
      }
    }
    return null;
  }

  long newest() {
    return newest;
  }

  void dropBefore(long cell) {
    while (!rows.isEmpty() && rows.get(0)[rows.get(0).length - 1] < (double) cell) {
      rows.remove(0);
    }
  }

  @Override
  public void persist(Fields fields) {
    newest = fields.count("newest", newest);
    int width = fields.integer("width", rows.isEmpty() ? 0 : rows.get(0).length);
    double[] flat = fields.numbers("rows", rows.stream().flatMapToDouble(Arrays::stream).toArray());
    for (int at = rows.size() * width; at < flat.length; at += width) {
      rows.add(Arrays.copyOfRange(flat, at, at + width));
    }
  }
}
