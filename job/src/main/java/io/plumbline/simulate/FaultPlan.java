package io.plumbline.simulate;

import io.plumbline.detect.Sensor;
import io.plumbline.simulate.fault.Fault;
import io.plumbline.simulate.fault.Fault.Kind;
import io.plumbline.simulate.motion.Trajectory;
import io.plumbline.simulate.number.Dice;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** One sort of fault, to be given random sizes and times. */
record FaultPlan(Sensor sensor, Kind kind) {
  private static final int SECONDS_PER_FAULT = 300;

  /**
   * One fault for each five minutes, and at least one. Each waits a while for the vehicle to move,
   * since a wheel speed that sticks at zero on a parked vehicle is not wrong.
   */
  List<Fault> draw(Dice dice, Trajectory trajectory, int seconds) {
    int count = Math.max(1, seconds / SECONDS_PER_FAULT);
    double slotS = (double) seconds / count;
    List<Fault> faults = new ArrayList<>();
    for (int slot = 0; slot < count; slot++) {
      double startS = slotS * (slot + dice.between(0.4, 0.55));
      while (trajectory.inertial(startS).speedMps() < 3 && startS + 1 < slotS * (slot + 0.7)) {
        startS++;
      }
      double lengthS = kind == Kind.RAMP ? dice.between(30, 60) : dice.between(10, 30);
      faults.add(
          Fault.of(sensor, kind, startS, Math.min(lengthS, 0.2 * slotS), size(dice))
              .toward(dice.between(0, 360), 0)
              .carryingVelocity(kind == Kind.RAMP && dice.chance(0.5))
              .delayed(SimulatedDrive.START_TIME));
    }
    return faults;
  }

  private double size(Dice dice) {
    double step =
        switch (sensor) {
          case GNSS, SATELLITE -> dice.logBetween(10, 50);
          case SPEED -> dice.logBetween(2, 6);
          case IMU, ACCEL_X, ACCEL_Y, ACCEL_Z -> dice.logBetween(0.5, 2);
          case RADAR -> dice.logBetween(1, 3);
          case MAG, ATTITUDE -> dice.logBetween(0.2, 0.5);
          case LIDAR, GYRO_X, GYRO_Y, GYRO_Z -> dice.logBetween(0.05, 0.2);
          case UNKNOWN -> throw new IllegalArgumentException("a fault needs a sensor");
        };
    double size =
        switch (kind) {
          case STEP, SINUSOID, MULTIPATH, MOVED -> step;
          case RAMP -> 1.5 * step;
          case NOISE -> (sensor == Sensor.GNSS || sensor == Sensor.SPEED ? 0.4 : 3) * step;
          case DROPOUT, STUCK, BLOCKED -> 0;
        };
    return BigDecimal.valueOf(size).round(new MathContext(2)).doubleValue();
  }
}
