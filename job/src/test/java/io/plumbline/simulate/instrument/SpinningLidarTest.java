package io.plumbline.simulate.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.plumbline.geo.Geodetic;
import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Scene;
import io.plumbline.simulate.scene.Shape.Box;
import io.plumbline.simulate.scene.Shape.Cylinder;
import io.plumbline.simulate.scene.Terrain;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A level scanner 2 m above the ground, which passes the origin heading east at time zero. */
class SpinningLidarTest {
  private final Terrain terrain = new Terrain(new Dice(1), new Geodetic(48, 11, 500));
  private final Scene scene = new Scene(terrain);
  private final double groundM = terrain.heightM(0, 0);

  @Test
  void inTheOpenItSeesTheGroundWithNoiseAndLosesSomeReturns() {
    List<Vec3> points = sweep(0);
    assertThat(points)
        .allSatisfy(
            p ->
                assertThat(groundM + 2 + p.z())
                    .isCloseTo(terrain.heightM(p.x(), p.y()), within(0.1)));
    long lowestRing = points.stream().filter(p -> p.z() / p.norm() < -0.25).count();
    assertThat(lowestRing).isBetween(SpinningLidar.COLUMNS * 9L / 10, SpinningLidar.COLUMNS - 1L);
  }

  @Test
  void aPostShowsItsNearSideAndShadowsTheWallBehindIt() {
    scene.add(new Cylinder(new Vec3(0, 10, groundM), 0.3, 9));
    scene.add(new Box(new Vec3(0, 21, groundM), 0, new Vec3(30, 2, 12)));
    List<Vec3> high = sweep(0).stream().filter(p -> p.z() > 0).toList();

    assertThat(high.stream().filter(p -> p.y() < 15))
        .hasSizeGreaterThan(60)
        .allMatch(p -> Math.abs(Math.hypot(p.x(), p.y() - 10) - 0.3) < 0.08 && p.y() < 10.08);
    assertThat(high.stream().filter(p -> p.y() > 15))
        .hasSizeGreaterThan(1000)
        .allMatch(p -> Math.abs(p.y() - 20) < 0.1 && Math.abs(p.x()) > 0.55);
  }

  @Test
  void atSpeedTheLeftIsSeenBeforeTheMiddleOfTheSweepAndTheRightAfterIt() {
    scene.add(new Cylinder(new Vec3(0, 10, groundM), 0.2, 9));
    scene.add(new Cylinder(new Vec3(0, -10, groundM), 0.2, 9));
    List<Vec3> high = sweep(20).stream().filter(p -> p.z() > 0 && p.norm() < 12).toList();

    // A quarter of 0.1 s at 20 m/s is 0.5 m.
    assertThat(meanX(high, 1)).isCloseTo(0.5, within(0.06));
    assertThat(meanX(high, -1)).isCloseTo(-0.5, within(0.06));
  }

  private static double meanX(List<Vec3> points, int side) {
    return points.stream()
        .filter(p -> side * p.y() > 0)
        .mapToDouble(Vec3::x)
        .average()
        .orElseThrow();
  }

  private List<Vec3> sweep(double speedMps) {
    float[] v =
        new SpinningLidar(scene)
            .sweep(
                t -> new Pose(Rotation.IDENTITY, new Vec3(speedMps * t, 0, groundM + 2)),
                0,
                new Dice(2));
    return IntStream.range(0, v.length / 4)
        .mapToObj(i -> new Vec3(v[4 * i], v[4 * i + 1], v[4 * i + 2]))
        .toList();
  }
}
