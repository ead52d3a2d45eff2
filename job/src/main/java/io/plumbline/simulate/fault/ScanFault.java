package io.plumbline.simulate.fault;

import io.plumbline.simulate.number.Dice;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One LiDAR fault, applied to point clouds: x, y, z and intensity of each return. */
final class ScanFault {
  private static final double COVER_SHARE = 0.3;
  private static final double LEAK_SHARE = 0.01;

  private final Fault fault;
  private final Dice dice;
  private float[] lastGood = {};

  ScanFault(Fault fault, Dice dice) {
    this.fault = fault;
    this.dice = dice;
  }

  /** The same array if the fault leaves the scan alone, and null if the scan is lost. */
  float @Nullable [] apply(double time, float[] points) {
    if (points.length > 0 && (lastGood.length == 0 || time < fault.start())) {
      lastGood = points;
    }
    if (!fault.covers(time)) {
      return points;
    }
    return switch (fault.kind()) {
      case DROPOUT -> null;
      case STUCK -> lastGood;
      case BLOCKED -> covered(points);
      case STEP -> knocked(points);
      default -> points;
    };
  }

  /** Most rays are swallowed, some come back from the cover itself, and a few pass it. */
  private float[] covered(float[] points) {
    float[] left = new float[points.length];
    int count = 0;
    for (int i = 0; i + 3 < points.length; i += 4) {
      double draw = dice.between(0, 1);
      double rangeM = Math.hypot(Math.hypot(points[i], points[i + 1]), points[i + 2]);
      if (draw < LEAK_SHARE + COVER_SHARE && rangeM > 0) {
        double scale = draw < LEAK_SHARE ? 1 : dice.between(0.3, 0.8) / rangeM;
        for (int axis = 0; axis < 3; axis++) {
          left[count++] = (float) (scale * points[i + axis]);
        }
        left[count++] = points[i + 3];
      }
    }
    return Arrays.copyOf(left, count);
  }

  /** A LiDAR that has turned to the left sees everything turned to the right. */
  private float[] knocked(float[] points) {
    double cos = Math.cos(fault.size());
    double sin = Math.sin(fault.size());
    float[] turned = points.clone();
    for (int i = 0; i + 3 < points.length; i += 4) {
      turned[i] = (float) (cos * points[i] + sin * points[i + 1]);
      turned[i + 1] = (float) (cos * points[i + 1] - sin * points[i]);
    }
    return turned;
  }
}
