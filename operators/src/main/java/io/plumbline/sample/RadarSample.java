package io.plumbline.sample;

import io.plumbline.geo.Vec3;
import java.util.List;

/** The fixed targets that a radar sees at one instant; at least one. */
public record RadarSample(double time, List<Echo> echoes) implements Sample {
  /**
   * One target.
   *
   * @param positionM from the IMU, in the vehicle frame; z is NaN where absent
   * @param target the number that tells it from the others, or NaN
   */
  public record Echo(Vec3 positionM, double target) {}

  public RadarSample(double time, Vec3 positionM, double target) {
    this(time, List.of(new Echo(positionM, target)));
  }
}
