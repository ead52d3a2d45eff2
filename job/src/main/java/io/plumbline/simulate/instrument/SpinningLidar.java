package io.plumbline.simulate.instrument;

import io.plumbline.geo.Pose;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.simulate.number.Dice;
import io.plumbline.simulate.scene.Scene;
import io.plumbline.simulate.scene.Shape;
import io.plumbline.simulate.scene.Terrain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * A spinning LiDAR of 16 rings, cast into a scene. A sweep starts at the back and turns clockwise,
 * and each column is measured from where the scanner is by then.
 */
public final class SpinningLidar {
  public static final double SWEEP_S = 0.1;
  public static final int RINGS = 16;
  public static final int COLUMNS = 1024;
  static final double RANGE_M = 80;
  private static final double RANGE_SD_M = 0.02;
  private static final int COLUMNS_PER_SECTOR = 8;
  private static final int SECTORS = COLUMNS / COLUMNS_PER_SECTOR;
  private static final double[] RING_RAD = new double[RINGS];

  static {
    Arrays.setAll(RING_RAD, ring -> Math.toRadians(2 * ring - 15));
  }

  private final Scene scene;

  public SpinningLidar(Scene scene) {
    this.scene = scene;
  }

  /**
   * The sweep whose middle is at {@code timeS}: x, y, z and intensity of each return, in the frame
   * that the scanner had at that return. Moving solids stand still for the sweep.
   */
  public float[] sweep(DoubleFunction<Pose> path, double timeS, Dice dice) {
    Pose first = path.apply(timeS - SWEEP_S / 2);
    Pose last = path.apply(timeS + SWEEP_S / 2);
    Vec3 turnRad = first.rotation().inverse().times(last.rotation()).toAngleRad();
    List<Shape> shapes = scene.near(first.translationM(), RANGE_M, timeS);
    double[] cos = Arrays.stream(RING_RAD).map(Math::cos).toArray();
    double[] sin = Arrays.stream(RING_RAD).map(Math::sin).toArray();
    double phase = dice.between(0, 1);
    float[] points = new float[4 * RINGS * COLUMNS];
    int count = 0;
    List<Shape> ahead = List.of();
    Shape[] inColumn = new Shape[shapes.size()];
    double[] radiiM = shapes.stream().mapToDouble(Shape::radiusM).toArray();
    for (int column = 0; column < COLUMNS; column++) {
      double share = (column + phase) / COLUMNS;
      Vec3 fromM = first.translationM().toward(last.translationM(), share);
      Rotation sceneFromLidar = first.rotation().times(Rotation.about(turnRad.times(share)));
      double azimuthRad = Math.PI * (1 - 2 * share);
      Vec3 level = new Vec3(Math.cos(azimuthRad), Math.sin(azimuthRad), 0);
      Vec3 outward = sceneFromLidar.apply(level);
      Vec3 up = sceneFromLidar.apply(Vec3.UNIT_Z);
      if (column % COLUMNS_PER_SECTOR == 0) {
        ahead = inSector(shapes, radiiM, fromM, outward);
      }
      // A column's rays lie in one plane, which few of the sector's solids cross.
      Vec3 normal = outward.cross(up);
      int crossed = 0;
      for (Shape shape : ahead) {
        if (shape.mayCross(fromM, normal)) {
          inColumn[crossed++] = shape;
        }
      }
      Ground ground = Ground.under(scene.terrain(), fromM, outward);
      for (int ring = 0; ring < RINGS; ring++) {
        Vec3 ray = outward.times(cos[ring]).plus(up.times(sin[ring]));
        double rangeM = ground.hit(ray);
        float intensity = 0.1f;
        for (int i = 0; i < crossed; i++) {
          Shape shape = inColumn[i];
          double hitM = shape.hit(fromM, ray);
          if (hitM < rangeM && shape instanceof Shape.Foliage) {
            double depthM = -0.4 * Math.log(dice.between(0, 1));
            hitM = depthM < shape.radiusM() ? hitM + depthM : Shape.MISS;
          }
          if (hitM < rangeM) {
            rangeM = hitM;
            intensity = shape instanceof Shape.Foliage ? 0.2f : 0.4f;
          }
        }
        // Weak returns are lost, more of them from afar.
        if (rangeM < RANGE_M && !dice.chance(0.02 + 0.3 * rangeM * rangeM / (RANGE_M * RANGE_M))) {
          rangeM += dice.normal(RANGE_SD_M);
          points[count++] = (float) (rangeM * cos[ring] * level.x());
          points[count++] = (float) (rangeM * cos[ring] * level.y());
          points[count++] = (float) (rangeM * sin[ring]);
          points[count++] = intensity;
        }
      }
    }
    return Arrays.copyOf(points, count);
  }

  /** The solids that the next few columns can meet, with room for tilt and travel. */
  private static List<Shape> inSector(
      List<Shape> shapes, double[] radiiM, Vec3 fromM, Vec3 outward) {
    List<Shape> ahead = new ArrayList<>();
    for (int i = 0; i < radiiM.length; i++) {
      Shape shape = shapes.get(i);
      Vec3 offM = shape.footM().minus(fromM);
      double alongM = offM.x() * outward.x() + offM.y() * outward.y();
      double acrossM = offM.y() * outward.x() - offM.x() * outward.y();
      double radiusM = radiiM[i] + 0.2;
      double spreadM = (alongM + radiusM) * (2 * Math.PI / SECTORS + 0.04);
      if (alongM > -radiusM && Math.abs(acrossM) < radiusM + spreadM) {
        ahead.add(shape);
      }
    }
    return ahead;
  }

  /** The ground along one bearing: at r metres out it lies c + b r + a r^2 above the scanner. */
  private record Ground(double a, double b, double c) {
    private static final double STEP_M = 25;

    static Ground under(Terrain terrain, Vec3 fromM, Vec3 outward) {
      Vec3 stepM = outward.times(STEP_M / outward.horizontalNorm());
      double here = terrain.heightM(fromM.x(), fromM.y());
      double near = terrain.heightM(fromM.x() + stepM.x(), fromM.y() + stepM.y());
      double far = terrain.heightM(fromM.x() + 2 * stepM.x(), fromM.y() + 2 * stepM.y());
      double a = (far - 2 * near + here) / (2 * STEP_M * STEP_M);
      return new Ground(a, (near - here) / STEP_M - a * STEP_M, here - fromM.z());
    }

    double hit(Vec3 ray) {
      double level = ray.horizontalNorm();
      double closing = b - ray.z() / level;
      // The first root of a r^2 + closing r + c, in the form that allows a = 0.
      double divisor = closing + Math.sqrt(closing * closing - 4 * a * c);
      return divisor > 0 ? -2 * c / divisor / level : Shape.MISS;
    }
  }
}
