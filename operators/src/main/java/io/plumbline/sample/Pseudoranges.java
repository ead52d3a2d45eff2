package io.plumbline.sample;

import io.plumbline.geo.Vec3;
import java.util.List;

/** The ranges that a receiver measured at one instant: at least one, and one for a satellite. */
public record Pseudoranges(double time, List<Range> ranges) implements Sample {
  /**
   * One satellite's range.
   *
   * @param rangeM with the satellite's clock removed, and the receiver's still in it
   * @param satelliteEcefM at transmission, in the Earth-fixed frame of that instant
   * @param cn0DbHz NaN where absent
   */
  public record Range(Satellite satellite, double rangeM, Vec3 satelliteEcefM, double cn0DbHz) {}
}
