package io.plumbline.sample;

import io.plumbline.geo.Covariance;
import io.plumbline.geo.Rotation;
import io.plumbline.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * How the vehicle moved between two times, as from matching two scans.
 *
 * @param motionM where the IMU is at {@code time}, in the vehicle frame at {@code fromTime}
 * @param turn turns the vehicle's axes at {@code time} into those at {@code fromTime}; null if it
 *     was not measured
 * @param covarianceM2 of the motion, in the same axes. A direction that the scene leaves free has a
 *     variance of {@link #FREE_M2} or more
 */
public record OdometrySample(
    double fromTime, double time, Vec3 motionM, @Nullable Rotation turn, Covariance covarianceM2)
    implements Sample {
  public static final double FREE_M2 = 100;
}
