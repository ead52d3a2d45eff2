package io.plumbline.simulate;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Pseudoranges.Range;
import java.io.IOException;
import java.util.Objects;

/** Pseudoranges and odometry as their files keep them. */
final class RangeFiles {
  private static final int RANGES = 3;
  private static final int VARIANCES = 8;

  private RangeFiles() {}

  static void write(Pseudoranges epoch, NumberFile table) throws IOException {
    table.start("time,sat,range,sat_x,sat_y,sat_z,cn0");
    for (Range range : epoch.ranges()) {
      table
          .row(epoch.time())
          .add(range.satellite().label())
          .add(range.rangeM(), RANGES)
          .add(range.satelliteEcefM(), RANGES)
          .add(range.cn0DbHz(), 1);
    }
  }

  static void write(OdometrySample step, NumberFile table) throws IOException {
    table.start("time,duration,x,y,z,roll,pitch,yaw,var_x,var_y,var_z");
    table
        .row(step.time())
        .add(step.time() - step.fromTime(), Precision.TIME)
        .add(step.motionM(), Precision.METRES)
        .add(eulerRad(step), Precision.RATE)
        .add(variancesM2(step), VARIANCES);
  }

  static Pseudoranges round(Pseudoranges epoch) {
    return new Pseudoranges(
        epoch.time(),
        epoch.ranges().stream()
            .map(
                range ->
                    new Range(
                        range.satellite(),
                        Precision.round(range.rangeM(), RANGES),
                        Precision.round(range.satelliteEcefM(), RANGES),
                        Precision.round(range.cn0DbHz(), 1)))
            .toList());
  }

  static OdometrySample round(OdometrySample step) {
    Vec3 rad = Precision.round(eulerRad(step), Precision.RATE);
    return new OdometrySample(
        step.fromTime(),
        step.time(),
        Precision.round(step.motionM(), Precision.METRES),
        Rotation.fromEuler(rad.x(), rad.y(), rad.z()),
        Covariance.diagonal(Precision.round(variancesM2(step), VARIANCES)));
  }

  /** Roll, pitch and yaw. */
  private static Vec3 eulerRad(OdometrySample step) {
    Rotation turn = Objects.requireNonNull(step.turn());
    Vec3 up = turn.inverse().apply(Vec3.UNIT_Z);
    return new Vec3(Math.atan2(up.y(), up.z()), -Math.asin(up.x()), turn.yawRad());
  }

  private static Vec3 variancesM2(OdometrySample step) {
    return Vec3.of(step.covarianceM2().toArray(), 0);
  }
}
