package io.plumbline.navigation;

import io.plumbline.geo.Vec3;

/** A sparse row over the states: one row of a Jacobian or of a transition matrix. */
final class StateRow {
  private static final int CAPACITY = 16;

  private final int[] states = new int[CAPACITY];
  private final double[] values = new double[CAPACITY];
  private int size;

  StateRow with(int state, double value) {
    if (value != 0) {
      states[size] = state;
      values[size++] = value;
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
    for (int k = 0; k < size; k++) {
      addScaled(product, values[k], matrix[states[k]]);
    }
    return product;
  }

  /** target += scale * source */
  static void addScaled(double[] target, double scale, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += scale * source[i];
    }
  }
}
