package io.plumbline.lidar;

import io.plumbline.lidar.PoleDetector.Detection;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/** Upright shapes on a ground that rises along x, as a scanner at the origin sees them. */
final class TestScene {
  /** From a bearing to the horizontal distance of the hit, or NaN. */
  private record Shape(DoubleUnaryOperator hitM, double bottomM, double topM) {}

  private final List<Shape> shapes = new ArrayList<>();
  private final double scannerHeightM;
  private final double slope;

  TestScene(double scannerHeightM, double slope) {
    this.scannerHeightM = scannerHeightM;
    this.slope = slope;
  }

  TestScene cylinder(double x, double y, double radiusM, double bottomM, double topM) {
    DoubleUnaryOperator hitM =
        bearing -> {
          double across = y * Math.cos(bearing) - x * Math.sin(bearing);
          return x * Math.cos(bearing)
              + y * Math.sin(bearing)
              - Math.sqrt(radiusM * radiusM - across * across);
        };
    shapes.add(new Shape(hitM, bottomM, topM));
    return this;
  }

  /** A wall along x. */
  TestScene wall(double fromX, double toX, double y, double topM) {
    DoubleUnaryOperator hitM =
        bearing -> {
          double x = y / Math.tan(bearing);
          return x >= fromX && x <= toX ? y / Math.sin(bearing) : Double.NaN;
        };
    shapes.add(new Shape(hitM, 0, topM));
    return this;
  }

  List<Detection> detect(int rings) {
    float[] xyz = scan(rings);
    return PoleDetector.detect(xyz, xyz.length / 3);
  }

  /** 1,024 columns from 15 degrees down to 15 up, with 2 cm of range noise. */
  float[] scan(int rings) {
    Random noise = new Random(1);
    FloatBuffer xyz = FloatBuffer.allocate(3 * 1024 * rings);
    for (int column = 0; column < 1024; column++) {
      double bearing = 2 * Math.PI * (column + 0.3) / 1024;
      double[] hitsM = shapes.stream().mapToDouble(s -> s.hitM.applyAsDouble(bearing)).toArray();
      for (int ring = 0; ring < rings; ring++) {
        double rise = Math.tan(Math.toRadians(30.0 * ring / (rings - 1) - 15));
        double climb = rise - slope * Math.cos(bearing);
        double rangeM = climb < 0 ? -scannerHeightM / climb : Double.POSITIVE_INFINITY;
        for (int i = 0; i < hitsM.length; i++) {
          double heightM = scannerHeightM + climb * hitsM[i];
          if (hitsM[i] > 0 && heightM >= shapes.get(i).bottomM && heightM <= shapes.get(i).topM) {
            rangeM = Math.min(rangeM, hitsM[i]);
          }
        }
        if (rangeM < 100) {
          rangeM += 0.02 * noise.nextGaussian();
          xyz.put((float) (rangeM * Math.cos(bearing))).put((float) (rangeM * Math.sin(bearing)));
          xyz.put((float) (rangeM * rise));
        }
      }
    }
    return Arrays.copyOf(xyz.array(), xyz.position());
  }
}
