package io.plumbline.monitor;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.packet.RangeRows;
import io.plumbline.packet.StreamKind;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Sample;
import io.plumbline.state.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Carries queued pseudoranges and odometry to or from a checkpoint, for {@link SampleQueue}. */
final class RaimSamples {
  private RaimSamples() {}

  static Pseudoranges carryRanges(Fields f, double time, Sample sample) {
    List<Pseudoranges.Range> ranges = sample instanceof Pseudoranges p ? p.ranges() : List.of();
    double[] flat =
        f.numbers(
            "ranges",
            ranges.stream()
                .flatMapToDouble(range -> Arrays.stream(RangeRows.values(time, range)))
                .toArray());
    int width = StreamKind.PSEUDORANGES.columns().size();
    return RangeRows.epoch(
        time,
        IntStream.range(0, flat.length / width)
            .mapToObj(row -> Arrays.copyOfRange(flat, row * width, (row + 1) * width))
            .toList());
  }

  static OdometrySample carryOdometry(Fields f, double time, Sample sample) {
    OdometrySample step =
        sample instanceof OdometrySample given
            ? given
            : new OdometrySample(time, time, Vec3.ZERO, null, Covariance.ZERO);
    Rotation turn = f.rotation("turn", Objects.requireNonNullElse(step.turn(), Rotation.IDENTITY));
    return new OdometrySample(
        f.number("from-time", step.fromTime()),
        time,
        f.vector("motion", step.motionM()),
        f.flag("turned", step.turn() != null) ? turn : null,
        Covariance.of(f.numbers("covariance", step.covarianceM2().toArray()), 0));
  }
}
