package io.plumbline.registration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.ThinCloud;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegistrationTest {
  private static final Pose MOVE =
      new Pose(Rotation.fromEuler(0.004, -0.006, 0.03), new Vec3(0.7, -0.2, 0.05));

  /** A corridor along x, seen from a pose. With {@code ribs}, plates stand across both walls. */
  private static float[] corridor(Pose from, boolean ribs, long seed) {
    Random random = new Random(seed);
    float[] xyz = new float[3 * 7000];
    for (int n = 0; n < xyz.length / 3; n++) {
      double x = random.nextDouble(-24, 24);
      double side = random.nextBoolean() ? 1 : -1;
      double z = random.nextDouble(-2, 3);
      Vec3 point =
          random.nextInt(4) == 0 && ribs
              ? new Vec3(8 * Math.rint(x / 8) + 0.3, side * random.nextDouble(2.5, 6), z)
              : random.nextBoolean()
                  ? new Vec3(x, 6 * side, z)
                  : new Vec3(x, random.nextDouble(-6, 6), -2);
      Vec3 noise = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      Vec3 seen = from.inverse().apply(point.plus(noise.times(0.01)));
      for (int axis = 0; axis < 3; axis++) {
        xyz[3 * n + axis] = (float) seen.get(axis);
      }
    }
    return xyz;
  }

  private static Match match(boolean icp, boolean ribs) {
    List<float[]> map = List.of(corridor(Pose.IDENTITY, ribs, 1), corridor(Pose.IDENTITY, ribs, 2));
    Solver solver =
        new Solver(icp ? new IcpTarget(map) : new NdtTarget(map), corridor(MOVE, ribs, 3), true);
    return solver.match(Pose.IDENTITY, Pose.IDENTITY, Target.LEVELS - 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aScanIsFoundFromFarOffToWithinItsCovariance(boolean icp) {
    Match match = match(icp, true);

    Pose error = MOVE.inverse().times(match.step());
    assertThat(match.freeShifts()).isEmpty();
    assertThat(error.translationM().norm()).isLessThan(0.005);
    assertThat(error.rotation().toAngleRad().norm()).isLessThan(5e-4);
    assertThat(Math.sqrt(match.shiftM2().xx())).isBetween(Math.abs(error.translationM().x()), 0.02);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSmoothCorridorLeavesItsLengthFreeAndTheGuessStandsAlongIt(boolean icp) {
    Match match = match(icp, false);

    assertThat(match.freeShifts()).singleElement().matches(free -> Math.abs(free.x()) > 0.99);
    assertThat(match.step().translationM().toArray())
        .containsExactly(new double[] {0, -0.2, 0.05}, within(0.01));
    assertThat(match.shiftM2(100).xx()).isGreaterThan(99);
  }

  @Test
  void theScoresDerivativesAreThoseOfCentralDifferences() {
    Target target = new NdtTarget(List.of(corridor(Pose.IDENTITY, true, 1)));
    Pairs pairs = new Pairs(corridor(MOVE, true, 3), 3, MOVE, target, 0, 0.4);
    Pose off = Pairs.moved(MOVE, new double[] {0.05, -0.04, 0.03, 0.02, -0.03, 0.04});
    double step = 1e-5;
    for (int i = 0; i < 6; i++) {
      double[] up = new double[6];
      double[] down = new double[6];
      up[i] = step;
      down[i] = -step;
      double slope =
          (pairs.score(Pairs.moved(off, up)).value() - pairs.score(Pairs.moved(off, down)).value())
              / (2 * step);
      assertThat(pairs.score(off).gradient()[i]).isCloseTo(slope, within(1e-5 * Math.abs(slope)));
      // The Hessian leaves out terms in the residuals, so it is exact only near the summit.
      double[] above = pairs.score(Pairs.moved(MOVE, up)).gradient();
      double[] below = pairs.score(Pairs.moved(MOVE, down)).gradient();
      DMatrixRMaj information = pairs.score(MOVE).information();
      for (int j = 0; j < 6; j++) {
        double scale = Math.sqrt(information.get(i, i) * information.get(j, j));
        assertThat(information.get(i, j))
            .isCloseTo((below[j] - above[j]) / (2 * step), within(0.03 * scale));
      }
    }
  }

  @Test
  void theNearestPointIsThatOfASearchOfAllPoints() {
    Random random = new Random(4);
    float[] xyz = new float[3 * 600];
    for (int i = 0; i < xyz.length; i++) {
      xyz[i] = random.nextFloat(-4, 4);
    }
    Neighbours neighbours = new Neighbours(List.of(xyz), 0.5, 1);
    for (int trial = 0; trial < 2000; trial++) {
      Vec3 from =
          new Vec3(random.nextDouble(-5, 5), random.nextDouble(-5, 5), random.nextDouble(-5, 5));
      Vec3 nearest =
          IntStream.range(0, xyz.length / 3)
              .mapToObj(n -> new Vec3(xyz[3 * n], xyz[3 * n + 1], xyz[3 * n + 2]))
              .filter(point -> point.minus(from).norm() < 0.5)
              .min(Comparator.comparingDouble(point -> point.minus(from).norm()))
              .orElse(null);
      assertThat(neighbours.nearest(from.x(), from.y(), from.z())).isEqualTo(nearest);
    }
  }

  @Test
  void deskewingPutsEachPointWhereTheMiddleOfTheSweepWouldHaveSeenIt() {
    Pose step = new Pose(Rotation.fromEuler(0, 0, 0.05), new Vec3(2, 0.05, 0));
    Vec3 post = new Vec3(30, -20, 1);
    for (double afterS : new double[] {-0.05, 0.02, 0.05}) {
      Vec3 seen = step.scaled(afterS / 0.1).inverse().apply(post);
      float[] xyzt = {(float) seen.x(), (float) seen.y(), (float) seen.z(), (float) afterS};
      ThinCloud cloud = ThinCloud.of(xyzt, 1, new ThinCloud.Census(1, 0, 0, 0));

      assertThat(cloud.deskewed(step, 0.1).placed(Pose.IDENTITY))
          .containsExactly(new float[] {30, -20, 1}, within(0.004f));
      assertThat(ThinCloud.fromBytes(ThinCloud.toBytes(cloud))).isEqualTo(cloud);
    }
  }
}
