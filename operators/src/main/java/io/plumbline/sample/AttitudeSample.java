package io.plumbline.sample;

/**
 * What a compass or an attitude unit reports: Rz(yaw) Ry(pitch) Rx(roll) turns the vehicle's axes
 * into east, north and up. Roll and pitch are NaN where absent.
 */
public record AttitudeSample(double time, double rollRad, double pitchRad, double yawRad)
    implements Sample {
  public boolean hasTilt() {
    return !Double.isNaN(rollRad) && !Double.isNaN(pitchRad);
  }
}
