package io.plumbline.navigation;

import java.util.ArrayList;
import java.util.List;

/** A transition matrix Phi = I + D, kept as the few rows of D that are not zero. */
final class Transition {
  private final List<Change> changes = new ArrayList<>();

  private record Change(int state, StateRow row) {}

  /** The row of D for {@code state}, to be filled in. */
  StateRow change(int state) {
    StateRow row = new StateRow();
    changes.add(new Change(state, row));
    return row;
  }

  /** The row, the column and the value of each entry of D. */
  double[] entries() {
    double[] entries = new double[3 * changes.stream().mapToInt(c -> c.row().size()).sum()];
    int at = 0;
    for (Change change : changes) {
      for (int k = 0; k < change.row().size(); k++) {
        entries[at++] = change.state();
        entries[at++] = change.row().state(k);
        entries[at++] = change.row().value(k);
      }
    }
    return entries;
  }

  /** X = Phi X */
  void applyToRows(double[][] matrix) {
    double[][] added = new double[changes.size()][];
    for (int k = 0; k < added.length; k++) {
      added[k] = changes.get(k).row().times(matrix);
    }
    for (int k = 0; k < added.length; k++) {
      StateRow.addScaled(matrix[changes.get(k).state()], 1, added[k]);
    }
  }

  /** P = Phi P Phi', for a symmetric P. */
  void applyToCovariance(double[][] p) {
    applyToRows(p);
    // Only the changed columns of (Phi P) Phi' differ from Phi P. Where they cross the changed rows
    // they are computed; everywhere else symmetry gives them.
    int n = changes.size();
    double[] crossing = new double[n * n];
    for (int a = 0; a < n; a++) {
      double[] row = p[changes.get(a).state()];
      for (int b = a; b < n; b++) {
        double value = row[changes.get(b).state()] + changes.get(b).row().dot(row);
        crossing[a * n + b] = value;
        crossing[b * n + a] = value;
      }
    }
    for (int a = 0; a < n; a++) {
      int i = changes.get(a).state();
      for (int b = 0; b < n; b++) {
        p[i][changes.get(b).state()] = crossing[a * n + b];
      }
      for (int j = 0; j < p.length; j++) {
        p[j][i] = p[i][j];
      }
    }
  }
}
