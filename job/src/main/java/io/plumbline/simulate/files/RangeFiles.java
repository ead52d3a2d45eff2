package io.plumbline.simulate.files;

import io.plumbline.sample.OdometrySample;
import io.plumbline.sample.Pseudoranges;
import io.plumbline.sample.Pseudoranges.Range;
import io.plumbline.simulate.number.Precision;
import java.io.IOException;

/** Pseudoranges and odometry as their files keep them. */
final class RangeFiles {

  private RangeFiles() {}

  static void write(Pseudoranges epoch, NumberFile table) throws IOException {
    table.start("time,sat,range,sat_x,sat_y,sat_z,cn0");
    for (Range range : epoch.ranges()) {
      table
          .row(epoch.time())
          .add(range.satellite().label())
          .add(range.rangeM(), Precision.RANGES)
          .add(range.satelliteEcefM(), Precision.RANGES)
          .add(range.cn0DbHz(), 1);
    }
  }

  static void write(OdometrySample step, NumberFile table) throws IOException {
    table.start("time,duration,x,y,z,roll,pitch,yaw,var_x,var_y,var_z");
    table
        .row(step.time())
        .add(step.time() - step.fromTime(), Precision.TIME)
        .add(step.motionM(), Precision.METRES)
        .add(Precision.eulerRad(step), Precision.RATE)
        .add(Precision.variancesM2(step), Precision.VARIANCES);
  }
}
