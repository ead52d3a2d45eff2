package io.plumbline.lidar;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** One coordinate of a stem's cuts, as a straight function of height. */
record Line(ToDoubleFunction<Cut> coordinate, double atGroundM, double slope) {
  /** By Theil's method, which a few stray cuts do not sway. The cuts come lowest first. */
  static Line fit(List<Cut> cuts, ToDoubleFunction<Cut> coordinate) {
    int half = (cuts.size() + 1) / 2;
    double[] slopes = new double[Math.max(1, cuts.size() - half)];
    for (int i = 0; i + half < cuts.size(); i++) {
      Cut low = cuts.get(i);
      Cut high = cuts.get(i + half);
      slopes[i] =
          (coordinate.applyAsDouble(high) - coordinate.applyAsDouble(low))
              / (high.heightM() - low.heightM());
    }
    Arrays.sort(slopes);
    double slope = (slopes[slopes.length / 2] + slopes[(slopes.length - 1) / 2]) / 2;
    double atGroundM =
        Cut.quantile(cuts, c -> coordinate.applyAsDouble(c) - slope * c.heightM(), 0.5);
    return new Line(coordinate, atGroundM, slope);
  }

  double at(double heightM) {
    return atGroundM + slope * heightM;
  }

  double miss(Cut cut) {
    return coordinate.applyAsDouble(cut) - at(cut.heightM());
  }
}
