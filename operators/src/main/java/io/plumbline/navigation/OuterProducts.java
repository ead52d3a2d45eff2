package io.plumbline.navigation;

/**
 * Adds outer products to a matrix that has a row for each state. They wait until there are three,
 * which then share one pass, since loops as short as a row cost more to start than to run.
 */
final class OuterProducts {
  private final double[][] matrix;
  private final int sign;
  private final double[][] left = new double[3][];
  private final double[][] right = new double[3][];
  private int waiting;

  /** With a {@code sign} of -1, the products are subtracted. */
  OuterProducts(double[][] matrix, int sign) {
    this.matrix = matrix;
    this.sign = sign;
  }

  /** M += sign u v'. Neither vector may change before {@link #flush}. */
  void add(double[] u, double[] v) {
    left[waiting] = u;
    right[waiting++] = v;
    if (waiting == 3) {
      flush();
    }
  }

  /** h M, counting the products that wait. */
  double[] leftTimes(StateRow h) {
    double[] product = h.times(matrix);
    if (waiting == 1) {
      Vectors.add(product, sign * h.dot(left[0]), right[0]);
    } else if (waiting == 2) {
      Vectors.add(product, sign * h.dot(left[0]), right[0], sign * h.dot(left[1]), right[1]);
    }
    return product;
  }

  /** Brings the matrix up to date. The rows of states that are switched off are passed over. */
  void flush() {
    for (int i = 0; waiting > 0 && i < matrix.length; i++) {
      double a = sign * left[0][i];
      double b = waiting > 1 ? sign * left[1][i] : 0;
      double c = waiting > 2 ? sign * left[2][i] : 0;
      if (c != 0) {
        Vectors.add(matrix[i], a, right[0], b, right[1], c, right[2]);
      } else if (b != 0) {
        Vectors.add(matrix[i], a, right[0], b, right[1]);
      } else if (a != 0) {
        Vectors.add(matrix[i], a, right[0]);
      }
    }
    waiting = 0;
  }
}
