package io.plumbline.ksfd;

import static io.plumbline.ksfd.Suspect.ACCEL_X;
import static io.plumbline.ksfd.Suspect.ACCEL_Y;
import static io.plumbline.ksfd.Suspect.ACCEL_Z;
import static io.plumbline.ksfd.Suspect.GNSS;
import static io.plumbline.ksfd.Suspect.GYRO_X;
import static io.plumbline.ksfd.Suspect.GYRO_Y;
import static io.plumbline.ksfd.Suspect.GYRO_Z;
import static io.plumbline.ksfd.Suspect.HEADING;
import static io.plumbline.ksfd.Suspect.TARGET;
import static io.plumbline.ksfd.Suspect.WHEEL;

import java.util.EnumSet;
import java.util.Set;

/**
 * The signature tables, column by column: which sensors can raise each metric.
 *
 * @param ownTilt whether gravity comes from the attitude unit, and not from the gyros
 * @param compass whether the heading is a magnetometer's, which leans on that gravity
 * @param byWheel whether the lateral residual takes its speed from the wheels
 */
record Signatures(boolean ground, boolean ownTilt, boolean compass, boolean byWheel) {
  Set<Suspect> column(Relation relation, int axis) {
    Suspect accelerometer = Suspect.accelerometer(axis);
    return switch (relation) {
      case SINGLE ->
          ground
              ? EnumSet.of(HEADING, TARGET, GYRO_Z)
              : EnumSet.of(
                  HEADING, TARGET, Suspect.gyro((axis + 1) % 3), Suspect.gyro((axis + 2) % 3));
      case DOUBLE ->
          ground
              ? EnumSet.of(TARGET, accelerometer, GYRO_Z)
              : EnumSet.of(TARGET, accelerometer, GYRO_X, GYRO_Y, GYRO_Z);
      case ACCELERATION -> EnumSet.of(HEADING, TARGET, accelerometer);
      case RATE -> EnumSet.of(HEADING, Suspect.gyro(axis));
      case FIXES -> EnumSet.of(GNSS, accelerometer);
      case TURN -> EnumSet.of(GNSS, GYRO_Z);
      case SLIP -> EnumSet.of(GNSS, HEADING);
      case NORM -> EnumSet.of(GNSS, ACCEL_X, ACCEL_Y, ACCEL_Z);
      case WHEEL -> EnumSet.of(WHEEL, ACCEL_X);
      case LATERAL -> EnumSet.of(byWheel ? WHEEL : GNSS, ACCEL_Y, GYRO_Z);
      case HEAVE, FORCE_NOISE -> EnumSet.of(accelerometer);
      case RATE_NOISE -> EnumSet.of(Suspect.gyro(axis));
      case HEADING_NOISE, HEADING_JUMP -> EnumSet.of(HEADING);
      case TARGET_NOISE, TARGET_JUMP -> EnumSet.of(TARGET);
      case TILT, SWING, FELT, SIDESLIP, CENTRED -> EnumSet.noneOf(Suspect.class);
    };
  }

  /** The sensors that can put gravity into the acceleration. */
  Set<Suspect> tilters() {
    return ownTilt ? EnumSet.of(HEADING) : EnumSet.of(GYRO_X, GYRO_Y);
  }

  /** Whether a sensor enters a metric at all. */
  boolean involves(Metric metric, Suspect suspect) {
    return column(metric.relation, metric.axis).contains(suspect)
        || (metric.relation.isAcceleration() && tilters().contains(suspect));
  }
}
