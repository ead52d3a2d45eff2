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
    int k = 0;
    // Three rows in one pass, since such short loops cost more to start than to run.
    for (; k + 2 < size; k += 3) {
      double a = values[k];
      double b = values[k + 1];
      double c = values[k + 2];
      double[] first = matrix[states[k]];
      double[] second = matrix[states[k + 1]];
      double[] third = matrix[states[k + 2]];
      for (int i = 0; i < product.length; i++) {
        product[i] = product[i] + a * first[i] + b * second[i] + c * third[i];
      }
    }
    for (; k < size; k++) {
      addScaled(product, values[k], matrix[states[k]]);
    }
    return product;
  }

  /** this P other', for a symmetric P. */
  double sandwich(double[][] p, StateRow other) {
    double sum = 0;
    for (int k = 0; k < other.size; k++) {
      sum += other.values[k] * dot(p[other.states[k]]);
    }
    return sum;
  }

  /** matrix += sign * u v' */
  static void addOuterProduct(double[][] matrix, int sign, double[] u, double[] v) {
    for (int i = 0; i < u.length; i++) {
      if (u[i] != 0) {
        addScaled(matrix[i], sign * u[i], v);
      }
    }
  }

  /** target += scale * source */
  static void addScaled(double[] target, double scale, double[] source) {
    for (int i = 0; i < target.length; i++) {
      target[i] += scale * source[i];
    }
  }
}
