package io.plumbline.packet;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Satellite;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An epoch as rows of the pseudoranges stream: one for each satellite. */
public final class RangeRows {
  public static final int SAT = 1;
  private static final int RANGE = 2;
  private static final int POSITION = 3;
  private static final int CN0 = 6;

  private RangeRows() {}

  /**
   * The epoch that valid rows of one time make, in whatever order. Of several rows for a satellite
   * the shortest range counts, since a reflection only lengthens one. A C/N0 of zero is unknown.
   */
  public static Pseudoranges epoch(double time, List<double[]> rows) {
    List<Pseudoranges.Range> ranges = new ArrayList<>(rows.size());
    int last = 0;
    for (double[] v : rows.stream().sorted(Arrays::compare).toList()) {
      if ((int) v[SAT] != last) {
        last = (int) v[SAT];
        ranges.add(
            new Pseudoranges.Range(
                Satellite.coded(last),
                v[RANGE],
                Vec3.of(v, POSITION),
                v[CN0] > 0 ? v[CN0] : Double.NaN));
      }
    }
    return new Pseudoranges(time, ranges);
  }

  /** A range's row, in the order of the stream's columns. */
  public static double[] values(double time, Pseudoranges.Range range) {
    Vec3 at = range.satelliteEcefM();
    return new double[] {
      time, range.satellite().code(), range.rangeM(), at.x(), at.y(), at.z(), range.cn0DbHz()
    };
  }
}
