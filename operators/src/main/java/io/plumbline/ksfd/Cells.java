package io.plumbline.ksfd;

import io.plumbline.geo.Vec3;
import io.plumbline.state.Fields;
import io.plumbline.state.Persistent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The latest rows of a signal on an even grid. Cell k lies k periods after the origin. */
final class Cells implements Persistent {
  /** The period of the grid on which all residuals are formed. */
  static final double PERIOD_S = 0.1;

  static final int MOST = 32;

  /** The place of a cell in a gap. */
  static final int GAP = -1;

  private static final double[] NONE = {};

  private final int stride;

  /** The oldest first. Each begins with its cell's number. */
  private double[] rows = NONE;

  private int end;
  private long newest = -1;

  Cells(int width) {
    stride = width + 1;
  }

  void put(long cell, double... values) {
    if (end == MOST * stride) {
      drop(stride);
    } else if (end == rows.length) {
      rows = Arrays.copyOf(rows, end + stride);
    }
    rows[end] = (double) cell;
    System.arraycopy(values, 0, rows, end + 1, stride - 1);
    end += stride;
    newest = cell;
  }

  /** The place of a cell's first value, which holds until the next change; or {@link #GAP}. */
  int find(long cell) {
    for (int at = 0; at < end; at += stride) {
      if (rows[at] == (double) cell) {
        return at + 1;
      }
    }
    return GAP;
  }

  double number(int place) {
    return rows[place];
  }

  Vec3 vector(int place) {
    return Vec3.of(rows, place);
  }

  /** Null for a cell in a gap. */
  double @Nullable [] copy(long cell) {
    int place = find(cell);
    return place == GAP ? null : Arrays.copyOfRange(rows, place, place + stride - 1);
  }

  long newest() {
    return newest;
  }

  void dropBefore(long cell) {
    int stale = 0;
    while (stale < end && rows[stale] < (double) cell) {
      stale += stride;
    }
    if (stale > 0) {
      drop(stale);
    }
  }

  private void drop(int length) {
    end -= length;
    System.arraycopy(rows, length, rows, 0, end);
  }

  @Override
  public void persist(Fields fields) {
    newest = fields.count("newest", newest);
    double[] carried = fields.numbers("rows", Arrays.copyOf(rows, end));
    if (carried.length > end) {
      rows = carried;
      end = carried.length;
    }
  }
}
