package io.plumbline.map;

import static org.assertj.core.api.Assertions.assertThat;

import io.plumbline.geo.Vec3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VoxelsTest {
  private final Random random = new Random(1);
  private final List<Vec3> points =
      Stream.generate(() -> new Vec3(draw(), draw() - 99_990, draw() + 99_990))
          .limit(3000)
          .collect(Collectors.toCollection(ArrayList::new));

  @Test
  void tooManyPointsAreThinnedToTheMeansOfTheSmallestCubesThatFit() {
    Voxels voxels = thinned(300);
    Map<Vec3, List<Vec3>> cubes = byCube(voxels.edgeM());

    assertThat(byCube(voxels.edgeM() / 2)).hasSizeGreaterThan(300);
    assertThat(means(voxels)).hasSizeLessThanOrEqualTo(300).hasSize(cubes.size());
    for (Vec3 mean : means(voxels)) {
      List<Vec3> members = cubes.get(cube(mean, voxels.edgeM()));
      Vec3 expected = members.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / members.size());
      assertThat(mean.minus(expected).norm()).isLessThan(1e-6);
    }
  }

  @Test
  void theOrderOfThePointsChangesNothing() {
    List<Vec3> first = means(thinned(300));
    Collections.shuffle(points, random);

    assertThat(means(thinned(300))).isEqualTo(first);
  }

  /** Whole millimetres, and never on a cube's face. */
  private double draw() {
    return (2 * random.nextInt(2000) - 1999) / 1000.0;
  }

  private Voxels thinned(int most) {
    Voxels voxels = new Voxels(most);
    points.forEach(voxels::add);
    return voxels;
  }

  private static List<Vec3> means(Voxels voxels) {
    List<Vec3> means = new ArrayList<>();
    voxels.forEach(means::add);
    return means;
  }

  private Map<Vec3, List<Vec3>> byCube(double edgeM) {
    return points.stream().collect(Collectors.groupingBy(point -> cube(point, edgeM)));
  }

  private static Vec3 cube(Vec3 p, double edgeM) {
    return new Vec3(
        Math.floor(p.x() / edgeM), Math.floor(p.y() / edgeM), Math.floor(p.z() / edgeM));
  }
}
