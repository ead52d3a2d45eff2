package io.plumbline.geo;

/**
 * A covariance by its principal axes, the thinnest first. A scan needs thousands of these, so they
 * come from Jacobi's rotations and not from a general solver.
 */
public record Ellipsoid(Vec3 variances, Vec3 thin, Vec3 middle, Vec3 wide) {
  private static final int MOST_SWEEPS = 8;
  private static final double NEGLIGIBLE = 1e-7;

  public static Ellipsoid of(Covariance c) {
    double[] diagonal = {c.xx(), c.yy(), c.zz()};
    double[] across = {c.yz(), c.xz(), c.xy()}; // Each couples the two axes other than its own.
    double[] axes = {1, 0, 0, 0, 1, 0, 0, 0, 1};
    double enough = NEGLIGIBLE * (Math.abs(c.xx()) + Math.abs(c.yy()) + Math.abs(c.zz()));
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      if (Math.abs(across[0]) + Math.abs(across[1]) + Math.abs(across[2]) <= 3 * enough) {
        break;
      }
      for (int about = 0; about < 3; about++) {
        if (Math.abs(across[about]) > enough) {
          rotate(diagonal, across, axes, about);
        }
      }
    }
    int least = diagonal[0] <= diagonal[1] ? 0 : 1;
    int most = diagonal[2] > diagonal[1 - least] ? 2 : 1 - least;
    least = diagonal[2] < diagonal[least] ? 2 : least;
    int between = 3 - least - most;
    return new Ellipsoid(
        new Vec3(diagonal[least], diagonal[between], diagonal[most]),
        Vec3.of(axes, 3 * least),
        Vec3.of(axes, 3 * between),
        Vec3.of(axes, 3 * most));
  }

  /** The unit vector that has the variance of this rank. */
  public Vec3 axis(int rank) {
    return rank == 0 ? thin : rank == 1 ? middle : wide;
  }

  /** Turns the other two axes until nothing couples them: tan 2a = 2 c_pq / (c_qq - c_pp). */
  private static void rotate(double[] diagonal, double[] across, double[] axes, int about) {
    int p = (about + 1) % 3;
    int q = (about + 2) % 3;
    double gap = diagonal[q] - diagonal[p];
    double twice = 2 * across[about];
    double tan = twice / (gap + Math.copySign(Math.sqrt(gap * gap + twice * twice), gap));
    double cos = 1 / Math.sqrt(1 + tan * tan);
    double sin = tan * cos;
    diagonal[p] -= tan * across[about];
    diagonal[q] += tan * across[about];
    across[about] = 0;
    turn(across, q, p, cos, sin);
    for (int i = 0; i < 3; i++) {
      turn(axes, 3 * p + i, 3 * q + i, cos, sin);
    }
  }

  private static void turn(double[] values, int i, int j, double cos, double sin) {
    double first = values[i];
    values[i] = cos * first - sin * values[j];
    values[j] = sin * first + cos * values[j];
  }
}
