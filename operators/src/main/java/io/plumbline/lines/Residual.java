package io.plumbline.lines;

import io.plumbline.navigation.LineAid;
import io.plumbline.state.Fields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The bearing or the range of one matched line, against the filter's prediction.
 *
 * @param value measured less predicted, less the noise's total mean
 * @param row its Jacobian on the pose's error
 * @param variance of all its noise: the mixture's total, and what the line and the map state
 */
@SuppressWarnings("ArrayRecordComponent") // A list would box every value.
record Residual(int wall, boolean isRange, double value, double[] row, double variance) {
  private static final int WIDTH = 4 + LineAid.POSE;

  Residual plus(double shift) {
    return new Residual(wall, isRange, value + shift, row, variance);
  }

  static List<Residual> persist(Fields fields, List<Residual> residuals) {
    double[] flat =
        fields.numbers(
            "residuals",
            residuals.stream()
                .flatMapToDouble(
                    r ->
                        DoubleStream.concat(
                            DoubleStream.of(r.wall, r.isRange ? 1 : 0, r.value, r.variance),
                            Arrays.stream(r.row)))
                .toArray());
    List<Residual> restored = new ArrayList<>();
    for (int at = 0; at < flat.length; at += WIDTH) {
      double[] row = Arrays.copyOfRange(flat, at + 4, at + WIDTH);
      restored.add(
          new Residual((int) flat[at], flat[at + 1] != 0, flat[at + 2], row, flat[at + 3]));
    }
    return restored;
  }
}
