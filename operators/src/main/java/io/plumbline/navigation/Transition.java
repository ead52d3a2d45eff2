package io.plumbline.navigation;

import java.util.Arrays;

/** A transition matrix Phi = I + D, kept as the few rows of D that are not zero. */
final class Transition {
  private int[] states = new int[9];
  private StateRow[] rows = new StateRow[9];
  private int count;

  /** The row of D for {@code state}, to be filled in. */
  StateRow change(int state) {
    if (count == states.length) {
      states = Arrays.copyOf(states, 2 * count);
      rows = Arrays.copyOf(rows, 2 * count);
    }
    StateRow row = new StateRow();
    states[count] = state;
    rows[count++] = row;
    return row;
  }

  /** The row, the column and the value of each entry of D. */
  double[] entries() {
    double[] entries = new double[3 * Arrays.stream(rows, 0, count).mapToInt(StateRow::size).sum()];
    int at = 0;
    for (int a = 0; a < count; a++) {
      for (int k = 0; k < rows[a].size(); k++) {
        entries[at++] = states[a];
        entries[at++] = rows[a].state(k);
        entries[at++] = rows[a].value(k);
      }
    }
    return entries;
  }

  /** X = Phi X */
  void applyToRows(double[][] matrix) {
    double[][] before = matrix;
    if (!worksInPlace()) {
      before = matrix.clone();
      for (int a = 0; a < count; a++) {
        before[states[a]] = matrix[states[a]].clone();
      }
    }
    for (int a = 0; a < count; a++) {
      rows[a].addTimes(before, matrix[states[a]]);
    }
  }

  /** P = Phi P Phi', for a symmetric P. */
  void applyToCovariance(double[][] p) {
    applyToRows(p);
    // Only the changed columns of (Phi P) Phi' differ from Phi P. Where they cross the changed rows
    // they are computed; everywhere else symmetry gives them.
    double[] crossing = new double[count];
    for (int a = 0; a < count; a++) {
      double[] row = p[states[a]];
      for (int b = 0; b <= a; b++) {
        crossing[b] = row[states[b]] + rows[b].dot(row);
      }
      for (int b = 0; b <= a; b++) {
        row[states[b]] = crossing[b];
        p[states[b]][states[a]] = crossing[b];
      }
    }
    // Three columns in one pass; the last may be written twice.
    for (int a = 0; a < count; a += 3) {
      mirror(p, states[a], states[Math.min(a + 1, count - 1)], states[Math.min(a + 2, count - 1)]);
    }
  }

  private static void mirror(double[][] p, int i, int j, int k) {
    double[] first = p[i];
    double[] second = p[j];
    double[] third = p[k];
    for (int n = 0; n < p.length; n++) {
      double[] row = p[n];
      row[i] = first[n];
      row[j] = second[n];
      row[k] = third[n];
    }
  }

  /** Whether every row is read before it is changed. One entry is read as it is written. */
  private boolean worksInPlace() {
    long changed = 0;
    for (int a = 0; a < count; a++) {
      long own = 1L << states[a];
      if (rows[a].touches(rows[a].size() > 1 ? changed | own : changed)) {
        return false;
      }
      changed |= own;
    }
    return true;
  }
}
