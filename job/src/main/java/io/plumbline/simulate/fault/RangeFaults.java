package io.plumbline.simulate.fault;

import io.plumbline.geo.Vec3;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.sample.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What the faults that RAIM looks for do to a sample. */
public final class RangeFaults {
  /** The subjects of a LiDAR's fault that lies in its odometry. */
  public static final List<String> AXES = List.of("odometry-x", "odometry-y", "odometry-z");

  private static final double REFLECTION_LOSS_DB = 4;

  private RangeFaults() {}

  /** False for ranges that lack the fault's satellite. */
  public static boolean meets(Fault fault, Sample sample) {
    return !(sample instanceof Pseudoranges epoch)
        || epoch.ranges().stream().anyMatch(range -> isOf(fault, range));
  }

  private static boolean isOf(Fault fault, Range range) {
    return range.satellite().label().equals(fault.subject());
  }

  /** Null if no range is left. {@code broken} gives what the usual kinds make of a value. */
  static @Nullable Pseudoranges apply(Fault fault, Pseudoranges epoch, DoubleUnaryOperator broken) {
    List<Range> ranges = new ArrayList<>();
    for (Range range : epoch.ranges()) {
      if (!isOf(fault, range)) {
        ranges.add(range);
      } else if (fault.kind() == Fault.Kind.MULTIPATH) {
        // The detour changes as the wall goes by.
        double detourM = fault.size() * (0.8 + 0.2 * Math.cos((epoch.time() - fault.start()) / 2));
        ranges.add(changed(range, range.rangeM() + detourM, REFLECTION_LOSS_DB));
      } else if (fault.kind() != Fault.Kind.DROPOUT) {
        ranges.add(changed(range, broken.applyAsDouble(range.rangeM()), 0));
      }
    }
    return ranges.isEmpty() ? null : new Pseudoranges(epoch.time(), ranges);
  }

  private static Range changed(Range range, double rangeM, double lossDb) {
    return new Range(range.satellite(), rangeM, range.satelliteEcefM(), range.cn0DbHz() - lossDb);
  }

  /** Adds a speed along the axis that the fault names. */
  static OdometrySample apply(Fault fault, OdometrySample step, double biasMps) {
    double[] motionM = step.motionM().toArray();
    motionM[AXES.indexOf(fault.subject())] += biasMps * (step.time() - step.fromTime());
    return new OdometrySample(
        step.fromTime(), step.time(), Vec3.of(motionM, 0), step.turn(), step.covarianceM2());
  }
}
