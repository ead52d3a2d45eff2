package io.plumbline.raim;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Vec3;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The linear model z = A x of an epoch in which the position and the clock are free: the rows are
 * the ranges and, if it is added, the odometry.
 */
final class FreeFit {
  private final double[] y;
  private final DMatrixRMaj r;
  private final DMatrixRMaj a;
  private final double[] information;
  private final int ranges;

  /** Linearises at {@code antennaM}. {@code extraRows} is 3 if odometry is to follow, else 0. */
  FreeFit(Sky sky, Vec3 antennaM, Offsets offsets, IntToDoubleFunction varianceM2, int extraRows) {
    ranges = sky.count();
    String systems = sky.systems();
    y = new double[ranges + extraRows];
    r = new DMatrixRMaj(y.length, y.length);
    a = new DMatrixRMaj(y.length, 3 + systems.length());
    information = new double[a.numCols];
    // The main constellation's column is the clock of all that have a known offset from it.
    char main = offsets.main(sky);
    int[] clockOf = new int[ranges];
    for (int i = 0; i < ranges; i++) {
      char system = sky.system(i);
      int own = 3 + systems.indexOf(system);
      boolean tied = system != main && offsets.knows(system);
      clockOf[i] = tied ? 3 + systems.indexOf(main) : own;
      y[i] =
          sky.excessM(i, antennaM) - (tied ? offsets.offsetM(system) - offsets.offsetM(main) : 0);
      information[own] = tied ? 1 / offsets.varianceM2(system) : 0;
      r.set(i, i, varianceM2.applyAsDouble(i));
      Ukf.put(a.data, i * a.numCols, sky.direction(i).times(-1));
      a.set(i, own, 1);
      a.set(i, clockOf[i], 1);
    }
    Arrays.stream(clockOf).distinct().forEach(clock -> centre(clockOf, clock));
  }

  /** A clock of thousands of kilometres would cost the squared residuals their digits. */
  private void centre(int[] clockOf, int clock) {
    int[] rows = IntStream.range(0, ranges).filter(i -> clockOf[i] == clock).toArray();
    double median = Arrays.stream(rows).mapToDouble(i -> y[i]).sorted().toArray()[rows.length / 2];
    Arrays.stream(rows).forEach(i -> y[i] -= median);
  }

  /** (5) and (9). The earlier position is the filter's, so its uncertainty adds to the step's. */
  void add(Step step, Ukf ukf) {
    Vec3 expectedM = step.model().apply(ukf.state());
    Vec3[] columns = new Vec3[3];
    for (int axis = 0; axis < 3; axis++) {
      double[] moved = ukf.state();
      moved[States.STEP_END + axis] += 1;
      columns[axis] = step.model().apply(moved).minus(expectedM);
    }
    Covariance scaledM2 = step.scaledM2();
    for (int i = 0; i < 3; i++) {
      y[ranges + i] = step.motionM().minus(expectedM).get(i);
      for (int j = 0; j < 3; j++) {
        a.set(ranges + i, j, columns[j].get(i));
        double variance = scaledM2.row(i).get(j);
        for (int k = 0; k < 9; k++) {
          double earlier = ukf.covariance(States.STEP_START + k / 3, States.STEP_START + k % 3);
          variance += columns[k / 3].get(i) * earlier * columns[k % 3].get(j);
        }
        r.set(ranges + i, ranges + j, variance);
      }
    }
  }

  @Nullable Parity solve() {
    return Parity.of(y, r, a, information);
  }
}
