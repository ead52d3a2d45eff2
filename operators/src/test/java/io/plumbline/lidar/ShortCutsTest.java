package io.plumbline.lidar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The quick steps of the pole detector give what the plain ones do. */
class ShortCutsTest {
  private final Random random = new Random(5);

  @Test
  void aSilhouetteFromTheRaysInViewIsTheOneFromEveryRay() {
    int cuts = 0;
    for (int trial = 0; trial < 200; trial++) {
      // Straight ahead, the sectors wrap round.
      double x = 2 + 30 * Math.pow(random.nextDouble(), 2);
      double y = x * random.nextGaussian() / 5;
      double groundZ = -5 + 7 * random.nextDouble();
      float[] xyz = new float[3 * 2000];
      for (int i = 0; i < xyz.length; i += 3) {
        xyz[i] = (float) (x + random.nextDouble(-0.8, 2));
        xyz[i + 1] = (float) (y + random.nextDouble(-1.5, 1.5));
        xyz[i + 2] = (float) (groundZ + random.nextDouble(-1, 7));
      }
      Cloud cloud = new Cloud(xyz, xyz.length / 3);

      Silhouette plain = new Silhouette(cloud, x, y, groundZ, /* everyPoint= */ true);

      assertThat(new Silhouette(cloud, x, y, groundZ).cuts()).isEqualTo(plain.cuts());
      cuts += plain.cuts().size();
    }
    assertThat(cuts).isGreaterThan(2000);
  }

  @Test
  void theGroundIsAFifthOfTheWayUpTheSortedCellsAround() {
    for (int cells = 1; cells <= 49; cells++) {
      float[] xyz = new float[3 * cells];
      for (int i = 0; i < cells; i++) {
        int row = i / 7;
        xyz[3 * i] = 10.5f + row;
        xyz[3 * i + 1] = 10.5f + i % 7;
        xyz[3 * i + 2] = random.nextInt(-64, 64) / 32f;
      }
      double[] sortedZ =
          IntStream.range(0, cells).mapToDouble(i -> xyz[3 * i + 2]).sorted().toArray();

      assertThat(new Ground(new Cloud(xyz, cells)).heightM(13.5, 13.5))
          .isEqualTo(sortedZ[cells / 5]);
    }
  }

  @Test
  void countingSortsVoxelsAsComparingDoes() {
    int[] keys = random.ints(5000, 0, 1 << 27).toArray();

    assertThat(Slices.sorted(keys)).isEqualTo(Arrays.stream(keys).sorted().toArray());
  }
}
