package io.plumbline.navigation;

import io.plumbline.geo.Vec3;

/** A sparse row over the states: one row of a Jacobian or of a transition matrix. */
final class StateRow {
  private static final int CAPACITY = 16;

  private final int[] states = new int[CAPACITY];
  private final double[] values = new double[CAPACITY];
  private int size;

  /** A bit for each state that has an entry. */
  private long bits;

  StateRow with(int state, double value) {
    if (value != 0) {
      states[size] = state;
      values[size++] = value;
      bits |= 1L << state;
    }
    return this;
  }

  /** Three entries, from {@code first} on. */
  StateRow with(int first, Vec3 value) {
    return with(first, value.x()).with(first + 1, value.y()).with(first + 2, value.z());
  }

  int size() {
    return size;
  }

  int state(int entry) {
    return states[entry];
  }

  double value(int entry) {
    return values[entry];
  }

  /** Whether it has an entry for any of the states whose bits are set. */
  boolean touches(long stateBits) {
    return (bits & stateBits) != 0;
  }

  double dot(double[] vector) {
    double sum = 0;
    for (int k = 0; k < size; k++) {
      sum += values[k] * vector[states[k]];
    }
    return sum;
  }

  /** This row times a matrix that has a row for each state. */
  double[] times(double[][] matrix) {
    double[] product = new double[matrix[0].length];
    addTimes(matrix, product);
    return product;
  }

  /** sum += this row times the matrix */
  void addTimes(double[][] matrix, double[] sum) {
    int k = 0;
    for (; k + 2 < size; k += 3) {
      Vectors.add(
          sum,
          values[k],
          matrix[states[k]],
          values[k + 1],
          matrix[states[k + 1]],
          values[k + 2],
          matrix[states[k + 2]]);
    }
    if (k + 1 < size) {
      Vectors.add(sum, values[k], matrix[states[k]], values[k + 1], matrix[states[k + 1]]);
    } else if (k < size) {
      Vectors.add(sum, values[k], matrix[states[k]]);
    }
  }

  /** this P other', for a symmetric P. */
  double sandwich(double[][] p, StateRow other) {
    double sum = 0;
    for (int k = 0; k < other.size; k++) {
      sum += other.values[k] * dot(p[other.states[k]]);
    }
    return sum;
  }
}
